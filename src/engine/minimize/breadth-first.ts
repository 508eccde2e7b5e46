// Keeps the reachable part of a graph, numbered breadth first: in place, or in a copy where threads can share the work.
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { BATCH, type Job } from '../runtime/job.js';
import type { Graph, Ints, Pointer } from '../runtime/pointer.js';
import { costPerState, graphLike, loadGraph, shareStates, sweepStates } from '../structures/graph.js';
import { watchForChain } from '../structures/jumps.js';
import { windowsOf } from '../structures/windows.js';
import { type Shrinking, takeQuotient, UNREACHED } from './trim.js';

/** A copy of more arcs than this might not fit the engine beside its original. */
const MOST_COPIED_ARCS = 2 ** 26;

/** A search from `starts`, and a function that does a batch of it and returns false at its end. */
export function beginSearch(
  job: Job,
  graph: Graph,
  starts: Iterable<number>,
): [Pointer<'Search'>, () => boolean] {
  const { kernels } = job;
  const search = kernels.newSearch(graph);
  for (const start of starts) kernels.addStart(search, start);
  const watch = watchForChain(job, graph, (jumps) => kernels.guideSearch(search, jumps));
  const searchOn = (): boolean => {
    const done = kernels.searchOn(search);
    if (done < 0) return false;
    job.report(done, kernels.stateCountOf(graph));
    watch(kernels.lonelyState(search));
    return true;
  };
  return [search, searchOn];
}

/** Whether `start` reaches more than `count` states. It takes time for that many only. */
export function reachesMoreThan(job: Job, graph: Graph, start: number, count: number): boolean {
  return job.scoped(() => {
    const [search, searchOn] = beginSearch(job, graph, [start]);
    while (searchOn() && job.kernels.reachedCount(search) <= count);
    return job.kernels.reachedCount(search) > count;
  });
}

/** Drops the states that the tracked ones do not reach. The others stay in their order. */
export function dropUnreachable(job: Job, shrinking: Shrinking): void {
  const { kernels } = job;
  const { graph, numbers, tracked } = shrinking;
  job.phase = 'finding reachable states';
  job.scoped(() => {
    const [search, searchOn] = beginSearch(job, graph, job.copyOut(numbers, tracked));
    while (searchOn());
    const [stateCount, reached] = [kernels.stateCountOf(graph), kernels.reachedCount(search)];
    if (reached === stateCount) return;
    const blockOf = kernels.newFilledInts(stateCount, -1);
    job.sweep(reached, 1, (from, to) => kernels.numberStates(search, blockOf, from, to));
    takeQuotient(job, shrinking, blockOf);
  });
}

/** Whether a search from state 0 would find all states, in the order of their numbers. */
export function isBreadthFirst(job: Job, graph: Graph): boolean {
  const { kernels } = job;
  let found = 1;
  sweepStates(job, graph, (from, to) => (found = kernels.countInOrder(graph, found, from, to)));
  return found === kernels.stateCountOf(graph);
}

function newNumbers(job: Job, count: number): Ints {
  const numbers = job.kernels.newInts(count);
  job.share([0, count], 1, 'fillInts', numbers, UNREACHED);
  return numbers;
}

