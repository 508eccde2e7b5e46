import type { Automaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { EPSILON } from '../automata/rows.js';
import { arcsOf } from './arcs.js';

/** The subset construction, without the empty set. The lowest positive label wins. */
export function determinize(automaton: Automaton): Dfa {
  if (automaton instanceof Dfa) return automaton;
  const arcs = arcsOf(automaton);
  const targetsOn = (state: number, symbol: number): number[] =>
    arcs[state].filter((arc) => arc.symbol === symbol).map((arc) => arc.target);
  const closure = (states: readonly number[]): number[] => {
    const closed = new Set(states);
    for (const state of closed) for (const target of targetsOn(state, EPSILON)) closed.add(target);
    return [...closed].sort((a, b) => a - b);
  };
  const { alphabet, labelNames, kind } = automaton;
  const explored = Dfa.explore({
    alphabet,
    start: closure(automaton.starts),
    step: (states, symbol) => {
      const next = closure(states.flatMap((state) => targetsOn(state, symbol)));
      return next.length > 0 ? next : null;
    },
    label: (states) => {
      const labels = states.map((state) => automaton.labelOf(state));
      return labels.filter((label) => label > 0).sort((a, b) => a - b)[0] ?? 0;
    },
  });
  return Dfa.fromArcs({ ...explored.toArcs(), labelNames, kind });
}
