// Concatenation, star and reversal, as lists of arcs.
import { alignSymbols } from '../automata/align.js';
import { type Automaton, startsOf } from '../automata/automaton.js';
import { Nfa } from '../automata/nfa.js';
import { EPSILON } from '../automata/rows.js';
import { range } from './states.js';

type Arc = readonly [source: number, symbol: number, target: number];

function arcsOf(automaton: Automaton, shift = 0): Arc[] {
  const { sources, symbols, targets } = automaton.toArcs();
  return Array.from(sources, (source, arc) => [source + shift, symbols[arc], targets[arc] + shift]);
}

const statesOf = (automaton: Automaton): number[] => range(automaton.stateCount);
const acceptingOf = (automaton: Automaton): number[] =>
  statesOf(automaton).filter((state) => automaton.labelOf(state) > 0);

/** Epsilon arcs from the accepting states of `automaton` to a new state after its own, and from there to `starts`. */
const hubArcs = (automaton: Automaton, starts: readonly number[]): Arc[] => [
  ...acceptingOf(automaton).map((state): Arc => [state, EPSILON, automaton.stateCount]),
  ...starts.map((start): Arc => [automaton.stateCount, EPSILON, start]),
];

function nfaOf(
  { alphabet }: Automaton,
  arcs: Arc[],
  labels: number[],
  starts: readonly number[],
  labelNames?: Automaton['labelNames'],
): Nfa {
  const [sources, symbols, targets] = range(3).map((column) => arcs.map((arc) => arc[column]));
  return Nfa.fromArcs({ alphabet, sources, symbols, targets, labels, starts, labelNames });
}

/** A word of `a` followed by a word of `b`, with the labels of `b`. */
export function concat(a: Automaton, b: Automaton): Nfa {
  const [left, right] = alignSymbols(a, b);
  const shift = left.stateCount + 1;
  const arcs = [
    ...arcsOf(left),
    ...hubArcs(
      left,
      startsOf(right).map((start) => start + shift),
    ),
    ...arcsOf(right, shift),
  ];
  const labels = [...range(shift).fill(0), ...right.labels];
  return nfaOf(left, arcs, labels, startsOf(left), right.labelNames);
}

/** Any number of the automaton's words in a row. */
export function star(automaton: Automaton): Nfa {
  const arcs = [...arcsOf(automaton), ...hubArcs(automaton, startsOf(automaton))];
  return nfaOf(automaton, arcs, [...statesOf(automaton).fill(0), 1], [automaton.stateCount]);
}

/** The automaton's words, each read backwards. */
export function reverse(automaton: Automaton): Nfa {
  const arcs = arcsOf(automaton).map(([source, symbol, target]): Arc => [target, symbol, source]);
  const starts = new Set(startsOf(automaton));
  return nfaOf(
    automaton,
    arcs,
    statesOf(automaton).map((state) => Number(starts.has(state))),
    acceptingOf(automaton),
  );
}
