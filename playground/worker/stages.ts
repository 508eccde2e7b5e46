// An NFA, its DFA and the minimal DFA, with their pictures and the rounds that lead from the second to the third.
import { type Automaton, determinize, Dfa, minimize, minimizeWithMap, NerodeError } from 'nerode';
import { type Format, serialize } from 'nerode/formats';
import { refinementRounds } from 'nerode/theory';
import {
  counted,
  fillsOf,
  minimizationSections,
  MOST_EXPLAINED_STATES,
  type Picture,
  pictureOf,
  reachablePart,
  readWord,
  roundText,
  sectionsHtml,
  setIn,
  sizeOf,
  subjectOf,
} from '#explain';
import { advice, attempt, type Note, note } from './notes.js';
import { automatonOf, type Input, isSearchable, LIMITS, read } from './reading.js';

export type Stage = 'nfa' | 'before' | 'after';

export interface Round {
  readonly text: string;
  /** By state of the DFA and of the minimal DFA, as Graphviz writes a colour. */
  readonly before: readonly (string | undefined)[];
  readonly after: readonly (string | undefined)[];
}

/** All that can be said before any picture is laid out. */
export interface Outline {
  readonly notes: readonly Note[];
  /** A stage that would look like its neighbour is not drawn. */
  readonly figures: Partial<Record<Stage, { readonly caption: string; readonly isDrawn: boolean }>>;
  readonly rounds: readonly Round[];
  readonly sections: string;
}

export type Progress = { readonly whyNone: Note } | Outline | (Picture & { readonly stage: Stage });

const MEANINGS = {
  whole: 'These automata accept the texts that the regex matches from end to end.',
  search: 'These automata accept the texts in which a search for the regex finds a match.',
};

function roundsOf(dfa: Dfa, stateMap: Int32Array): Round[] {
  const rounds = refinementRounds(dfa);
  return rounds.map((blocks, round) => {
    const groups = Array.from({ length: dfa.stateCount }, (_, state) =>
      blocks.findIndex((block) => block.includes(state)),
    );
    const before = fillsOf(groups);
    const after: (string | undefined)[] = [];
    stateMap.forEach((merged, state) => merged >= 0 && (after[merged] = before[state]));
    const meaning =
      round === rounds.length - 1
        ? 'Nothing splits further, so states of one colour merge.'
        : `No word of up to ${counted(round, 'symbol')} tells states of one colour apart.`;
    return { text: `Round ${round}: ${roundText(dfa, rounds, round)}. ${meaning}`, before, after };
  });
}

/** Names a few states, and counts many. */
const some = (dfa: Dfa, states: readonly number[]): string =>
  states.length <= 6 ? setIn(dfa, states) : counted(states.length, 'state');

function outlineOf(automaton: Automaton): {
  outline: Omit<Outline, 'notes'>;
  automata: Record<Stage, Automaton>;
} {
  const whole = determinize(automaton, LIMITS);
  const subject = whole.stateCount <= MOST_EXPLAINED_STATES ? subjectOf(automaton, LIMITS) : null;
  const { part: dfa, dropped } = subject ? reachablePart(subject.dfa) : { part: whole, dropped: [] };
  const { dfa: minimal, stateMap } = minimizeWithMap(dfa);
  const dead = Array.from(stateMap.keys()).filter((state) => stateMap[state] < 0);
  const isSame = minimal.stateCount === dfa.stateCount && minimal.arcCount === dfa.arcCount;

  const figures: Outline['figures'] = {};
  const describe = (stage: Stage, heading: string, remark: string | false, isDrawn = true): void => {
    figures[stage] = { caption: remark ? `${heading}. ${remark}.` : `${heading}.`, isDrawn };
  };
  if (!(automaton instanceof Dfa)) {
    const remark =
      automaton.stateCount === 0
        ? 'It accepts nothing'
        : automaton.isDeterministic && 'It has no choice to make, so it is the DFA below';
    describe('nfa', `NFA: ${sizeOf(automaton)}`, remark, !remark);
  }
  const unreached =
    subject !== null && dropped.length > 0 && `Left out as unreachable: ${some(subject.dfa, dropped)}`;
  describe(
    'before',
    `${automaton instanceof Dfa ? 'Your DFA' : 'Subset construction'}: ${sizeOf(dfa)}`,
    unreached,
  );
  const why = subject ? 'dead, for no word is accepted from there' : 'dead or unreachable';
  const remark = isSame
    ? 'No states merge, so it is the DFA above'
    : dead.length > 0 && `Dropped as ${why}: ${some(dfa, dead)}`;
  describe('after', `Minimal DFA: ${sizeOf(minimal)}`, remark, !isSame);

  const automata = { nfa: automaton, before: dfa, after: minimal };
  if (subject === null) return { outline: { figures, rounds: [], sections: '' }, automata };
  const [unreachable, ...steps] = minimizationSections(subject.dfa);
  const sections = sectionsHtml([...subject.preface, ...steps, unreachable]);
  return { outline: { figures, rounds: roundsOf(dfa, stateMap), sections }, automata };
}

/** Gives the outline, and then each picture: the smallest first, for Graphviz can take seconds over the others. */
export async function* explain(input: Input): AsyncGenerator<Progress, void, void> {
  const { automaton, notes: doubts } = read(input);
  if (automaton === null) {
    const why =
      doubts.length === 0
        ? 'Type a regex or a table, or load an example.'
        : 'There is nothing to show until the input is corrected.';
    return yield { whyNone: note('hint', why) };
  }
  const made = attempt(() => outlineOf(automaton));
  if (made instanceof NerodeError)
    return yield { whyNone: note('hint', 'This automaton is too large: ', ...advice(made.message), '.') };
  const { outline, automata } = made;
  const notes = isSearchable(input) ? [note('hint', MEANINGS[input.match])] : [];
  if (doubts.some(({ tone }) => tone === 'doubt'))
    notes.push(note('doubt', 'Your input may not be read as you meant it. See the note under its box.'));
  yield { ...outline, notes };
  const stages = (['nfa', 'before', 'after'] as const).toSorted(
    (p, q) => automata[p].arcCount - automata[q].arcCount,
  );
  for (const stage of stages) {
    const figure = outline.figures[stage];
    if (figure?.isDrawn) yield { stage, ...(await pictureOf(figure.caption, automata[stage])) };
  }
}

/** The states of the two drawn DFAs to which a word leads; none if the DFA is too large to explain. */
export function statesAfter(automaton: Automaton, word: string): number[] {
  const whole = attempt(() => determinize(automaton, { maxStates: MOST_EXPLAINED_STATES }));
  if (whole instanceof NerodeError || whole.stateCount > MOST_EXPLAINED_STATES) return [];
  const { part } = reachablePart(whole);
  return [part, minimize(part)].map((dfa) => dfa.run(readWord(word, dfa.alphabet, undefined)));
}

/** Gives the minimal DFA as the text of a file, or the reason why that format cannot hold it. */
export function* saveMinimal({
  format,
  ...input
}: Input & { format: Format }): Generator<string | Note, void, void> {
  const text = attempt(() => {
    const whole = determinize(automatonOf(input), LIMITS);
    return serialize(
      minimize(whole.stateCount <= MOST_EXPLAINED_STATES ? reachablePart(whole).part : whole),
      format,
    );
  });
  yield text instanceof NerodeError ? note('bad', ...advice(text.message)) : (text as string);
}
