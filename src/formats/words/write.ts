import { codePointOf } from '../../alphabet/word.js';
import type { Automaton } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import { estimateWords } from '../../operations/words/count.js';
import { minimize } from '../../operations/minimize.js';
import { isFinite } from '../../operations/words/paths.js';
import { show, showCount } from '../../support/errors.js';
import { checkHeap } from '../../support/heap.js';
import type { Chunks } from '../options.js';
import { encodeLines } from '../shared/byte-writer.js';
import { cannotHold } from '../shared/diagnostics.js';
import { checkNoFormulas, checkPlainLabels, usedSymbols, withoutClasses } from '../shared/writable-form.js';

const MOST_WORDS = 2 ** 28;

/** The words of a trim, acyclic DFA, in dictionary order. */
function* wordsInOrder(dfa: Dfa): Generator<string, void> {
  const { offsets, symbols, targets } = dfa.rows();
  const names = Array.from(dfa.alphabet, String);
  const pending = [{ state: dfa.start, word: '' }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { state, word } = next;
    checkHeap(100 * pending.length + 40 * word.length, 'the search for a word');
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
  const minimal = minimize(automaton, { complete: false });
  if (estimateWords(minimal)[0] > MOST_WORDS)
    throw cannotHold('words', `more than ${showCount(MOST_WORDS)} words`);
  const dfa = withoutClasses(minimal, 'words');
  const long = usedSymbols(dfa).find((symbol) => codePointOf(dfa.alphabet.nameOf(symbol)) < 0);
  if (long !== undefined)
    throw cannotHold('words', `the symbol ${show(dfa.alphabet.nameOf(long))}, which is not one character`);
  return encodeLines(wordsInOrder(dfa));
}
