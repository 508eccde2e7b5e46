export { newArcSorter, sortRows } from './arc-sorter';
export { newBits } from './bits';
export {
  arcCountOf,
  fillTable,
  fitWindow,
  hasByteLabels,
  haveSameRows,
  isDense,
  labelsOf,
  newGraph,
  newTableOf,
  offsetsOf,
  stateCountOf,
  symbolCountOf,
  symbolsOf,
  targetsOf,
} from './graph';
export { weakenHashes } from './hash';
export { clearInterner, internedCount, newInterner } from './interner';
export { chooseJumps, doubleJumps, findChain } from './jumps';
export { allotInArcs, countInArcs, inArcCountOf, newInverse, placeInArcs } from './inverse';
export {
  allotBlocks,
  blockCountOf,
  countKeys,
  newPartition,
  newPartitionBuilder,
  placeElements,
  readBlocks,
  settledOf,
} from './refinement/partition';
export { newRefiner } from './refinement/refiner';
export { newRegister, registeredCount } from './register';
export { newRowBuffer, rowsLieBelow, shiftOffsets, takeRows } from './row-buffer';
export { itemsOf, lengthOf, newVector, pushItem } from './vector';
