// Reduces the reachable part of an NFA, and numbers the result breadth first. As a rule only the quotient is renumbered:
// it is smaller, and programs that write large systems give neighbouring states similar rows, on which signatures are
// quickest. A deep graph is renumbered first, since its refinement follows long paths, and each step would miss the cache.
import type { Nfa } from '../../automata/nfa.js';
import { beginSearch, copyBreadthFirst, isBreadthFirst, keepReachable } from '../minimize/breadth-first.js';
import { DEAD, type Shrinking, takeQuotient } from '../minimize/trim.js';
import { type Budget, withinBudget } from '../runtime/budget.js';
import type { Job } from '../runtime/job.js';
import type { Graph, Ints } from '../runtime/pointer.js';
import { graphLike, loadGraph } from '../structures/graph.js';
import { type Bisimulation, mergeBisimilar } from './index.js';

export interface Reducing {
  readonly bisimulation: Bisimulation;
  readonly budget: Budget;
  readonly patience?: number;
}

/** A graph is deep if the frontier of a search is less than this share of the states behind it. */
const NARROW = 1 / 16;

/** Judges by the first batch of a search. A graph that one batch covers is too small for its order to matter. */
function isDeep(job: Job, graph: Graph, starts: readonly number[]): boolean {
  const { kernels } = job;
  return job.scoped(() => {
    const [search, searchOn] = beginSearch(job, graph, starts);
    return searchOn() && kernels.searchedCount(search) * (1 + NARROW) > kernels.reachedCount(search);
  });
}

/** Drops the unreachable states. Returns the others in breadth-first order, and their number. */
function keepReached(job: Job, nfa: Nfa, { graph, numbers }: Shrinking): [queue: Ints, count: number] {
  const { kernels } = job;
  const [search, searchOn] = beginSearch(job, graph, nfa.starts);
  while (searchOn());
  const count = kernels.reachedCount(search);
  if (count < nfa.stateCount) {
    job.view(numbers, nfa.stateCount).fill(DEAD);
    job.sweep(count, 1, (from, to) => kernels.numberStates(search, numbers, from, to));
    takeQuotient(job, { graph, numbers, tracked: 0 }, numbers);
  }
  return [kernels.queueOf(search), count];
}

/** A copy of the quotient, with its states in the order in which their members first appear in `queue`. */
function ordered(job: Job, nfa: Nfa, shrinking: Shrinking, [queue, count]: [Ints, number]): Shrinking {
  const { kernels } = job;
  const { graph, numbers, tracked } = shrinking;
  const stateCount = kernels.stateCountOf(graph);
  const [places, order] = [kernels.newFilledInts(stateCount, -1), kernels.newInts(stateCount)];
  let placed = 0;
  job.share([0, count], 1, 'composeNumbers', queue, numbers);
  job.sweep(count, 1, (from, to) => (placed = kernels.orderBlocks(queue, places, order, placed, from, to)));
  const copy = graphLike(job, nfa, stateCount, kernels.arcCountOf(graph));
  copyBreadthFirst(job, graph, job.copyOut(order, stateCount), copy, places);
  job.share([0, tracked], 1, 'composeNumbers', numbers, places);
  return { graph: copy, numbers, tracked };
}

/** The rows of the result are sorted by symbol only. */
export function loadReduced(job: Job, nfa: Nfa, { bisimulation, budget, patience }: Reducing): Shrinking {
  const { stateCount, starts } = nfa;
  job.phase = 'finding reachable states';
  const merged = (shrinking: Shrinking): Shrinking => {
    withinBudget(job, budget, () => mergeBisimilar(job, shrinking, bisimulation, patience));
    return shrinking;
  };
  const graph = loadGraph(job, nfa);
  const isInOrder = starts.length === 1 && starts[0] === 0 && isBreadthFirst(job, graph);
  if (!isInOrder && isDeep(job, graph, starts)) return merged(keepReachable(job, nfa, graph, true));
  const shrinking = { graph, numbers: job.kernels.newInts(stateCount), tracked: stateCount };
  job.share([0, stateCount], 1, 'numberInOrder', shrinking.numbers);
  if (isInOrder) return merged(shrinking);
  const reached = keepReached(job, nfa, shrinking);
  return ordered(job, nfa, merged(shrinking), reached);
}
