import { mergeAlphabets } from '../alphabet/merge.js';
import type { Automaton } from '../automata/automaton.js';
import type { Dfa } from '../automata/dfa.js';
import { determinize } from './nfa.js';
import { labelOf, range, step } from './states.js';

/** A word, and the label that each side gives it. */
interface Difference {
  readonly word: string[];
  readonly labels: [number, number];
}

type LabelTest = (x: number, y: number) => boolean;

/** Searches all pairs of states, breadth first in alphabet order, for one whose labels `differ`. */
function searchPairs(a: Dfa, b: Dfa, differ: LabelTest, start = [a.start, b.start]): Difference | null {
  const { alphabet, inLeft, inRight } = mergeAlphabets(a.alphabet, b.alphabet);
  const queue = [{ pair: start, parent: -1, symbol: -1 }];
  const seen = new Set([start.join()]);
  for (const [index, { pair }] of queue.entries()) {
    const labels: [number, number] = [labelOf(a, pair[0]), labelOf(b, pair[1])];
    if (differ(...labels)) {
      const symbols: number[] = [];
      for (let at = index; at > 0; at = queue[at].parent) symbols.push(queue[at].symbol);
      return { word: alphabet.decode(symbols.reverse()), labels };
    }
    for (const symbol of range(alphabet.size)) {
      const next = [step(a, pair[0], inLeft[symbol]), step(b, pair[1], inRight[symbol])];
      if (seen.has(next.join())) continue;
      seen.add(next.join());
      queue.push({ pair: next, parent: index, symbol });
    }
  }
  return null;
}

const meaning = (automaton: Automaton, label: number): string | null =>
  label === 0 ? null : automaton.labelNameOf(label);

/** The first of the shortest words to which the two automata give different labels, or null. */
export function counterexample(a: Automaton, b: Automaton): Difference | null {
  return searchPairs(determinize(a), determinize(b), (x, y) => meaning(a, x) !== meaning(b, y));
}

/** Whether the two automata give every word the same label. */
export function equivalent(a: Automaton, b: Automaton): boolean {
  return counterexample(a, b) === null;
}

/** The first of the shortest words that `a` accepts and `b` does not, or null. */
export function subsetCounterexample(a: Automaton, b: Automaton): string[] | null {
  return searchPairs(determinize(a), determinize(b), (x, y) => x > 0 && y === 0)?.word ?? null;
}

/** Whether `b` accepts every word that `a` accepts. */
export function isSubset(a: Automaton, b: Automaton): boolean {
  return subsetCounterexample(a, b) === null;
}

/** The first of the shortest words that lead `p` and `q` to different labels, or null. */
export function separatingWord(dfa: Dfa, p: number, q: number): string[] | null {
  return searchPairs(dfa, dfa, (x, y) => x !== y, [p, q])?.word ?? null;
}

/** Whether every word leads `p` and `q` to the same label. */
export function statesEquivalent(dfa: Dfa, p: number, q: number): boolean {
  return separatingWord(dfa, p, q) === null;
}
