import { alignLabels, alignSymbols } from '../automata/align.js';
import { asNfa, type Automaton } from '../automata/automaton.js';
import { Nfa } from '../automata/nfa.js';
import { type Arc, arcsOf } from './arcs.js';
import { range } from './states.js';

/** The table that marks pairs: `apart[p][q]` if state p of `a` or q of `b` has an arc that the other cannot match. */
function markPairs(a: Nfa, b: Nfa): boolean[][] {
  const [left, right] = [arcsOf(a), arcsOf(b)];
  const apart = left.map((_, p) => right.map((_, q) => a.labelOf(p) !== b.labelOf(q)));
  const match = (x: Arc, y: Arc): boolean => x.symbol === y.symbol && !apart[x.target][y.target];
  for (let changed = true; changed;) {
    changed = false;
    for (const [p, xs] of left.entries()) {
      for (const [q, ys] of right.entries()) {
        if (apart[p][q]) continue;
        const matched =
          xs.every((x) => ys.some((y) => match(x, y))) && ys.every((y) => xs.some((x) => match(x, y)));
        if (!matched) changed = apart[p][q] = true;
      }
    }
  }
  return apart;
}

/** Whether every start state of each automaton is bisimilar to a start state of the other. */
export function bisimilar(a: Automaton, b: Automaton): boolean {
  const [left, right] = alignSymbols(asNfa(a), alignLabels(a, asNfa(b)));
  const apart = markPairs(left, right);
  return (
    left.starts.every((p) => right.starts.some((q) => !apart[p][q])) &&
    right.starts.every((q) => left.starts.some((p) => !apart[p][q]))
  );
}

/** The quotient of the reachable part by bisimilarity, without state names, and each state's class or -1. */
export function reduceWithMap(automaton: Automaton): { nfa: Nfa; stateMap: Int32Array } {
  const nfa = asNfa(automaton);
  const arcs = arcsOf(nfa);
  const apart = markPairs(nfa, nfa);
  const reachable = new Set(nfa.starts);
  for (const state of reachable) for (const { target } of arcs[state]) reachable.add(target);
  const members = [...reachable].filter((p, index, all) => all.findIndex((q) => !apart[p][q]) === index);
  const classOf = (p: number): number => (reachable.has(p) ? members.findIndex((q) => !apart[p][q]) : -1);
  const kept = members.flatMap((state, source) => arcs[state].map((arc) => ({ source, ...arc })));
  return {
    nfa: Nfa.fromArcs({
      alphabet: nfa.alphabet,
      sources: kept.map((arc) => arc.source),
      symbols: kept.map((arc) => arc.symbol),
      targets: kept.map((arc) => classOf(arc.target)),
      labels: members.map((state) => nfa.labelOf(state)),
      labelNames: nfa.labelNames,
      starts: nfa.starts.map(classOf),
    }),
    stateMap: Int32Array.from(range(nfa.stateCount), classOf),
  };
}

/** The quotient of the reachable part by bisimilarity, without state names. */
export function reduce(automaton: Automaton): Nfa {
  return reduceWithMap(automaton).nfa;
}
