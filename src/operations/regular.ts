// Concatenation, star and reversal. Each gives an NFA of about the size of its operands.
import { alignSymbols } from '../automata/align.js';
import { type Automaton, checkAutomaton, startsOf } from '../automata/automaton.js';
import { ArcCollector } from '../automata/build/arc-collector.js';
import type { Nfa } from '../automata/nfa.js';
import { EPSILON } from '../automata/rows.js';
import { checkBoth } from './operands.js';

export function acceptingStates(automaton: Automaton): number[] {
  const states: number[] = [];
  automaton.labels.forEach((label, state) => label > 0 && states.push(state));
  return states;
}

/** Leads from the accepting states of `from` to `starts` by way of `hub`, which keeps the arcs few. */
function link(arcs: ArcCollector, from: Automaton, hub: number, starts: readonly number[]): void {
  for (const state of acceptingStates(from)) arcs.add(state, EPSILON, hub);
  for (const start of starts) arcs.add(hub, EPSILON, start);
}

/** A word of `a` followed by a word of `b`, with the labels of `b`. */
export function concat(a: Automaton, b: Automaton): Nfa {
  checkBoth(a, b);
  const [left, right] = alignSymbols(a, b);
  const shift = left.stateCount + 1;
  const arcs = new ArcCollector().addRows(left.rows()).addRows(right.rows(), shift);
  link(
    arcs,
    left,
    left.stateCount,
    startsOf(right).map((start) => start + shift),
  );
  const labels = new Int32Array(shift + right.stateCount);
  labels.set(right.labels, shift);
  return arcs.toNfa({ alphabet: left.alphabet, labels, labelNames: right.labelNames }, startsOf(left));
}

/** Any number of the automaton's words in a row, none included. They get label 1. */
export function star(automaton: Automaton): Nfa {
  checkAutomaton(automaton);
  const hub = automaton.stateCount;
  const arcs = new ArcCollector().addRows(automaton.rows());
  link(arcs, automaton, hub, startsOf(automaton));
  return arcs.toNfa({ alphabet: automaton.alphabet, labels: new Int32Array(hub + 1).fill(1, hub) }, [hub]);
}

/** The automaton's words, each read backwards. They get label 1, and the states keep their numbers. */
export function reverse(automaton: Automaton): Nfa {
  checkAutomaton(automaton);
  const { alphabet, stateNames } = automaton;
  const labels = new Int32Array(automaton.stateCount);
  for (const start of startsOf(automaton)) labels[start] = 1;
  return new ArcCollector()
    .addReversed(automaton.rows())
    .toNfa({ alphabet, labels, stateNames }, acceptingStates(automaton));
}
