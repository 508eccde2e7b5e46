export {
  backlog,
  costSoFar,
  determinized,
  determinizeOn,
  newDeterminization,
  sizeReached,
} from './determinize';
export { newDominance } from './dominance';
export { appendMappedRows, madeChoice, newSymbolMap } from './map-symbols';
export { allotCells, countCells, fillGrid, joinMoves, layGrid, newMoves, placeMoves } from './moves';
export {
  addStartPairs,
  appendPairRowsOn,
  foundAcceptingPair,
  keepProductTrail,
  markLeftStatesOn,
  newProduct,
  pairCount,
  pairStates,
  searchPairsOn,
  wordOfProduct,
} from './product';
export { appendHub, appendReversed, appendRows, sortAccepting } from './regular';
export { addStartSet, newSubsets, pruneSubsetsBy, subsetCount, subsetWork } from './subsets';
