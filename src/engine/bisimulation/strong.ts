// Strong bisimulation: signatures first, and Paige and Tarjan's algorithm for what they leave. O(m log n).
import { type Shrinking, takeQuotient } from '../minimize/trim.js';
import type { Job } from '../runtime/job.js';
import type { Graph, Ints } from '../runtime/pointer.js';
import { sweepStates } from '../structures/graph.js';
import { invert } from '../structures/inverse.js';
import { partitionBy } from '../structures/partition.js';
import { refineBySignatures } from './signatures.js';

/** About as many rounds as the cheapest run of Paige and Tarjan's algorithm costs. */
const PATIENCE = 6;

/** The states of each block must have arcs on the same symbols, as they do after one round of signatures. */
function finishWithPaigeTarjan(job: Job, graph: Graph, blockOf: Ints): void {
  const { kernels } = job;
  const stateCount = kernels.stateCountOf(graph);
  job.scoped(() => {
    const partition = partitionBy(job, stateCount, blockOf, stateCount);
    const inverse = invert(job, graph, kernels.settledOf(partition));
    const bisimulation = kernels.newBisimulation(kernels.newRefiner(partition, inverse, 1, 1));
    sweepStates(job, graph, (from, to) => kernels.countArcsBySymbol(bisimulation, from, to));
    job.resume(stateCount, () => kernels.bisimulationOn(bisimulation));
    job.sweep(stateCount, 1, (from, to) => kernels.readBlocks(partition, blockOf, from, to));
  });
}

export function mergeStrong(job: Job, shrinking: Shrinking, patience = PATIENCE): void {
  const { graph } = shrinking;
  const blockOf = job.kernels.newInts(job.kernels.stateCountOf(graph));
  if (!refineBySignatures(job, graph, blockOf, { hides: false, patience }))
    finishWithPaigeTarjan(job, graph, blockOf);
  takeQuotient(job, shrinking, blockOf);
}
