export { determinized, determinizeOn, newDeterminization } from './determinize';
export { newDominance } from './dominance';
export { allotCells, countCells, fillGrid, joinMoves, layGrid, newMoves, placeMoves } from './moves';
export {
  addStartPairs,
  appendPairRows,
  explorePairsOn,
  foundAcceptingPair,
  keepProductTrail,
  newProduct,
  pairCount,
  productArcCount,
  searchPairsOn,
  wholeProduct,
  wordOfProduct,
} from './product';
export { appendHub, appendReversed, appendRows } from './regular';
export { newSubsets, pruneSubsetsBy, subsetCount, subsetWork } from './subsets';
