// A word list: one word a line, read as a trie. Blank lines, and spaces and tabs around a word, count for nothing.
import type { Automaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { show, showCount } from '../automata/errors.js';
import { TrieBuilder } from '../automata/trie.js';
import { codePointOf } from '../automata/word.js';
import { minimize } from '../operations/minimize.js';
import { isFinite } from '../operations/paths.js';
import { countWords } from '../operations/words.js';
import type { Chunks } from './options.js';
import { cannotHold, checkNoFormulas, checkPlainLabels } from './problems.js';
import { decode } from './text/encoding.js';
import { forEachLine } from './text/lines.js';
import { encodeLines } from './text/writer.js';
import { usedSymbols, withoutClasses } from './written.js';

const MOST_WORDS = 2n ** 28n;

const isBlank = (byte: number): boolean => byte === 32 || byte === 9;

export function readWords(chunks: Chunks): Automaton {
  const trie = new TrieBuilder();
  forEachLine(chunks, (bytes, start, end, line) => {
    while (isBlank(bytes[start])) start++;
    while (end > start && isBlank(bytes[end - 1])) end--;
    if (start === end) return;
    let state = 0;
    for (; start < end && bytes[start] < 0x80; start++) state = trie.child(state, bytes[start]);
    trie.add(start === end ? '' : decode(bytes.subarray(start, end), line), state);
  });
  return Dfa.fromArcs(trie.finish());
}

/** The words of a trim, acyclic DFA, in dictionary order. */
function* wordsInOrder(dfa: Dfa): Generator<string, void> {
  const { offsets, symbols, targets } = dfa.rows();
  const names = Array.from(dfa.alphabet, String);
  const pending = [{ state: dfa.start, word: '' }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { state, word } = next;
    if (dfa.labels[state] > 0) {
      if (/^$|^[ \t\ufeff]|[ \t]$|[\n\r]/.test(word) || word.includes('\0'))
        throw cannotHold('words', `the word ${show(word)}`);
      yield word;
    }
    for (let arc = offsets[state + 1] - 1; arc >= offsets[state]; arc--) {
      pending.push({ state: targets[arc], word: word + names[symbols[arc]] });
    }
  }
}

export function writeWords(automaton: Automaton): Chunks {
  checkPlainLabels(automaton, 'words');
  checkNoFormulas(automaton, 'words');
  if (!isFinite(automaton)) throw cannotHold('words', 'an infinite language');
  if (countWords(automaton) > MOST_WORDS)
    throw cannotHold('words', `more than ${showCount(MOST_WORDS)} words`);
  const dfa = withoutClasses(minimize(automaton, { complete: false }), 'words');
  const long = usedSymbols(dfa).find((symbol) => codePointOf(dfa.alphabet.nameOf(symbol)) < 0);
  if (long !== undefined)
    throw cannotHold('words', `the symbol ${show(dfa.alphabet.nameOf(long))}, which is not one character`);
  return encodeLines(wordsInOrder(dfa));
}
