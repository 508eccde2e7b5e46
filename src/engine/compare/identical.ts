import type { Dfa } from '../../automata/dfa.js';
import { loadReachable } from '../minimize/breadth-first.js';
import { runJob } from '../runtime/job.js';
import { sweepStates } from '../structures/graph.js';

/**
 * Whether two aligned DFAs of one size are isomorphic, or null if that depends on their unreachable states. A breadth-first
 * numbering is canonical, so their reachable parts are isomorphic just if they are then identical.
 */
export function compareCanonically(a: Dfa, b: Dfa): boolean | null {
  return runJob((job) => {
    const { kernels } = job;
    const [left, right] = [a, b].map((side) => loadReachable(job, side, false).graph);
    const stateCount = kernels.stateCountOf(left);
    let same = stateCount === kernels.stateCountOf(right) ? 1 : 0;
    sweepStates(job, left, (from, to) => (same &&= kernels.haveSameRows(left, right, from, to)));
    return same && stateCount < a.stateCount ? null : same === 1;
  });
}
