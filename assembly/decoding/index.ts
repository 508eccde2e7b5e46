export { beginMask, finishMask, newTokenTrie, walkTokensOn } from './mask';
