// The default minimizer. Cheap methods run first, each within a budget of O(m log n), and whatever they
// leave goes to Hopcroft; so the result is exact and the worst case is Hopcroft's.
import { finishWithHopcroft, hopcroft } from './hopcroft.js';
import { peel } from './peeling.js';
import type { Refinement } from './refinement.js';
import { mergeAcyclic } from './revuz.js';
import { groupBySignature } from './signatures.js';

/** Below this many states, setting up the cheap methods costs more than they save. */
const FEWEST_STATES = 64;

/** Rounds see one arc further each, so they cannot get to the bottom of an automaton deeper than this. */
const SHALLOW = 64;

/** Groups the states by signature and checks the groups. Returns their number, or -1 if they are far from right. */
function tryHashing(refinement: Refinement, rolls: boolean): number {
  const grouped = groupBySignature(refinement, rolls);
  return grouped === refinement.stateCount ? grouped : refinement.job.scoped(() => peel(refinement, grouped));
}

export function auto(refinement: Refinement): number {
  const { job, graph, stateCount, isComplete } = refinement;
  const acyclic = isComplete ? -1 : job.scoped(() => mergeAcyclic(refinement, () => -1));
  if (acyclic >= 0) return acyclic;
  if (stateCount < FEWEST_STATES) return hopcroft(refinement);

  let blockCount = job.kernels.isDeeperThan(graph, SHALLOW) ? -1 : tryHashing(refinement, false);
  if (blockCount < 0) blockCount = tryHashing(refinement, true);
  return blockCount >= 0 ? blockCount : finishWithHopcroft(refinement);
}
