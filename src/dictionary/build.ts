// From words, or from a DFA, to the minimal DFA of a dictionary.
import { showMistaken } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { selectLabels } from '../automata/labels.js';
import { END_OF_WORD, mergeWords } from '../engine/dictionary/daciuk.js';
import { minimize } from '../operations/minimize.js';
import { isFinite } from '../operations/words/paths.js';
import { isBytes } from '../support/realms.js';
import { invalidArgument, show } from '../support/errors.js';

const BLOCK_BYTES = 2 ** 16;

/** The words in UTF-8. Each block is overwritten by the next. */
function* blocksOf(words: Iterable<unknown>): Generator<Uint8Array, void> {
  const encoder = new TextEncoder();
  let [block, length, index] = [new Uint8Array(BLOCK_BYTES), 0, 0];
  for (const word of words) {
    if (typeof word !== 'string') throw invalidArgument(`word ${index} must be a string, not ${show(word)}`);
    if (length + 3 * word.length >= block.length) {
      yield block.subarray(0, length);
      if (3 * word.length >= block.length) block = new Uint8Array(3 * word.length + 1);
      length = 0;
    }
    // The encoder costs more to call than a short word takes to copy.
    let at = 0;
    for (; at < word.length && word.charCodeAt(at) < 0x80; at++) block[length++] = word.charCodeAt(at);
    if (at < word.length) length += encoder.encodeInto(word.slice(at), block.subarray(length)).written;
    block[length++] = END_OF_WORD;
    index++;
  }
  yield block.subarray(0, length);
}

function minimalAcceptor(dfa: Dfa): Dfa {
  const { alphabet, start, storage, arcCount } = dfa;
  if (!isFinite(dfa))
    throw invalidArgument('a dictionary must be finite, but this automaton accepts infinitely many words');
  const labels = selectLabels(dfa.labels, 1, Infinity);
  return minimize(Dfa.adopt({ alphabet, labels }, start, storage, arcCount), { complete: false });
}

export function dfaOfDictionary(source: Iterable<string> | Dfa): Dfa {
  if (source instanceof Dfa) return minimalAcceptor(source);
  if (typeof source === 'object' && typeof source?.[Symbol.iterator] === 'function' && !isBytes(source))
    return mergeWords(blocksOf(source)).dfa;
  throw invalidArgument(`a dictionary is made from a list of words or a Dfa, not ${showMistaken(source)}`);
}
