// The steps around every minimizer: keep what is reachable, drop what is dead, take a quotient.
import { type Automaton, startsOf } from '../../automata/automaton.js';
import type { Job } from '../runtime/job.js';
import type { Graph, Ints, Pointer } from '../runtime/pointer.js';
import { costPerState, loadGraph, sweepStates } from '../structures/graph.js';
import { invert } from '../structures/inverse.js';
import { watchForChain } from '../structures/jumps.js';
import { windowsOf } from '../structures/windows.js';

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

/** Searches `graph`, writes the new `numbers`, and makes room in `copy` for the rows, which are yet to be placed. */
export function numberBreadthFirst(
  job: Job,
  graph: Graph,
  starts: Iterable<number>,
  numbers: Ints,
  copy: Graph,
): void {
  const { kernels } = job;
  job.scoped(() => {
    const search = kernels.newSearch(graph);
    for (const start of starts) kernels.addStart(search, start);
    const watch = watchForChain(job, graph, (jumps) => kernels.guideSearch(search, jumps));
    job.resume(
      kernels.stateCountOf(graph),
      () => kernels.searchOn(search),
      () => watch(kernels.lonelyState(search)),
    );
    const count = kernels.reachedCount(search);
    job.sweep(count, 1, (from, to) => kernels.numberStates(search, numbers, from, to));
    kernels.allotRows(search, copy, 0, 0); // Even if nothing was found.
    job.sweep(count, 1, (from, to) => kernels.allotRows(search, copy, from, to));
  });
}

/** Whether a search from state 0 would find all states, in the order of their numbers. */
function isBreadthFirst(job: Job, graph: Graph): boolean {
  const { kernels } = job;
  let found = 1;
  sweepStates(job, graph, (from, to) => (found = kernels.countInOrder(graph, found, from, to)));
  return found === kernels.stateCountOf(graph);
}

/** Loads the reachable part of `automaton`, numbered breadth first. `isAsGiven` says that this changed nothing. */
export function loadReachable(
  job: Job,
  automaton: Automaton,
  track: boolean,
  starts: readonly number[] | Int32Array = startsOf(automaton),
): Shrinking & { isAsGiven: boolean } {
  const { kernels } = job;
  const { stateCount } = automaton;
  job.phase = 'finding reachable states';
  const graph = loadGraph(job, automaton);
  const tracked = track ? stateCount : 0;
  const numbers = kernels.newFilledInts(tracked, UNREACHED);
  const isAsGiven = starts.length === 1 && starts[0] === 0 && isBreadthFirst(job, graph);
  if (isAsGiven) job.sweep(tracked, 1, (from, to) => kernels.numberInOrder(numbers, from, to));
  else {
    job.scoped(() => {
      const renumbering = track ? numbers : kernels.newFilledInts(stateCount, UNREACHED);
      numberBreadthFirst(job, graph, starts, renumbering, graph);
      for (const { window, base, count } of windowsOf(job, automaton))
        kernels.placeRows(window, base, renumbering, graph, 0, count);
    });
  }
  return { graph, numbers, tracked, isAsGiven };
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
  job.sweep(tracked, 1, (from, to) => kernels.composeNumbers(numbers, blockOf, from, to));
}

/** How many sweeps may pass without a quarter of the undecided states being decided. */
const SLOW_SWEEPS = 3;

/** Sweeps for live states until that gets slow. Returns how many are left undecided, or -1 if the rest are dead. */
function sweepForLive(job: Job, graph: Graph, liveness: Pointer<'Liveness'>, patience: number): number {
  const { kernels } = job;
  job.sweep(kernels.stateCountOf(graph), 1, (from, to) => kernels.listRejecting(liveness, from, to));
  let undecided = kernels.endLiveSweep(liveness);
  for (let slowSweeps = 0; undecided > 0 && slowSweeps < patience;) {
    const before = undecided;
    job.sweep(before, costPerState(job, graph), (from, to) => kernels.sweepLive(liveness, from, to));
    undecided = kernels.endLiveSweep(liveness);
    if (undecided === before) return -1;
    if (undecided > 0.75 * before) slowSweeps++;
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
  return kernels.endLiveSweep(liveness) < stateCount;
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
    const undecided = sweepForLive(job, graph, liveness, onlyIfCheap ? 1 : SLOW_SWEEPS);
    if (undecided > 0 && onlyIfCheap) return false;
    if (undecided < 0 || (undecided > 0 && job.scoped(() => searchForLive(job, graph, liveness)))) {
      const blockOf = kernels.newInts(kernels.stateCountOf(graph));
      sweepStates(job, graph, (from, to) => kernels.blocksOfLive(liveness, blockOf, from, to));
      takeQuotient(job, shrinking, blockOf);
    }
    return true;
  });
}

/** `dropDead` for a minimal, complete graph, in which all dead states have become one. */
export function dropSink(job: Job, shrinking: Shrinking): void {
  const { kernels } = job;
  const { graph } = shrinking;
  let sink = -1;
  sweepStates(job, graph, (from, to) => (sink = Math.max(sink, kernels.findSink(graph, from, to))));
  if (sink < 0) return;
  const blockOf = kernels.newInts(kernels.stateCountOf(graph));
  sweepStates(job, graph, (from, to) => kernels.numberInOrder(blockOf, from, to));
  job.view(blockOf, sink + 1)[sink] = -1;
  takeQuotient(job, shrinking, blockOf);
}
