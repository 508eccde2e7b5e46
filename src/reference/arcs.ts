import type { Nfa } from '../automata/nfa.js';
import { range } from './states.js';

export interface Arc {
  readonly symbol: number;
  readonly target: number;
}

/** By state, its arcs. */
export function arcsOf(nfa: Nfa): Arc[][] {
  const { sources, symbols, targets } = nfa.toArcs();
  const arcs = range(nfa.stateCount).map((): Arc[] => []);
  sources.forEach((source, arc) => arcs[source].push({ symbol: symbols[arc], target: targets[arc] }));
  return arcs;
}