/** Fills `copy`, which has the form and the size of `graph`. `numbers`, if given, gets each reached state's new number. */
export function copyBreadthFirst(
  job: Job,
  graph: Graph,
  starts: Iterable<number>,
  copy: Graph,
  numbers?: Ints,
): void {
  const { kernels } = job;
  const cost = costPerState(job, graph);
  job.scoped(() => {
    const [search, searchOn] = beginSearch(job, graph, starts);
    let gathered = 0;
    const gatherFound = (): void => {
      const range = [gathered, (gathered = kernels.reachedCount(search))] as const;
      if (!kernels.isDense(graph)) {
        job.share(range, 1, 'measureRows', search, copy);
        job.sweepRange(range, 1, (from, to) => kernels.sumOffsets(copy, from, to));
      }
      job.share(range, cost, 'gatherRows', search, copy);
    };
    for (let goesOn = true; goesOn;) {
      const frontier = [kernels.searchedCount(search), kernels.reachedCount(search)] as const;
      if ((frontier[1] - frontier[0]) * cost < BATCH) goesOn = searchOn();
      else {
        gatherFound();
        job.sweepRange(frontier, cost, (from, to) => kernels.searchGathered(search, copy, from, to));
      }
    }
    gatherFound();
    numbers ??= kernels.newInts(kernels.stateCountOf(graph));
    job.share([0, gathered], 1, 'numberStates', search, numbers);
    if (kernels.fitCopy(search, copy))
      sweepStates(job, copy, (from, to) => kernels.countArcs(copy, from, to));
    shareStates(job, copy, 'renumberTargets', copy, numbers);
  });
}

/** Reorders `graph`, which was loaded from `automaton`. The rows come in again, so that no second graph is needed. */
function reorderInPlace(
  job: Job,
  automaton: Automaton,
  graph: Graph,
  starts: Iterable<number>,
  given?: Ints,
): void {
  const { kernels } = job;
  job.scoped(() => {
    const numbers = given ?? newNumbers(job, automaton.stateCount);
    job.scoped(() => {
      const [search, searchOn] = beginSearch(job, graph, starts);
      while (searchOn());
      const count = kernels.reachedCount(search);
      job.sweep(count, 1, (from, to) => kernels.numberStates(search, numbers, from, to));
      job.sweep(count, 1, (from, to) => kernels.measureQueue(search, from, to));
      kernels.allotRows(search, 0, 0); // Even if nothing was found.
      job.sweep(count, 1, (from, to) => kernels.allotRows(search, from, to));
    });
    for (const { window, base, count } of windowsOf(job, automaton))
      kernels.placeRows(window, base, numbers, graph, 0, count);
  });
}

/**
 * Keeps the reachable part of `loaded`, the graph of `automaton`, numbered breadth first. `isAsGiven` says that this
 * changed nothing.
 */
export function keepReachable(
  job: Job,
  automaton: Automaton,
  loaded: Graph,
  track: boolean,
  starts: readonly number[] | Int32Array = startsOf(automaton),
): Shrinking & { isAsGiven: boolean } {
  const { stateCount, arcCount } = automaton;
  const tracked = track ? stateCount : 0;
  const numbers = newNumbers(job, tracked);
  const isAsGiven = starts.length === 1 && starts[0] === 0 && isBreadthFirst(job, loaded);
  let graph = loaded;
  if (isAsGiven) job.share([0, tracked], 1, 'numberInOrder', numbers);
  else if (job.threadCount > 1 && arcCount <= MOST_COPIED_ARCS) {
    graph = graphLike(job, automaton, stateCount, arcCount);
    copyBreadthFirst(job, loaded, starts, graph, track ? numbers : undefined);
  } else reorderInPlace(job, automaton, loaded, starts, track ? numbers : undefined);
  return { graph, numbers, tracked, isAsGiven };
}

/** Loads `automaton`, and keeps its reachable part. */
export function loadReachable(job: Job, automaton: Automaton, track: boolean): Shrinking {
  job.phase = 'finding reachable states';
  return keepReachable(job, automaton, loadGraph(job, automaton), track);
}

/** A breadth-first copy of the part of `graph` that `start` reaches. If that is -1, it has no state. */
export function reachableCopy(job: Job, graph: Graph, start: number, hasByteLabels: boolean): Graph {
  const { kernels } = job;
  const copy = kernels.newGraph(
    kernels.stateCountOf(graph),
    kernels.symbolCountOf(graph),
    kernels.arcCountOf(graph),
    kernels.isDense(graph),
    hasByteLabels ? 1 : 0,
  );
  copyBreadthFirst(job, graph, start < 0 ? [] : [start], copy);
  return copy;
}
