// The DFA that an explanation is about.
import type { Automaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { shortenedName } from '../automata/names.js';
import type { Nfa } from '../automata/nfa.js';
import { setStepsOf } from '../automata/run/nfa-run.js';
import { visible } from '../formats/shared/markup.js';
import { determinize } from '../operations/determinize.js';
import type { LimitOptions } from '../operations/options.js';
import { overLimit, showCount } from '../support/errors.js';
import type { Section } from './sections.js';
import { sizeOf } from './words.js';

export const MOST_EXPLAINED_STATES = 150;
const MOST_SHOWN_MEMBERS = 20;

export interface Subject {
  /** The automaton, determinized; and the same with its long names shortened. */
  readonly given: Dfa;
  readonly dfa: Dfa;
  /** Says so if it had to be determinized. */
  readonly preface: readonly Section[];
}

/** By state of the NFA's DFA, which is numbered breadth first, the set that it stands for. */
function setsOf(nfa: Nfa, dfa: Dfa): string[] {
  const { start, step } = setStepsOf(nfa);
  const { sources, symbols, targets } = dfa.toArcs();
  const sets = [start];
  targets.forEach((target, arc) => (sets[target] ??= step(sets[sources[arc]], symbols[arc])));
  return sets.map((set) => {
    const names = Array.from(set.subarray(0, MOST_SHOWN_MEMBERS), (state) =>
      visible(shortenedName(nfa.nameOf(state), `q${state}`)),
    );
    return `{${names.join(', ')}${set.length > names.length ? ', …' : ''}}`;
  });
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
  if (automaton instanceof Dfa) return { given, dfa, preface: [] };
  const text = `This is an NFA of ${sizeOf(automaton)}. What follows is about its DFA, of ${sizeOf(dfa)}.`;
  const table = [
    ['state', 'stands for'],
    ...setsOf(automaton, dfa).map((set, state) => [dfa.nameOf(state), set]),
  ];
  return { given, dfa, preface: [{ title: 'Determinization', text, table }] };
}
