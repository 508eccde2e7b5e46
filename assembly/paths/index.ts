export { newDistanceSearch, queueAccepting, searchDistancesOn } from './distances';
export { foundUsefulCycle, newCycleSearch, searchCycleOn } from './finiteness';
export { foundWord, newWordSearch, searchWordOn, shortestWordOf } from './shortest-word';
