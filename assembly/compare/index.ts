export {
  compareOn,
  foundConflict,
  guideComparison,
  lonelyMember,
  newComparison,
  separator,
} from './hopcroft-karp';
export { foundMissingWord, includeOn, missingWord, newInclusion } from './antichains';
