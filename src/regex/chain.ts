// Most of the alternatives in real patterns are keywords, or other plain sequences of sets. Such a sequence is its own
// minimal DFA, and the classes of its sets are the coarsest that it allows, so the engine has nothing to do.
import type { Alphabet } from '../alphabet/alphabet.js';
import { Dfa } from '../automata/dfa.js';
import type { CharacterSet } from '../pattern/character-set.js';
import type { Hir } from '../pattern/hir.js';
import { RowCollector } from './row-collector.js';
import type { Setting } from './unfold.js';

/** Appends to `sets` those that `hir` reads one after another. Returns whether that is all it does. */
function collectChain(hir: Hir, sets: CharacterSet[]): boolean {
  if (hir.type === 'characters') return sets.push(hir.set) > 0;
  return hir.type === 'sequence' && hir.nodes.every((part) => collectChain(part, sets));
}

/** The minimal DFA of `hir`, or null unless it is a chain of at most `maxStates` states that accepts some text. */
export function chainOf(hir: Hir, alphabet: Alphabet, setting: Setting, maxStates: number): Dfa | null {
  const sets: CharacterSet[] = [];
  if (!collectChain(hir, sets) || sets.length >= maxStates) return null;
  const arcs = new RowCollector();
  for (let state = 0; state < sets.length; state++) {
    const symbols = setting.symbolsOf(sets[state]);
    if (symbols.length === 0) return null;
    setting.spend(symbols.length);
    for (let i = 0; i < symbols.length; i++) arcs.add(symbols[i], state + 1);
    arcs.endRow();
  }
  arcs.endRow();
  const labels = new Uint8Array(sets.length + 1);
  labels[sets.length] = 1;
  return Dfa.adopt({ alphabet, labels }, 0, arcs.finish());
}
