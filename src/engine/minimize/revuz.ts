import { invalidArgument, show } from '../../support/errors.js';
import type { Ints, Pointer } from '../runtime/pointer.js';
import { sweepStates } from '../structures/graph.js';
import type { Refinement } from './refinement.js';

/** Writes a topological order and returns null, or returns the ordering that met a cycle. */
function sortTopologically({ job, graph, stateCount }: Refinement, order: Ints): Pointer<'Ordering'> | null {
  const { kernels } = job;
  let forward = 1;
  sweepStates(job, graph, (from, to) => (forward &&= kernels.orderAsNumbered(graph, order, from, to)));
  if (forward) return null;
  const ordering = kernels.newOrdering(graph, order);
  sweepStates(job, graph, (from, to) => kernels.countWaiting(ordering, from, to));
  job.resume(stateCount, () => kernels.orderOn(ordering));
  return kernels.orderedCount(ordering) === stateCount ? null : ordering;
}

/** Minimizes in one pass, or returns what `onCycle` does. */
export function mergeAcyclic(
  refinement: Refinement,
  onCycle: (ordering: Pointer<'Ordering'>) => number,
): number {
  const { job, graph, stateCount, arcCount, blockOf, log } = refinement;
  const { kernels } = job;
  const order = kernels.newInts(stateCount);
  const stuck = sortTopologically(refinement, order);
  if (stuck !== null) return onCycle(stuck);
  job.phase = 'revuz';
  const rows = kernels.newRowBuffer(kernels.symbolCountOf(graph), stateCount, arcCount + 1);
  const register = kernels.newRegister(rows, stateCount);
  sweepStates(job, graph, (from, to) => kernels.mergeLeavesFirst(register, graph, order, blockOf, from, to));
  const blockCount = kernels.registeredCount(register);
  log.push({ method: 'revuz', rounds: 1, splits: blockCount - 1, arcsVisited: arcCount });
  return blockCount;
}

export function revuz(refinement: Refinement): number {
  return mergeAcyclic(refinement, (ordering) => {
    const state = refinement.nameOf(refinement.job.kernels.stateOnCycle(ordering));
    throw invalidArgument(
      `revuz takes only acyclic automata, and state ${show(state)} lies on a cycle; use auto`,
    );
  });
}
