export { groupLoneStates, groupStates, hashKeys, newGrouping, sieveShards } from './grouping';
export { allotLists, countOfBlocks, listStates, newBlocks, numberKeys, settledStatesOf } from './blocks';
export { allotBuckets, countSymbols, hopcroftArcsVisited, hopcroftOn, newHopcroft } from './hopcroft';
export {
  blocksOfLive,
  endLivePass,
  findSink,
  listRejecting,
  liveOf,
  newLiveness,
  queueLive,
  searchLiveOn,
  passLive,
} from './live';
export {
  countArcs,
  fitCopy,
  gatherRows,
  measureRows,
  renumberTargets,
  searchGathered,
  sumOffsets,
} from './gather';
export {
  commonLabel,
  groupLayersOn,
  groupUnmet,
  listRare,
  newLayers,
  restartFromRare,
} from './guessing/layers';
export { mooreRound } from './moore';
export {
  beginPeelingRound,
  compareFollowers,
  listFollowers,
  moveLeavers,
  newPeeling,
  peelingArcsVisited,
} from './guessing/peeling';
export { composeNumbers, mergeRows, newQuotient, numberBlocks } from './quotient';
export {
  addStart,
  allotRows,
  countInOrder,
  guideSearch,
  lonelyState,
  isDeeperThan,
  isNumberedLocally,
  measureQueue,
  searchedCount,
  newSearch,
  numberInOrder,
  numberStates,
  placeRows,
  queueOf,
  reachedCount,
  searchOn,
} from './reachable';
export { mergeLeavesFirst, mergeWindow } from './revuz';
export { beginRolling, compressPaths, newRollingHash, rollOn } from './guessing/rolling-hash';
export { countEqualPairs, countOutliers, distinctCount, newSample, sampleSize } from './guessing/sample';
export { signRows, signStates } from './guessing/signatures';
export { loggedSplits, logSplitsOn, newSplitLog, orderOf } from './splits';
export { markPairs, newPairTable, pairTableArcsVisited, readUnmarked } from './table-filling';
export {
  countWaiting,
  newOrdering,
  orderAsNumbered,
  orderedCount,
  orderOn,
  stateOnCycle,
} from './topological';
export { newValmari, readSymbols, valmariArcsVisited, valmariOn } from './valmari';
