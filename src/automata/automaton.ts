import { isBytes, isRegExp } from '../support/realms.js';
import { invalidArgument, show } from '../support/errors.js';
import { Dfa } from './dfa.js';
import { Nfa } from './nfa.js';

/** Either kind of automaton. Functions on languages take both. */
export type Automaton = Dfa | Nfa;

/** What was given in place of an automaton, with the way to make one of it. */
export function showMistaken(value: unknown): string {
  if (isRegExp(value)) return 'a RegExp; compileRegex makes one of it';
  return isBytes(value) ? 'bytes; parse makes one of them' : show(value);
}

export function checkAutomaton(value: unknown, what = 'the automaton'): asserts value is Automaton {
  if (value instanceof Dfa || value instanceof Nfa) return;
  throw invalidArgument(`${what} must be a Dfa or an Nfa, not ${showMistaken(value)}`);
}

export function checkDfa(value: unknown, what = 'the automaton'): asserts value is Dfa {
  if (value instanceof Dfa) return;
  const found = value instanceof Nfa ? 'an Nfa; determinize it first' : showMistaken(value);
  throw invalidArgument(`${what} must be a Dfa, not ${found}`);
}

export const startsOf = (automaton: Automaton): readonly number[] =>
  automaton instanceof Dfa ? [automaton.start] : automaton.starts;

/** The same states and arcs, as an Nfa. */
export const asNfa = (automaton: Automaton): Nfa =>
  automaton instanceof Nfa ? automaton : Nfa.adopt(automaton.states(), [automaton.start], automaton.rows());

/** The same states and arcs, as a Dfa if they are deterministic. */
export const narrowed = (nfa: Nfa): Automaton =>
  nfa.isDeterministic ? Dfa.adopt(nfa.states(), nfa.starts[0], nfa.storage) : nfa;
