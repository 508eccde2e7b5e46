export { beginMask, finishMask, missingCell, newTokenTrie, walkTokensOn } from './mask';
