import { alignLabels, alignSymbols } from '../automata/align.js';
import { asNfa, type Automaton } from '../automata/automaton.js';
import { Nfa } from '../automata/nfa.js';
import { EPSILON } from '../automata/rows.js';
import { type Arc, arcsOf } from './arcs.js';
import { range } from './states.js';

interface Options {
  readonly bisimulation?: 'strong' | 'branching' | undefined;
}

/** Whether the first state, of one automaton, and the second, of the other, may still be bisimilar. */
type Relation = (p: number, q: number) => boolean;

/**
 * Whether `q` matches every arc of `p`. If epsilon is hidden, it may first take epsilon arcs through states that are
 * related to `p`, and it need not match an epsilon arc to a state that is related to it.
 */
function matches([left, right]: Arc[][][], related: Relation, hides: boolean, p: number, q: number): boolean {
  const isHidden = (arc: Arc): boolean => hides && arc.symbol === EPSILON;
  const reached = new Set([q]);
  for (const state of reached)
    for (const arc of right[state]) if (isHidden(arc) && related(p, arc.target)) reached.add(arc.target);
  const answers = [...reached].flatMap((state) => right[state]);
  return left[p].every(
    (x) =>
      (isHidden(x) && related(x.target, q)) ||
      answers.some((y) => x.symbol === y.symbol && related(x.target, y.target)),
  );
}

/** The table that marks pairs: `apart[p][q]` if state p of `a` or q of `b` has an arc that the other cannot match. */
function markPairs(a: Nfa, b: Nfa, { bisimulation }: Options): boolean[][] {
  const [left, right] = [arcsOf(a), arcsOf(b)];
  const hides = bisimulation === 'branching';
  const apart = left.map((_, p) => right.map((_, q) => a.labelOf(p) !== b.labelOf(q)));
  const match = (p: number, q: number): boolean =>
    matches([left, right], (x, y) => !apart[x][y], hides, p, q) &&
    matches([right, left], (y, x) => !apart[x][y], hides, q, p);
  for (let changed = true; changed;) {
    changed = false;
    for (const p of left.keys())
      for (const q of right.keys()) if (!apart[p][q] && !match(p, q)) changed = apart[p][q] = true;
  }
  return apart;
}

/** Whether every start state of each automaton is bisimilar to a start state of the other. */
export function bisimilar(a: Automaton, b: Automaton, options: Options = {}): boolean {
  const [left, right] = alignSymbols(asNfa(a), alignLabels(a, asNfa(b)));
  const apart = markPairs(left, right, options);
  return (
    left.starts.every((p) => right.starts.some((q) => !apart[p][q])) &&
    right.starts.every((q) => left.starts.some((p) => !apart[p][q]))
  );
}

/** The quotient of the reachable part by bisimilarity, without state names, and each state's class or -1. */
export function reduceWithMap(
  automaton: Automaton,
  options: Options = {},
): { nfa: Nfa; stateMap: Int32Array } {
  const nfa = asNfa(automaton);
  const arcs = arcsOf(nfa);
  const apart = markPairs(nfa, nfa, options);
  const reachable = new Set(nfa.starts);
  for (const state of reachable) for (const { target } of arcs[state]) reachable.add(target);
  const members = [...reachable].filter((p, index, all) => all.findIndex((q) => !apart[p][q]) === index);
  const classOf = (p: number): number => (reachable.has(p) ? members.findIndex((q) => !apart[p][q]) : -1);
  const kept = [...reachable]
    .flatMap((state) =>
      arcs[state].map(({ symbol, target }) => ({ source: classOf(state), symbol, target: classOf(target) })),
    )
    .filter(
      (arc) => options.bisimulation !== 'branching' || arc.symbol !== EPSILON || arc.source !== arc.target,
    );
  return {
    nfa: Nfa.fromArcs({
      alphabet: nfa.alphabet,
      sources: kept.map((arc) => arc.source),
      symbols: kept.map((arc) => arc.symbol),
      targets: kept.map((arc) => arc.target),
      labels: members.map((state) => nfa.labelOf(state)),
      labelNames: nfa.labelNames,
      starts: nfa.starts.map(classOf),
    }),
    stateMap: Int32Array.from(range(nfa.stateCount), classOf),
  };
}

/** The quotient of the reachable part by bisimilarity, without state names. */
export function reduce(automaton: Automaton, options: Options = {}): Nfa {
  return reduceWithMap(automaton, options).nfa;
}
