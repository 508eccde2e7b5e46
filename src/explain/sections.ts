// What `nerode explain` and the playground say, apart from how it is laid out.
import { codePointOf } from '../alphabet/word.js';
import { Dfa } from '../automata/dfa.js';
import { visible } from '../formats/shared/markup.js';
import { minimizeWithMap } from '../operations/minimize.js';
import { morphism } from '../theory/morphism.js';
import { nerodeClasses } from '../theory/nerode-classes.js';
import { distinguishingTable, forwardClosure, type Pair } from '../theory/pairs.js';
import { type Partition, refinementRounds } from '../theory/partitions.js';
import { escapeInvisible, outputOf } from './words.js';

export interface Section {
  readonly title: string;
  readonly text: string;
  /** The first row is the header. */
  readonly table?: readonly (readonly string[])[] | undefined;
}

/** The cell of two equivalent states. */
export const EQUIVALENT = '≡';

const nameIn = (dfa: Dfa, state: number): string => (state < 0 ? '∅' : visible(dfa.nameOf(state)));
export const setIn = (dfa: Dfa, states: readonly number[]): string =>
  `{${states.map((state) => nameIn(dfa, state)).join(', ')}}`;

function spelled(word: readonly string[]): string {
  if (word.length === 0) return 'ε';
  const names = word.map((name) =>
    word.length === 1 && (name === 'ε' || name === EQUIVALENT) ? `"${name}"` : escapeInvisible(visible(name)),
  );
  return names.join(word.every((name) => codePointOf(name) >= 0) ? '' : ' ');
}

/** The states that some word reaches, in their old order and with their old names. */
export function reachablePart(dfa: Dfa): { part: Dfa; dropped: number[] } {
  const identity = morphism(dfa, dfa);
  const states = Array.from(dfa.labels.keys());
  const kept = states.filter((state) => identity.exists && identity.map[state] !== null);
  const { size } = dfa.alphabet;
  const part = Dfa.fromTable({
    ...dfa.states(),
    transitions: kept.flatMap((state) =>
      Array.from({ length: size }, (_, symbol) => kept.indexOf(dfa.step(state, symbol))),
    ),
    labels: kept.map((state) => dfa.labels[state]),
    stateNames: kept.map((state) => dfa.nameOf(state)),
    start: kept.indexOf(dfa.start),
  });
  return { part, dropped: states.filter((state) => !kept.includes(state)) };
}

/**
 * The blocks of a round. Missing arcs lead to a dead state that no block lists. If only that state splits off, the
 * round looks like the one before, although later rounds depend on it.
 */
export function roundText(dfa: Dfa, rounds: readonly Partition[], round: number): string {
  const blocks = rounds[round].map((block) => setIn(dfa, block)).join(' ');
  const looksSame = round > 0 && rounds[round].length === rounds[round - 1].length;
  return looksSame ? `${blocks} (only the dead state, where missing arcs lead, splits off)` : blocks;
}

function roundsSection(dfa: Dfa): Section {
  const rounds = refinementRounds(dfa);
  return {
    title: 'Rounds',
    text: `After round i, states share a block if no word of up to i symbols tells them apart. Round ${rounds.length} changes nothing.`,
    table: [['round', 'blocks'], ...rounds.map((_, round) => [String(round), roundText(dfa, rounds, round)])],
  };
}

function pairsSection(dfa: Dfa): Section {
  const names = Array.from(dfa.labels, (_, state) => nameIn(dfa, state));
  const rows = distinguishingTable(dfa).map((row, p) => [
    names[p],
    ...row.slice(0, p).map((cell) => (cell ? spelled(cell.word) : EQUIVALENT)),
  ]);
  if (rows.length === 1) return { title: 'Pairs', text: 'There is only one state.' };
  return {
    title: 'Pairs',
    text: `A shortest word that tells each pair apart; its length is the round that does. ${EQUIVALENT} marks equivalent states.`,
    table: [['', ...names.slice(0, -1)], ...rows.slice(1)],
  };
}

function classesSection(dfa: Dfa): Section {
  const { stateMap } = minimizeWithMap(dfa, { complete: true });
  const rows = nerodeClasses(dfa).map(({ word, label }, index) => {
    const members = Array.from(stateMap.keys()).filter((state) => stateMap[state] === index);
    const verdict = visible(outputOf(dfa, label) ?? (label === 0 ? 'rejected' : 'accepted'));
    return [members.length > 0 ? setIn(dfa, members) : 'missing arcs', spelled(word), verdict];
  });
  return {
    title: 'Classes',
    text: `The words fall into ${rows.length === 1 ? 'one class' : `${rows.length} classes`}, one for each state of the minimal complete DFA.`,
    table: [['states', 'shortest word', 'its words are'], ...rows],
  };
}

export function minimizationSections(dfa: Dfa): Section[] {
  const { part, dropped } = reachablePart(dfa);
  const text =
    dropped.length === 0
      ? 'Every state is reachable.'
      : `No word reaches ${setIn(dfa, dropped)}, which the steps below leave out.`;
  return [
    { title: 'Unreachable states', text },
    roundsSection(part),
    pairsSection(part),
    classesSection(part),
  ];
}

export function closureSection(dfa: Dfa, p: number, q: number): Section {
  const { equivalent, steps } = forwardClosure(dfa, p, q);
  const pairOf = (pair: Pair): string => `(${pair.map((state) => nameIn(dfa, state)).join(', ')})`;
  const last = steps[steps.length - 1];
  const outcomes = { merged: 'merge', known: 'already one', bad: 'labels differ' };
  return {
    title: `Forward closure of ${pairOf([p, q])}`,
    text: equivalent
      ? 'The states are equivalent: merging them, and all that follows from it, never joins different labels.'
      : `The states are not equivalent: ${spelled(last.word)} leads them to ${pairOf(last.pair)}, whose labels differ.`,
    table: [
      ['pair', 'word', 'step', 'merged so far', 'stack, top first'],
      ...steps.map(({ pair, word, outcome, partition, stack }) => [
        pairOf(pair),
        spelled(word),
        outcomes[outcome],
        partition
          .filter((block) => block.length > 1)
          .map((block) => setIn(dfa, block))
          .join(' '),
        stack.toReversed().map(pairOf).join(' '),
      ]),
    ],
  };
}
