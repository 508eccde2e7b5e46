// Rounds of signatures, for as long as they pay. A state can leave the largest part of its block only log n times, so
// there are O(log n) rounds that move a fixed share of all states. Only a few others are allowed.
import type { Job } from '../runtime/job.js';
import type { Graph, Ints } from '../runtime/pointer.js';
import { sweepStates } from '../structures/graph.js';
import { groupByLabel } from '../structures/partition.js';

/** A round is slow if fewer than this share of the states leave the largest part of their block. */
const SLOW = 1 / 64;

export interface Rounds {
  /** Whether epsilon arcs between states of one label are hidden. They must then lead to earlier states. */
  readonly hides: boolean;
  /** It gives up after this many slow rounds, or with 0 after the first round of any kind. */
  readonly patience: number;
}

/** Fills `blockOf` with blocks that part no bisimilar states. Returns whether they are a bisimulation. */
export function refineBySignatures(
  job: Job,
  graph: Graph,
  blockOf: Ints,
  { hides, patience }: Rounds,
): boolean {
  const { kernels } = job;
  const stateCount = kernels.stateCountOf(graph);
  groupByLabel(job, graph, blockOf);
  return job.scoped(() => {
    const signatures = kernels.newSignatures(graph, blockOf, hides ? 1 : 0);
    for (let slowRounds = 0; ;) {
      let [blockCount, movedCount] = [0, 0];
      sweepStates(job, graph, (from, to) => (blockCount = kernels.classifyStates(signatures, from, to)));
      job.sweep(blockCount, 1, (from, to) => kernels.weighParts(signatures, from, to));
      job.sweep(stateCount, 1, (from, to) => (movedCount = kernels.adoptParts(signatures, from, to)));
      if (movedCount === 0 || blockCount === stateCount) return true;
      if (movedCount < SLOW * stateCount) slowRounds++;
      if (slowRounds >= patience) return false;
    }
  });
}
