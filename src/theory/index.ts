export { certify } from './certify.js';
export { type Certificate, checkCertificate } from './check.js';
export { isomorphic } from './isomorphic.js';
export { type Monoid, type MonoidOptions, syntacticMonoid, transitionMonoid } from './monoids.js';
export { type Morphism, morphism } from './morphism.js';
export {
  derivative,
  type NerodeClass,
  nerodeClasses,
  separatingSuffix,
  wordsEquivalent,
} from './nerode-classes.js';
export {
  type ClosureStep,
  type Distinction,
  distinguishingTable,
  type ForwardClosure,
  forwardClosure,
  type Pair,
} from './pairs.js';
export { type Partition, quotient, refinementRounds, stateClasses } from './partitions.js';
export { type LowerBound, pump, type Pumping, stateLowerBound } from './regularity.js';
