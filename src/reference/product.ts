import { mergeAlphabets } from '../alphabet/merge.js';
import type { Automaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { determinize } from './nfa.js';
import { labelOf, step } from './states.js';

/** The complete DFA of pairs of states, which `combine` labels from the labels of both. */
export function product(
  a: Automaton,
  b: Automaton,
  combine: (x: number, y: number) => number | boolean,
): Dfa {
  const [left, right] = [determinize(a), determinize(b)];
  const { alphabet, inLeft, inRight } = mergeAlphabets(a.alphabet, b.alphabet);
  return Dfa.explore({
    alphabet,
    start: [left.start, right.start],
    step: ([p, q], symbol) => [step(left, p, inLeft[symbol]), step(right, q, inRight[symbol])],
    label: ([p, q]) => combine(labelOf(left, p), labelOf(right, q)),
  });
}

/** The complete DFA that gives each word what `change` makes of its label. */
export function mapLabels(automaton: Automaton, change: (label: number) => number | boolean): Dfa {
  return product(automaton, automaton, (label) => change(label));
}
