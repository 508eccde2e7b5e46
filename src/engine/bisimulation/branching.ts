// Branching bisimulation: contract the cycles of hidden steps, refine by signatures, and give what those leave to the
// algorithm of Groote, Jansen, Keiren and Wijs. Expected O(m log n).
import { type Shrinking, takeQuotient } from '../minimize/trim.js';
import type { Job } from '../runtime/job.js';
import type { Graph, Ints } from '../runtime/pointer.js';
import { sortGraph, sweepStates } from '../structures/graph.js';
import { invert } from '../structures/inverse.js';
import { partitionBy } from '../structures/partition.js';
import { refineBySignatures } from './signatures.js';

/** About as many rounds as the cheapest run of Groote and Jansen's algorithm costs. */
const PATIENCE = 16;

/** A graph in which each hidden step leads to an earlier state. Its rows are sorted by symbol. */
function contractCycles(job: Job, graph: Graph, componentOf: Ints): Graph {
  const { kernels } = job;
  const stateCount = kernels.stateCountOf(graph);
  const [symbolCount, arcCount] = [kernels.symbolCountOf(graph), kernels.arcCountOf(graph)];
  const contracted = kernels.newGraph(stateCount, symbolCount, arcCount, 0, kernels.hasByteLabels(graph));
  job.scoped(() => {
    const order = kernels.newInts(stateCount);
    const contraction = kernels.newContraction(graph, componentOf, order);
    job.resume(stateCount, () => kernels.findComponentsOn(contraction));
    sweepStates(job, graph, (from, to) => kernels.joinRows(graph, order, componentOf, contracted, from, to));
  });
  if (kernels.stateCountOf(contracted) < stateCount) sortGraph(job, contracted);
  return contracted;
}

function finishWithGrooteJansen(job: Job, graph: Graph, blockOf: Ints): void {
  const { kernels } = job;
  const stateCount = kernels.stateCountOf(graph);
  job.scoped(() => {
    const partition = partitionBy(job, stateCount, blockOf, stateCount);
    const slices = kernels.newSlices(graph, partition);
    sweepStates(job, graph, (from, to) => kernels.fileArcs(slices, from, to));
    const branching = kernels.newBranching(slices, invert(job, graph));
    job.resume(stateCount, () => kernels.branchingOn(branching));
    job.sweep(stateCount, 1, (from, to) => kernels.readBlocks(partition, blockOf, from, to));
  });
}

/** Overwrites the graph with `quotient`, whose states `stateOf` gives, numbered in order of their first members. */
function adopt(job: Job, { graph, numbers, tracked }: Shrinking, quotient: Graph, stateOf: Ints): void {
  const { kernels } = job;
  const places = kernels.newFilledInts(kernels.stateCountOf(quotient), -1);
  const order = kernels.newInts(kernels.stateCountOf(quotient));
  let count = 0;
  sweepStates(
    job,
    graph,
    (from, to) => (count = kernels.orderBlocks(stateOf, places, order, count, from, to)),
  );
  sweepStates(job, quotient, (from, to) => kernels.joinRows(quotient, order, places, graph, from, to));
  for (const step of [stateOf, places]) job.share([0, tracked], 1, 'composeNumbers', numbers, step);
}

export function mergeBranching(job: Job, shrinking: Shrinking, patience = PATIENCE): void {
  const { kernels } = job;
  const stateCount = kernels.stateCountOf(shrinking.graph);
  const numbers = kernels.newFilledInts(stateCount, -1);
  const graph = contractCycles(job, shrinking.graph, numbers);
  const blockOf = kernels.newInts(kernels.stateCountOf(graph));
  if (!refineBySignatures(job, graph, blockOf, { hides: true, patience }))
    finishWithGrooteJansen(job, graph, blockOf);
  // The first state of a block has no hidden step within it, so it has all the arcs of the block and no other.
  takeQuotient(job, { graph, numbers, tracked: stateCount }, blockOf);
  adopt(job, shrinking, graph, numbers);
}
