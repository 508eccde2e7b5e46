import type { Automaton } from '../../automata/automaton.js';
import { Job } from '../runtime/job.js';
import type { Graph, Pointer } from '../runtime/pointer.js';
import { graphLike, sweepStates } from './graph.js';
import { windowsOf } from './windows.js';

/** The arcs of `graph` by target, without those that leave the `skipped` states. */
export function invert(job: Job, graph: Graph, skipped?: Pointer<'Bits'>): Pointer<'Inverse'> {
  const { kernels } = job;
  const inverse = kernels.newInverse(graph, skipped ?? 0);
  sweepStates(job, graph, (from, to) => kernels.countInArcs(inverse, graph, 0, from, to));
  sweepStates(job, graph, (from, to) => kernels.allotInArcs(inverse, from, to));
  sweepStates(job, graph, (from, to) => kernels.placeInArcs(inverse, graph, 0, from, to));
  return inverse;
}

/** The arcs of `automaton` by target. It passes through the engine twice, and the inverse's own graph stays unfilled. */
export function loadInverse(job: Job, automaton: Automaton): Pointer<'Inverse'> {
  const { kernels } = job;
  const { stateCount, arcCount } = automaton;
  const inverse = kernels.newInverse(graphLike(job, automaton, stateCount, arcCount), 0);
  for (const { window, base, count } of windowsOf(job, automaton))
    kernels.countInArcs(inverse, window, base, 0, count);
  job.sweep(stateCount, 1, (from, to) => kernels.allotInArcs(inverse, from, to));
  for (const { window, base, count } of windowsOf(job, automaton))
    kernels.placeInArcs(inverse, window, base, 0, count);
  return inverse;
}
