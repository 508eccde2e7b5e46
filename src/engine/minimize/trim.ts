// The steps around every minimizer: keep what is reachable, drop what is dead, take a quotient.
import { type Automaton, startsOf } from '../../automata/automaton.js';
import type { Job } from '../runtime/job.js';
import type { Graph, Ints, Pointer } from '../runtime/pointer.js';
import { costPerState, graphLike, loadGraph, sweepStates } from '../structures/graph.js';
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

/** Loads the reachable part of `automaton`, numbered breadth first. */
export function loadReachable(
  job: Job,
  automaton: Automaton,
  track: boolean,
  starts: Iterable<number> = startsOf(automaton),
): Shrinking {
  const { kernels } = job;
  job.phase = 'finding reachable states';
  const graph = graphLike(job, automaton);
  const numbers = kernels.newFilledInts(track ? automaton.stateCount : 0, UNREACHED);
  job.scoped(() => {
    const search = kernels.newSearch(loadGraph(job, automaton), graph);
    for (const start of starts) kernels.addStart(search, start);
    job.resume(automaton.stateCount, () => kernels.searchOn(search));
    const renumbering = track ? numbers : kernels.newInts(automaton.stateCount);
    sweepStates(job, graph, (from, to) => kernels.numberStates(search, renumbering, from, to));
    sweepStates(job, graph, (from, to) => kernels.renumberTargets(graph, renumbering, from, to));
  });
  return { graph, numbers, tracked: track ? automaton.stateCount : 0 };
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

/** Returns false if every state is live, and true if some may not be. */
function findLive(job: Job, graph: Graph, liveness: Pointer<'Liveness'>): boolean {
  const { kernels } = job;
  const stateCount = kernels.stateCountOf(graph);
  job.sweep(stateCount, 1, (from, to) => kernels.listRejecting(liveness, from, to));
  let undecided = kernels.endLiveSweep(liveness);
  for (let slowSweeps = 0; undecided > 0 && slowSweeps < SLOW_SWEEPS;) {
    const before = undecided;
    job.sweep(before, costPerState(job, graph), (from, to) => kernels.sweepLive(liveness, from, to));
    undecided = kernels.endLiveSweep(liveness);
    if (undecided === before) return true;
    if (undecided > 0.75 * before) slowSweeps++;
  }
  if (undecided === 0) return false;
  const inverse = invert(job, graph, kernels.liveOf(liveness));
  job.sweep(stateCount, 1, (from, to) => kernels.queueLive(liveness, from, to));
  job.resume(stateCount, () => kernels.searchLiveOn(liveness, inverse));
  return kernels.endLiveSweep(liveness) < stateCount;
}

/** Drops the states from which no word is accepted. The graph may be left with no state. */
export function dropDead(job: Job, shrinking: Shrinking): void {
  const { kernels } = job;
  const { graph } = shrinking;
  job.phase = 'finding dead states';
  job.scoped(() => {
    const liveness = kernels.newLiveness(graph);
    if (!job.scoped(() => findLive(job, graph, liveness))) return;
    const blockOf = kernels.newInts(kernels.stateCountOf(graph));
    sweepStates(job, graph, (from, to) => kernels.blocksOfLive(liveness, blockOf, from, to));
    takeQuotient(job, shrinking, blockOf);
  });
}
