export { arenaTop, rewind, setCeiling } from './memory/arena';
export { newBytes, newFilledInts, newInts } from './memory/arrays';

export { newArcSorter, sortRows } from './structures/arc-sorter';
export { newBits } from './structures/bits';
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
} from './structures/graph';
export { weakenHashes } from './structures/hash';
export { clearInterner, internedCount, newInterner } from './structures/interner';
export { chooseJumps, doubleJumps, findChain } from './structures/jumps';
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
export { newRegister, registeredCount } from './structures/register';
export { newRowBuffer, rowsLieBelow, shiftOffsets, takeRows } from './structures/row-buffer';
export { itemsOf, lengthOf, newVector, pushItem } from './structures/vector';

export { groupStates, hashKeys, newGrouping } from './minimize/grouping';
export { hopcroftOn, newHopcroft } from './minimize/hopcroft';
export {
  blocksOfLive,
  endLiveSweep,
  findSink,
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
export {
  addStart,
  allotRows,
  countInOrder,
  guideSearch,
  lonelyState,
  isDeeperThan,
  newSearch,
  numberInOrder,
  numberStates,
  placeRows,
  reachedCount,
  searchOn,
} from './minimize/reachable';
export { mergeLeavesFirst, mergeWindow } from './minimize/revuz';
export { beginRolling, compressPaths, newRollingHash, rollOn } from './minimize/rolling-hash';
export { countEqualPairs, countOutliers, distinctCount, newSample, sampleSize } from './minimize/sample';
export { signLabels, signRows } from './minimize/signatures';
export { loggedSplits, logSplitsOn, newSplitLog, orderOf } from './minimize/splits';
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

export {
  compareOn,
  foundConflict,
  guideComparison,
  lonelyMember,
  newComparison,
  separator,
} from './compare/hopcroft-karp';
export { foundMissingWord, includeOn, missingWord, newInclusion } from './compare/antichains';

export { bisimulationOn, countArcsBySymbol, groupBySymbols, newBisimulation } from './nfa/bisimulation';
export { determinized, determinizeOn, newDeterminization } from './nfa/determinize';
export { newDominance } from './nfa/dominance';
export { allotCells, countCells, fillGrid, joinMoves, layGrid, newMoves, placeMoves } from './nfa/moves';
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
  wordOfProduct,
} from './nfa/product';
export { appendHub, appendReversed, appendRows } from './nfa/regular';
export { newSubsets, pruneSubsetsBy, subsetCount, subsetWork } from './nfa/subsets';

export { newDistanceSearch, queueAccepting, searchDistancesOn } from './paths/distances';
export { foundUsefulCycle, newCycleSearch, searchCycleOn } from './paths/finiteness';
export { foundWord, newWordSearch, searchWordOn, shortestWordOf } from './paths/shortest-word';

export {
  finishWords,
  mergeWords,
  newWordMerger,
  rankCodePoints,
  trieStateCountOf,
} from './dictionary/daciuk';
export {
  addEndedWords,
  addWordLines,
  beginWordSort,
  isInOrder,
  keepLastWord,
  newWordList,
  roomForWords,
  sortWordsOn,
  wordCountOf,
} from './dictionary/word-list';
export { newSpelling, spellOn } from './dictionary/spelling';

export { beginMask, finishMask, newTokenTrie, walkTokensOn } from './decoding/mask';

export { chooseLandings, columnsOf, layArcs, newLexicon, noteEntries, setAction } from './lexer/lexicon';
export { newScan, scannedCount, scannedDepth, scannedMode, scanWindow, stackOfScan } from './lexer/scan';
export { windowEnds, windowKinds, windowStarts, windowUnits } from './lexer/window';

export {
  addListedArc,
  allotListedArcs,
  countListedArcs,
  highestListedState,
  listedArcCount,
  listEndpoints,
  markEndpoints,
  newArcList,
  placeListedArcs,
  renumberEndpoints,
  segmentCount,
  setGuard,
  tabulateArcs,
  tallyGuards,
} from './text/arc-list';
export { allowAttShape, newAttScan, scanAtt } from './text/att';
export { byteLengthOf, bytesOf } from './text/byte-vector';
export { beginBlock, lineNumberIn, newLines, placeIn, skipLine } from './text/lines';
export { explainMataLine, newMataScan, scanMata, scanMataStates } from './text/mata';
export { internName, nameCount, newNames, textOfNames } from './text/names';
export { newPrinter, outputOf, printWindow } from './text/print';
