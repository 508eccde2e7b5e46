import { alignLabels, alignSymbols } from '../automata/align.js';
import { checkDfa } from '../automata/automaton.js';
import type { Dfa } from '../automata/dfa.js';
import { findSeparator } from '../engine/compare.js';

/** A word on which two automata differ. */
export interface Counterexample {
  readonly word: string[];
  /** The label that each automaton gives the word: 0 where it rejects. */
  readonly labels: [number, number];
}

function labelOfWord(dfa: Dfa, word: string[]): number {
  const state = dfa.run(word);
  return state < 0 ? 0 : dfa.labels[state];
}

export function counterexample(a: Dfa, b: Dfa): Counterexample | null {
  checkDfa(a, 'the first automaton');
  checkDfa(b, 'the second automaton');
  const [left, right] = alignSymbols(a, alignLabels(a, b));
  const symbols = findSeparator(left, left.start, right, right.start);
  if (symbols === null) return null;
  const word = left.alphabet.decode(symbols);
  return { word, labels: [labelOfWord(a, word), labelOfWord(b, word)] };
}

export function equivalent(a: Dfa, b: Dfa): boolean {
  return counterexample(a, b) === null;
}

/** The first of the shortest words that lead states `p` and `q` to different labels; null if there is none. */
export function separatingWord(dfa: Dfa, p: number, q: number): string[] | null {
  checkDfa(dfa);
  dfa.checkState(p);
  dfa.checkState(q);
  const symbols = findSeparator(dfa, p, dfa, q);
  return symbols && dfa.alphabet.decode(symbols);
}

/** Whether every word leads states `p` and `q` to the same label. */
export function statesEquivalent(dfa: Dfa, p: number, q: number): boolean {
  return separatingWord(dfa, p, q) === null;
}
