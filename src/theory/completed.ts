// A DFA read as if a dead state completed it. That state is -1, where `step` sends a missing arc.
import type { Dfa } from '../automata/dfa.js';

export const stepFrom = (dfa: Dfa, state: number, symbol: number): number =>
  state < 0 ? -1 : dfa.step(state, symbol);

export const labelAt = (dfa: Dfa, state: number): number => (state < 0 ? 0 : dfa.labels[state]);
