// The default minimizer. Cheap methods run first, each within a budget of O(m log n), and whatever they
// leave goes to Hopcroft; so the result is exact and the worst case is Hopcroft's.
import { finishWithHopcroft, hopcroft } from './hopcroft.js';
import { peel } from './peeling.js';
import type { Refinement } from './refinement.js';
import { mergeAcyclic } from './revuz.js';
import { groupBySignature } from './signatures.js';

/** Below this many states, setting up the cheap methods costs more than they save. */
const FEWEST_STATES = 64;

export function auto(refinement: Refinement): number {
  const { job, stateCount, isComplete } = refinement;
  const acyclic = isComplete ? -1 : job.scoped(() => mergeAcyclic(refinement, () => -1));
  if (acyclic >= 0) return acyclic;
  if (stateCount < FEWEST_STATES) return hopcroft(refinement);

  const grouped = job.scoped(() => groupBySignature(refinement));
  if (grouped === stateCount) return grouped;
  const peeled = job.scoped(() => peel(refinement, grouped));
  return peeled >= 0 ? peeled : finishWithHopcroft(refinement);
}
