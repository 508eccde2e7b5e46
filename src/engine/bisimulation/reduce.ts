// Reduces the reachable part of an NFA. The states stay as the caller numbered them, and only the quotient is put in
// breadth-first order: it is smaller, and a program that makes a large system gives neighbours rows of one shape, which
// the processor predicts.
import type { Nfa } from '../../automata/nfa.js';
import { beginSearch, copyBreadthFirst, isBreadthFirst } from '../minimize/breadth-first.js';
import { DEAD, type Shrinking, takeQuotient } from '../minimize/trim.js';
import { type Budget, withinBudget } from '../runtime/budget.js';
import type { Job } from '../runtime/job.js';
import type { Ints } from '../runtime/pointer.js';
import { graphLike, loadGraph } from '../structures/graph.js';
import { type Bisimulation, mergeBisimilar } from './index.js';

export interface Reducing {
  readonly bisimulation: Bisimulation;
  readonly budget: Budget;
  readonly patience?: number;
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
  const shrinking = {
    graph: loadGraph(job, nfa),
    numbers: job.kernels.newInts(stateCount),
    tracked: stateCount,
  };
  job.share([0, stateCount], 1, 'numberInOrder', shrinking.numbers);
  const isInOrder = starts.length === 1 && starts[0] === 0 && isBreadthFirst(job, shrinking.graph);
  const reached = isInOrder ? null : keepReached(job, nfa, shrinking);
  withinBudget(job, budget, () => mergeBisimilar(job, shrinking, bisimulation, patience));
  return reached === null ? shrinking : ordered(job, nfa, shrinking, reached);
}
