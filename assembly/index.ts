export { arenaTop, rewind } from './memory/arena';
export { newBits, newFilledInts, newInts } from './memory/arrays';

export {
  arcCountOf,
  fillTable,
  isDense,
  labelsOf,
  newGraph,
  newTableOf,
  offsetsOf,
  stateCountOf,
  symbolCountOf,
  symbolsOf,
  targetsOf,
} from './structures/graph';
export { weakenHashes } from './structures/hash';
export { clearInterner, internedCount, newInterner } from './structures/interner';
export { allotInArcs, countInArcs, newInverse, placeInArcs } from './structures/inverse';
export {
  allotBlocks,
  blockCountOf,
  countKeys,
  newPartition,
  newPartitionBuilder,
  placeElements,
  readBlocks,
  settledOf,
} from './structures/partition';
export { arcsVisitedBy, newRefiner } from './structures/refiner';

export { chainSymbol, chooseJumps, doubleJumps } from './minimize/doubling';
export { groupStates, hashKeys, newGrouping } from './minimize/grouping';
export { hopcroftOn, newHopcroft } from './minimize/hopcroft';
export {
  blocksOfLive,
  endLiveSweep,
  listRejecting,
  liveOf,
  newLiveness,
  queueLive,
  searchLiveOn,
  sweepLive,
} from './minimize/live';
export { mooreRound } from './minimize/moore';
export {
  beginPeelingRound,
  compareFollowers,
  listFollowers,
  moveLeavers,
  newPeeling,
  peelingArcsVisited,
} from './minimize/peeling';
export { composeNumbers, mergeRows, newQuotient, numberBlocks } from './minimize/quotient';
export { addStart, newSearch, numberStates, renumberTargets, searchOn } from './minimize/reachable';
export { mergeLeavesFirst } from './minimize/revuz';
export { countEqualPairs, distinctCount, newSample, sampleSize } from './minimize/sample';
export { signLabels, signRows } from './minimize/signatures';
export { loggedLength, loggedSplits, logSplitsOn, newSplitLog, orderOf } from './minimize/splits';
export { markPairs, newPairTable, pairTableArcsVisited, readUnmarked } from './minimize/table-filling';
export {
  countWaiting,
  newOrdering,
  orderAsNumbered,
  orderedCount,
  orderOn,
  stateOnCycle,
} from './minimize/topological';
export { newValmari, readSymbols, valmariArcsVisited, valmariOn } from './minimize/valmari';

export { compareOn, newComparison, separator, separatorLength } from './compare/hopcroft-karp';
export { includeOn, missingLength, missingWord, newInclusion } from './compare/antichains';

export { bisimulationOn, countArcsBySymbol, groupBySymbols, newBisimulation } from './nfa/bisimulation';
export { determinized, determinizeOn, newDeterminization } from './nfa/determinize';
export { newDominance } from './nfa/dominance';
export { allotCells, countCells, fillGrid, joinMoves, layGrid, newMoves, placeMoves } from './nfa/moves';
export { addStartPairs, multiplied, multiplyOn, newProduct, pairCount } from './nfa/product';
export { newSubsets, pruneSubsetsBy, subsetCount, subsetWork } from './nfa/subsets';

export {
  layArcs,
  makeWindow,
  newScan,
  scannedCount,
  scannedEnds,
  scannedStarts,
  scannedTypes,
  scanWindow,
  setAction,
} from './lexer/scan';
