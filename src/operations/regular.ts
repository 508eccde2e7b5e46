// Concatenation, star and reversal. Each gives an NFA of about the size of its operands.
import { alignSymbols } from '../automata/align.js';
import { type Automaton, checkAutomaton, startsOf } from '../automata/automaton.js';
import { acceptingStates } from '../automata/labels.js';
import { Nfa } from '../automata/nfa.js';
import { joinParts, reverseRows } from '../engine/nfa/regular.js';
import { checkBoth } from './operands.js';

/** A word of `a` followed by a word of `b`, with the labels of `b`. */
export function concat(a: Automaton, b: Automaton): Nfa {
  checkBoth(a, b);
  const [left, right] = alignSymbols(a, b);
  // A hub between the two keeps the epsilon arcs few.
  const { labels, storage } = joinParts(left.alphabet.size, [
    { automaton: left, leadsOn: true },
    { label: 0, starts: startsOf(right), shift: left.stateCount + 1 },
    { automaton: right },
  ]);
  return Nfa.adopt(
    { alphabet: left.alphabet, labels, labelNames: right.labelNames },
    startsOf(left),
    storage,
  );
}

/** Any number of the automaton's words in a row, none included. They get label 1. */
export function star(automaton: Automaton): Nfa {
  checkAutomaton(automaton);
  const { alphabet, stateCount: hub } = automaton;
  const { labels, storage } = joinParts(alphabet.size, [
    { automaton, leadsOn: true },
    { label: 1, starts: startsOf(automaton), shift: 0 },
  ]);
  return Nfa.adopt({ alphabet, labels }, [hub], storage);
}

/** The automaton's words, each read backwards. They get label 1, and the states keep their numbers. */
export function reverse(automaton: Automaton): Nfa {
  checkAutomaton(automaton);
  const { alphabet, stateNames } = automaton;
  const labels = new Uint8Array(automaton.stateCount);
  for (const start of startsOf(automaton)) labels[start] = 1;
  return Nfa.adopt(
    { alphabet, labels, stateNames },
    acceptingStates(automaton.labels),
    reverseRows(automaton),
  );
}
