// The default minimizer. Cheap methods run first, each within a budget of O(m log n), and whatever they
// leave goes to Hopcroft; so the result is exact and the worst case is Hopcroft's.
import { finishWithHopcroft, hopcroft } from './hopcroft.js';
import { groupByLayers } from './guessing/layers.js';
import { peel } from './guessing/peeling.js';
import type { Refinement } from './refinement.js';
import { mergeAcyclic } from './revuz.js';
import { groupBySignature } from './guessing/signatures.js';

/** Below this many states, setting up the cheap methods costs more than they save. */
const FEWEST_STATES = 64;

/** Rounds see one arc further each, so they cannot get to the bottom of an automaton deeper than this. */
const SHALLOW = 64;

/** Fills `blockOf` with blocks that may be too large, and returns their number. */
type Guess = () => number;

function guessesFor(refinement: Refinement): Guess[] {
  const { job, graph } = refinement;
  const common = job.kernels.commonLabel(graph);
  if (common >= 0)
    return [() => groupByLayers(refinement, common), () => groupBySignature(refinement, 'blocks')];
  const rolling = (): number => groupBySignature(refinement, 'rolling-hash');
  return job.kernels.isDeeperThan(graph, SHALLOW)
    ? [rolling]
    : [() => groupBySignature(refinement, 'labels'), rolling];
}

export function auto(refinement: Refinement): number {
  const { job, stateCount, isComplete } = refinement;
  const acyclic = isComplete ? -1 : job.scoped(() => mergeAcyclic(refinement, () => -1));
  if (acyclic >= 0) return acyclic;
  if (stateCount < FEWEST_STATES) return hopcroft(refinement);

  for (const guess of guessesFor(refinement)) {
    const guessed = guess();
    const proved = guessed === stateCount ? guessed : job.scoped(() => peel(refinement, guessed));
    if (proved >= 0) return proved;
  }
  return finishWithHopcroft(refinement);
}
