// Plain TypeScript versions of the engine's functions, written to be plainly right rather than fast.
// They import the data types alone, so that they share no fault with the engine.
export {
  type BacktrackMatch,
  type BacktrackOptions,
  type BacktrackResult,
  Backtracker,
} from './backtrack.js';
export {
  counterexample,
  equivalent,
  isSubset,
  separatingWord,
  statesEquivalent,
  subsetCounterexample,
} from './compare.js';
export { minimize, minimizeWithMap } from './minimize.js';
export { bisimilar, reduce, reduceWithMap } from './bisimulation.js';
export { determinize } from './nfa.js';
export { isEmpty, isFinite, shortestWord } from './paths.js';
export { mapLabels, product } from './product.js';
export { mapSymbols } from './map-symbols.js';
export { leftQuotient, rightQuotient } from './quotients.js';
export { concat, reverse, star } from './regular.js';
