// The steps around every minimizer: drop what is dead, and take a quotient.
import type { Job } from '../runtime/job.js';
import type { Graph, Ints, Pointer } from '../runtime/pointer.js';
import { costPerState, sweepStates } from '../structures/graph.js';
import { invert } from '../structures/inverse.js';

/** What `numbers` holds for a state that has been dropped. */
export const DEAD = -1;
export const UNREACHED = -2;

/** A graph that is made smaller step by step, and where each state of the original has gone. */
export interface Shrinking {
  readonly graph: Graph;
  readonly numbers: Ints;
  /** How many of `numbers` are kept up to date: all, or none if nobody will ask. */
  readonly tracked: number;
}

/** Replaces the graph by its quotient. Block -1 is dropped. */
export function takeQuotient(job: Job, { graph, numbers, tracked }: Shrinking, blockOf: Ints): void {
  const { kernels } = job;
  const stateCount = kernels.stateCountOf(graph);
  const cost = costPerState(job, graph);
  job.scoped(() => {
    const quotient = kernels.newQuotient(graph, blockOf);
    job.sweep(stateCount, 1, (from, to) => kernels.numberBlocks(quotient, from, to));
    job.sweep(stateCount, cost, (from, to) => kernels.mergeRows(quotient, from, to));
  });
  job.share([0, tracked], 1, 'composeNumbers', numbers, blockOf);
}

/** How many passes may go by without a quarter of the undecided states being decided. */
const SLOW_PASSES = 3;

/** Makes passes for live states until that gets slow. Returns how many are left undecided, or -1 if the rest are dead. */
function passesForLive(job: Job, graph: Graph, liveness: Pointer<'Liveness'>, patience: number): number {
  const { kernels } = job;
  job.sweep(kernels.stateCountOf(graph), 1, (from, to) => kernels.listRejecting(liveness, from, to));
  let undecided = kernels.endLivePass(liveness);
  for (let slowPasses = 0; undecided > 0 && slowPasses < patience;) {
    const before = undecided;
    job.sweep(before, costPerState(job, graph), (from, to) => kernels.passLive(liveness, from, to));
    undecided = kernels.endLivePass(liveness);
    if (undecided === before) return -1;
    if (undecided > 0.75 * before) slowPasses++;
  }
  return undecided;
}

/** Decides the rest by a backward search. Returns whether some state is dead. */
function searchForLive(job: Job, graph: Graph, liveness: Pointer<'Liveness'>): boolean {
  const { kernels } = job;
  const stateCount = kernels.stateCountOf(graph);
  const inverse = invert(job, graph, kernels.liveOf(liveness));
  job.sweep(stateCount, 1, (from, to) => kernels.queueLive(liveness, from, to));
  job.resume(stateCount, () => kernels.searchLiveOn(liveness, inverse));
  return kernels.endLivePass(liveness) < stateCount;
}

/**
 * Drops the states from which no word is accepted. The graph may be left with no state. With `onlyIfCheap` it may
 * give up instead, and then returns false.
 */
export function dropDead(job: Job, shrinking: Shrinking, onlyIfCheap = false): boolean {
  const { kernels } = job;
  const { graph } = shrinking;
  job.phase = 'finding dead states';
  return job.scoped(() => {
    const liveness = kernels.newLiveness(graph);
    const undecided = passesForLive(job, graph, liveness, onlyIfCheap ? 1 : SLOW_PASSES);
    if (undecided > 0 && onlyIfCheap) return false;
    if (undecided < 0 || (undecided > 0 && job.scoped(() => searchForLive(job, graph, liveness)))) {
      const blockOf = kernels.newInts(kernels.stateCountOf(graph));
      sweepStates(job, graph, (from, to) => kernels.blocksOfLive(liveness, blockOf, from, to));
      takeQuotient(job, shrinking, blockOf);
    }
    return true;
  });
}

/** A state of a complete graph that rejects and only loops, or -1. */
export function findSink(job: Job, graph: Graph): number {
  let sink = -1;
  sweepStates(job, graph, (from, to) => (sink = Math.max(sink, job.kernels.findSink(graph, from, to))));
  return sink;
}

/** `dropDead` for a minimal, complete graph, in which all dead states have become one. */
export function dropSink(job: Job, shrinking: Shrinking): void {
  const { kernels } = job;
  const { graph } = shrinking;
  const sink = findSink(job, graph);
  if (sink < 0) return;
  const blockOf = kernels.newInts(kernels.stateCountOf(graph));
  sweepStates(job, graph, (from, to) => kernels.numberInOrder(blockOf, from, to));
  job.view(blockOf, sink + 1)[sink] = -1;
  takeQuotient(job, shrinking, blockOf);
}
