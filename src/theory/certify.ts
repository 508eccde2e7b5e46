import type { Dfa } from '../automata/dfa.js';
import { logSplits } from '../engine/minimize/splits.js';
import { distancesToAccept } from '../engine/paths/distances.js';
import { type MinimizeOptions, minimizeWithMap } from '../operations/minimize.js';
import type { Certificate } from './check.js';

/** The minimal DFA, with evidence that `checkCertificate` can verify without trusting any minimizer. */
export function certify(dfa: Dfa, options: MinimizeOptions = {}): Certificate {
  const { dfa: minimal, stateMap } = minimizeWithMap(dfa, options);
  const distances = minimal.isComplete ? new Int32Array(0) : distancesToAccept(minimal);
  return { dfa: minimal, stateMap, distances, ...logSplits(minimal, options.onProgress) };
}
