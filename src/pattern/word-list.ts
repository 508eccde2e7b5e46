// Many alternatives are a word list, whose letters are terms. Its minimal DFA shares their common beginnings and
// ends, so a search need not try every alternative at every character, and the program stays small.
import { TrieBuilder } from '../automata/build/trie.js';
import { Dfa } from '../automata/dfa.js';
import { postorder } from '../operations/count.js';
import { minimize } from '../operations/minimize.js';
import { choice, sequence, type Term } from './term.js';

/** With fewer alternatives, sharing gains less than it costs. */
const FEWEST_WORDS = 16;

/** A term for any one of `words`, as they stand. */
export const inOrder = <Word>(words: readonly Word[], spell: (word: Word) => readonly Term[]): Term =>
  choice(words.map((word) => sequence(spell(word))));

/** A term for any one of `words`. Letters are the same if they are the same object. */
export function wordList<Word>(words: readonly Word[], spell: (word: Word) => readonly Term[]): Term {
  if (words.length < FEWEST_WORDS) return inOrder(words, spell);
  const names = new Map<Term, string>();
  const nameOf = (letter: Term): string => {
    if (!names.has(letter)) names.set(letter, `#${names.size}`);
    return names.get(letter) ?? '';
  };
  const trie = new TrieBuilder();
  for (const word of words) trie.add(spell(word).map(nameOf));
  const dfa = minimize(Dfa.fromArcs(trie.finish()), { complete: false });
  const letters = [...names.keys()];
  const terms = Array.from(dfa.alphabet, (name) => letters[Number(String(name).slice(1))]);
  const rows = dfa.rows();
  return { type: 'words', terms, rows, labels: dfa.labels, order: postorder(rows, 0) };
}
