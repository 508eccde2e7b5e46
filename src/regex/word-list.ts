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
  const symbols = new Map<Term, number>();
  const symbolOf = (letter: Term): number => {
    if (!symbols.has(letter)) symbols.set(letter, symbols.size);
    return symbols.get(letter) ?? 0;
  };
  const trie = new TrieBuilder();
  const ends = words.map((word) =>
    spell(word).reduce((state, letter) => trie.child(state, symbolOf(letter)), 0),
  );
  const labels = new Int32Array(trie.parents.length);
  for (const end of ends) labels[end] = 1;
  // Each state but the root has one arc in.
  const sources = trie.parents.view().subarray(1);
  const arcs = {
    sources,
    symbols: trie.letters.view().subarray(1),
    targets: sources.map((_, arc) => arc + 1),
  };
  const dfa = minimize(Dfa.fromArcs({ alphabet: symbols.size, labels, ...arcs }), { complete: false });
  const rows = dfa.rows();
  return { type: 'words', terms: [...symbols.keys()], rows, labels: dfa.labels, order: postorder(rows, 0) };
}
