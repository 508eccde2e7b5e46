export { Alphabet, type AlphabetLike, type AlphabetSymbol } from './alphabet/alphabet.js';
export type { Automaton } from './automata/automaton.js';
export { type CodePointRange, CodePointSet } from './alphabet/code-point-set.js';
export type { DfaDefinition, NfaDefinition, StateName } from './automata/build/definition.js';
export { Dfa, type DfaArcs, type DfaArcsInit, type DfaTable, type DfaTableInit } from './automata/dfa.js';
export { type ErrorCode, type ErrorPlace, NerodeError } from './support/errors.js';
export type { Exploration } from './automata/build/explore.js';
export { Nfa, type NfaArcs, type NfaArcsInit } from './automata/nfa.js';
export type { MachineKind, Naming } from './automata/states.js';
export type { Word } from './alphabet/word.js';
export type { Progress, ProgressListener } from './engine/runtime/job.js';
export type { MethodStats } from './engine/minimize/refinement.js';
export {
  type CompareOptions,
  type Counterexample,
  counterexample,
  equivalent,
  isSubset,
  separatingWord,
  statesEquivalent,
  subsetCounterexample,
} from './operations/comparing/compare.js';
export {
  type Algorithm,
  type Minimization,
  minimize,
  type MinimizeOptions,
  type MinimizeStats,
  minimizeWithMap,
} from './operations/minimize.js';
export {
  type Combined,
  complement,
  type ComplementOptions,
  difference,
  intersect,
  union,
  xor,
} from './operations/boolean.js';
export { complete } from './operations/dead-state.js';
export { determinize } from './operations/determinize.js';
export { mapLabels, product } from './operations/labels.js';
export { mapSymbols, type MapSymbolsOptions, type SymbolImage } from './operations/map-symbols.js';
export { leftQuotient, rightQuotient } from './operations/quotients.js';
export type { LimitOptions, ProgressOptions } from './operations/options.js';
export { isEmpty, isFinite, shortestWord } from './operations/words/paths.js';
export { concat, reverse, star } from './operations/regular.js';
export type { Bisimulation } from './engine/bisimulation/index.js';
export { bisimilar, reduce, type ReduceOptions, type Reduction, reduceWithMap } from './operations/reduce.js';
export { trim } from './operations/trim.js';
export { countWords } from './operations/words/count.js';
export { words } from './operations/words/words.js';
export { randomWord, type RandomWordOptions } from './operations/words/random-word.js';
