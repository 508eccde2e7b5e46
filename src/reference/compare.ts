import { mergeAlphabets } from '../automata/align.js';
import type { Dfa } from '../automata/dfa.js';
import { DEAD, labelOf, range, step } from './minimize.js';

/** A word, and the label that each side gives it. */
interface Difference {
  readonly word: string[];
  readonly labels: [number, number];
}

/** Searches all pairs of states, breadth first in alphabet order, for one whose labels `differ`. */
export function searchPairs(
  [a, b]: readonly [Dfa, Dfa],
  start: readonly [number, number],
  differ: (labels: readonly [number, number]) => boolean,
): Difference | null {
  const { alphabet, inLeft, inRight } = mergeAlphabets(a.alphabet, b.alphabet);
  const queue = [{ p: start[0], q: start[1], parent: -1, symbol: -1 }];
  const seen = new Set([start.join()]);
  for (const [index, { p, q }] of queue.entries()) {
    const labels: [number, number] = [labelOf(a, p), labelOf(b, q)];
    if (differ(labels)) {
      const symbols: number[] = [];
      for (let at = index; at > 0; at = queue[at].parent) symbols.push(queue[at].symbol);
      return { word: alphabet.decode(symbols.reverse()), labels };
    }
    for (const symbol of range(alphabet.size)) {
      const next = [
        inLeft[symbol] < 0 ? DEAD : step(a, p, inLeft[symbol]),
        inRight[symbol] < 0 ? DEAD : step(b, q, inRight[symbol]),
      ];
      if (seen.has(next.join())) continue;
      seen.add(next.join());
      queue.push({ p: next[0], q: next[1], parent: index, symbol });
    }
  }
  return null;
}

const meaning = (dfa: Dfa, label: number): string | null => (label === 0 ? null : dfa.labelNameOf(label));

/** The first of the shortest words to which the two automata give different labels, or null. */
export function counterexample(a: Dfa, b: Dfa): Difference | null {
  return searchPairs([a, b], [a.start, b.start], ([x, y]) => meaning(a, x) !== meaning(b, y));
}

/** Whether the two automata give every word the same label. */
export function equivalent(a: Dfa, b: Dfa): boolean {
  return counterexample(a, b) === null;
}

/** The first of the shortest words that lead `p` and `q` to different labels, or null. */
export function separatingWord(dfa: Dfa, p: number, q: number): string[] | null {
  return searchPairs([dfa, dfa], [p, q], ([x, y]) => x !== y)?.word ?? null;
}

/** Whether every word leads `p` and `q` to the same label. */
export function statesEquivalent(dfa: Dfa, p: number, q: number): boolean {
  return separatingWord(dfa, p, q) === null;
}
