// Brings an automaton into a form that a format can hold, or refuses it: names for states, a single start, plain
// labels, and symbols one code point at a time.
import { Alphabet } from '../../alphabet/alphabet.js';
import { recode } from '../../automata/align.js';
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { bitsOf } from '../../automata/labels.js';
import { BYTES_PER_NAME, NamePool, shortenedName } from '../../automata/names.js';
import { Nfa } from '../../automata/nfa.js';
import { EPSILON } from '../../automata/rows.js';
import { joinParts } from '../../engine/nfa/regular.js';
import { membersOf } from '../../operations/words/words.js';
import { showCount } from '../../support/errors.js';
import { checkItems } from '../../support/heap.js';
import type { Format } from '../options.js';
import { cannotHold } from './diagnostics.js';

/** The most code points that a format without classes is given for the classes of one automaton. */
const MOST_MEMBERS = 4096;

/** A distinct name for each state: its own where it has one, or else `q0`, `q1` and so on. */
export function distinctNames(
  { stateNames, stateCount }: Automaton,
  spell = (name: string, _state: number): string => name,
): string[] {
  checkItems(stateCount, 2 * BYTES_PER_NAME, 'the names of the states');
  if (stateNames === undefined) return Array.from({ length: stateCount }, (_, state) => `q${state}`);
  const pool = new NamePool();
  return stateNames
    .map(spell)
    .map((name, state) => pool.claim(name === '' || pool.has(name) ? `${name}q${state}` : name));
}

/** `distinctNames` for a format that repeats a name on every arc, where a very long one would swamp the output. */
export const repeatableNames = (automaton: Automaton): string[] =>
  distinctNames(automaton, (name, state) => shortenedName(name, `q${state}`));

/** The automaton itself if it has one start, or else with a new last state that leads to each on epsilon. */
export function withOneStart(automaton: Automaton): Automaton {
  const starts = startsOf(automaton);
  if (starts.length === 1) return automaton;
  const { stateCount: start, stateNames } = automaton;
  const { labels, storage } = joinParts(automaton.alphabet.size, [
    { automaton },
    { label: 0, starts, shift: 0 },
  ]);
  return Nfa.adopt(
    { ...automaton.states(), labels, stateNames: stateNames?.concat('start') },
    [start],
    storage,
  );
}

/** The symbols that some arc carries, in order; epsilon is not among them. */
export function usedSymbols(automaton: Automaton): number[] {
  const { size } = automaton.alphabet;
  const { symbols, targets } = automaton.storage;
  const used = new Uint8Array(size + 1).fill(1, 0, 1);
  for (let arc = 0, unused = size; arc < targets.length && unused > 0; arc++) {
    const index = 1 + (symbols === null ? arc % size : symbols[arc]);
    if (targets[arc] < 0 || used[index]) continue;
    used[index] = 1;
    unused--;
  }
  const list: number[] = [];
  for (let symbol = 0; symbol < size; symbol++) if (used[symbol + 1]) list.push(symbol);
  return list;
}

/** The automaton with each class that it uses replaced by its members, and without the other classes. */
export function withoutClasses<Kind extends Automaton>(automaton: Kind, format: Format): Kind {
  const { alphabet } = automaton;
  if (alphabet.isNumbered || [...alphabet].every((symbol) => typeof symbol === 'string')) return automaton;
  const used = new Set(usedSymbols(automaton));
  const names: string[] = [];
  const origins: number[] = [];
  for (let index = 0, memberCount = 0; index < alphabet.size; index++) {
    const symbol = alphabet.symbolAt(index);
    if (typeof symbol !== 'string' && !used.has(index)) continue;
    if (typeof symbol !== 'string' && (memberCount += symbol.size) > MOST_MEMBERS) {
      throw cannotHold(
        format,
        `classes, and these have more than ${showCount(MOST_MEMBERS)} members to list`,
      );
    }
    for (const name of membersOf(alphabet, index)) origins[names.push(name) - 1] = index;
  }
  return recode(automaton, Alphabet.from(names).withNumbering(alphabet.numbering), origins);
}

export const hasEpsilonArcs = ({ storage }: Automaton): boolean =>
  storage.symbols?.includes(EPSILON) ?? false;

/** Whether its states only accept and reject. */
export function hasPlainLabels(automaton: Automaton): boolean {
  const bits = bitsOf(automaton.labels);
  return bits === 0 || (bits === 1 && automaton.labelNameOf(1) === '1');
}

export function checkPlainLabels(automaton: Automaton, format: Format): void {
  if (!hasPlainLabels(automaton)) throw cannotHold(format, 'labels other than accept and reject');
}

export function checkNoFormulas(automaton: Automaton, format: Format): void {
  if (automaton.alphabet.isBoolean) throw cannotHold(format, 'symbols that are Boolean formulas');
}
