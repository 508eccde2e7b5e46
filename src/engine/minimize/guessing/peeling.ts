import { costPerState } from '../../structures/graph.js';
import type { Refinement } from '../refinement.js';

/** Peeling may visit this many times the states and arcs of the graph: enough to check, fix and check again. */
const BUDGET = 2.5;
/** What a round costs beyond its states, in calls. */
const ROUND_OVERHEAD = 32;
const LARGE_BLOCK = 32;

/**
 * Refines the `given` blocks in `blockOf`, each named after one of its states. Returns their number once they
 * are proved stable, or -1 if the budget runs out first.
 */
export function peel({ job, graph, stateCount, arcCount, blockOf, log }: Refinement, given: number): number {
  const { kernels } = job;
  job.phase = 'peeling';
  const peeling = kernels.newPeeling(graph, blockOf);
  job.sweep(stateCount, 1, (from, to) => kernels.listFollowers(peeling, from, to));
  let [rounds, splits, spent, leavers] = [0, 0, 0, -1];
  const compare = (from: number, to: number): number =>
    (leavers = kernels.compareFollowers(peeling, from, to));
  const move = (from: number, to: number): number => (splits += kernels.moveLeavers(peeling, from, to));
  while (leavers !== 0) {
    const followers = kernels.beginPeelingRound(peeling);
    spent += followers + ROUND_OVERHEAD;
    if (spent > BUDGET * stateCount || kernels.peelingArcsVisited(peeling) > BUDGET * arcCount) break;
    leavers = 0;
    job.sweep(followers, costPerState(job, graph), compare);
    job.sweep(leavers, 1, move);
    rounds++;
    // Among few, large blocks a fault is no collision, but a difference that is still spreading.
    if (leavers > 0 && LARGE_BLOCK * given < stateCount) break;
  }
  log.push({ method: 'peeling', rounds, splits, arcsVisited: kernels.peelingArcsVisited(peeling) });
  return leavers === 0 ? given + splits : -1;
}
