// Many alternatives are a word list, whose letters are terms. Its minimal DFA shares their common beginnings and
// ends, so a search need not try every alternative at every character, and the program stays small.
import { TrieBuilder } from '../automata/build/trie.js';
import { Dfa } from '../automata/dfa.js';
import { postorder } from '../operations/words/count.js';
import { minimize } from '../operations/minimize.js';
import { FEWEST_SHARED, inOrder } from '../pattern/alternatives.js';
import type { Term } from '../pattern/term.js';

/** A term for any one of `words`, in no order. Letters are the same if they are one object, or read one set. */
export function wordList(words: readonly (readonly Term[])[]): Term {
  if (words.length < FEWEST_SHARED) return inOrder(words);
  const names = new Map<unknown, string>();
  const letters: Term[] = [];
  const nameOf = (letter: Term): string => {
    const key = letter.type !== 'characters' ? letter : letter.set.sole >= 0 ? letter.set.sole : letter.set;
    if (!names.has(key)) names.set(key, `#${letters.push(letter) - 1}`);
    return names.get(key) ?? '';
  };
  const trie = new TrieBuilder();
  for (const word of words) trie.add(word.map(nameOf));
  const dfa = minimize(Dfa.fromArcs(trie.finish()), { complete: false });
  const terms = Array.from(dfa.alphabet, (name) => letters[Number(String(name).slice(1))]);
  const rows = dfa.rows();
  return { type: 'words', terms, rows, labels: dfa.labels, order: postorder(rows, 0) };
}
