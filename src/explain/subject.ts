// The DFA that an explanation is about.
import type { Automaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { shortenedName } from '../automata/names.js';
import { determinize } from '../operations/determinize.js';
import type { LimitOptions } from '../operations/options.js';
import { overLimit, showCount } from '../support/errors.js';
import type { Section } from './sections.js';
import { sizeOf } from './words.js';

export const MOST_EXPLAINED_STATES = 150;

export interface Subject {
  /** The automaton, determinized; and the same with its long names shortened. */
  readonly given: Dfa;
  readonly dfa: Dfa;
  /** Says so if it had to be determinized. */
  readonly preface: readonly Section[];
}

export function subjectOf(automaton: Automaton, limits: LimitOptions): Subject {
  const given = determinize(automaton, limits);
  if (given.stateCount > MOST_EXPLAINED_STATES) {
    throw overLimit(
      `explain shows every pair of states, and takes ${MOST_EXPLAINED_STATES} states, not ${showCount(given.stateCount)}; try minimize --verify`,
    );
  }
  const stateNames = given.stateNames?.map((name, state) => shortenedName(name, `q${state}`));
  const dfa = Dfa.adopt({ ...given.states(), stateNames }, given.start, given.storage, given.arcCount);
  const text = `This is an NFA of ${sizeOf(automaton)}. What follows is about its DFA, of ${sizeOf(dfa)}.`;
  return { given, dfa, preface: given === automaton ? [] : [{ title: 'Determinization', text }] };
}
