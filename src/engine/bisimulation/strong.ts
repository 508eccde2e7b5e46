import { type Shrinking, takeQuotient } from '../minimize/trim.js';
import type { Job } from '../runtime/job.js';
import { sweepStates } from '../structures/graph.js';
import { invert } from '../structures/inverse.js';
import { partitionBy } from '../structures/partition.js';

/** Merges the bisimilar states of a graph of sorted rows. Its rows may then be out of order, and repeat arcs. */
export function mergeBisimilar(job: Job, shrinking: Shrinking): void {
  const { kernels } = job;
  const { graph } = shrinking;
  const stateCount = kernels.stateCountOf(graph);
  const blockOf = kernels.newInts(stateCount);
  job.phase = 'bisimulation';
  job.scoped(() => {
    const rows = kernels.newInterner(16);
    sweepStates(job, graph, (from, to) => kernels.groupBySymbols(graph, rows, blockOf, from, to));
  });
  job.scoped(() => {
    const partition = partitionBy(job, stateCount, blockOf, stateCount);
    const inverse = invert(job, graph, kernels.settledOf(partition));
    const bisimulation = kernels.newBisimulation(kernels.newRefiner(partition, inverse, 1, 1));
    sweepStates(job, graph, (from, to) => kernels.countArcsBySymbol(bisimulation, from, to));
    job.resume(stateCount, () => kernels.bisimulationOn(bisimulation));
    job.sweep(stateCount, 1, (from, to) => kernels.readBlocks(partition, blockOf, from, to));
  });
  takeQuotient(job, shrinking, blockOf);
}
