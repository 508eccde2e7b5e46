// A DFA read as if it were complete.
import type { Dfa } from '../automata/dfa.js';

/** The state to which missing arcs lead. It rejects every word. */
export const DEAD = -1;

export const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** Symbol -1 is one that the alphabet lacks. */
export const step = (dfa: Dfa, state: number, symbol: number): number =>
  state === DEAD ? DEAD : dfa.step(state, symbol);

export const labelOf = (dfa: Dfa, state: number): number => (state === DEAD ? 0 : dfa.labelOf(state));
