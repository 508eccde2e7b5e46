// Many alternatives are a word list, whose letters are HIRs. Its minimal DFA shares their common beginnings and
// ends, so a search need not try every alternative at every character, and the Thompson NFA stays small.
import { TrieBuilder } from '../automata/build/trie.js';
import { Dfa } from '../automata/dfa.js';
import { postorder } from '../operations/words/count.js';
import { minimize } from '../operations/minimize.js';
import { FEWEST_SHARED, inOrder } from '../pattern/alternatives.js';
import type { Hir } from '../pattern/hir.js';

/** An HIR for any one of `words`, in no order. Letters are the same if they are one object, or read one set. */
export function wordList(words: readonly (readonly Hir[])[]): Hir {
  if (words.length < FEWEST_SHARED) return inOrder(words);
  const names = new Map<unknown, string>();
  const letters: Hir[] = [];
  const nameOf = (letter: Hir): string => {
    const key = letter.type !== 'characters' ? letter : letter.set.sole >= 0 ? letter.set.sole : letter.set;
    if (!names.has(key)) names.set(key, `#${letters.push(letter) - 1}`);
    return names.get(key) ?? '';
  };
  const trie = new TrieBuilder();
  for (const word of words) trie.add(word.map(nameOf));
  const dfa = minimize(Dfa.fromArcs(trie.finish()), { complete: false });
  const nodes = Array.from(dfa.alphabet, (name) => letters[Number(String(name).slice(1))]);
  const rows = dfa.rows();
  return { type: 'words', nodes, rows, labels: dfa.labels, order: postorder(rows, 0) };
}
