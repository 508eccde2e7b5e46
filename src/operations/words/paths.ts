// Questions that a search of the arcs answers, for an NFA as cheaply as for a DFA. Each stops at its answer.
import { type Automaton, checkAutomaton } from '../../automata/automaton.js';
import { acceptsSomeWord, findShortestWord, hasUsefulCycle } from '../../engine/paths/questions.js';

/** The first of the shortest words that the automaton accepts, in alphabet order; null if it accepts none. */
export function shortestWord(automaton: Automaton): string[] | null {
  checkAutomaton(automaton);
  const symbols = findShortestWord(automaton);
  return symbols && automaton.alphabet.decode(symbols);
}

/** Whether the automaton accepts no word. */
export function isEmpty(automaton: Automaton): boolean {
  checkAutomaton(automaton);
  return !acceptsSomeWord(automaton);
}

/** Whether the automaton accepts only finitely many words. */
export function isFinite(automaton: Automaton): boolean {
  checkAutomaton(automaton);
  return !hasUsefulCycle(automaton);
}
