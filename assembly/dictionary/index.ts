export { finishWords, mergeWords, newWordMerger, rankCodePoints, trieStateCountOf } from './daciuk';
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
} from './word-list';
export { newSpelling, spellOn } from './spelling';
