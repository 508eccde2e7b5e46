export { groupStates, hashKeys, newGrouping } from './grouping';
export { hopcroftOn, newHopcroft } from './hopcroft';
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
} from './live';
export { mooreRound } from './moore';
export {
  beginPeelingRound,
  compareFollowers,
  listFollowers,
  moveLeavers,
  newPeeling,
  peelingArcsVisited,
} from './peeling';
export { composeNumbers, mergeRows, newQuotient, numberBlocks } from './quotient';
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
} from './reachable';
export { mergeLeavesFirst, mergeWindow } from './revuz';
export { beginRolling, compressPaths, newRollingHash, rollOn } from './rolling-hash';
export { countEqualPairs, countOutliers, distinctCount, newSample, sampleSize } from './sample';
export { signLabels, signRows } from './signatures';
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
