// Lists words depth first, which is code-point order.
import type { Automaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { targetOf } from '../automata/rows.js';
import { setStepsOf } from '../automata/run/nfa-run.js';
import { checkItems } from '../support/heap.js';
import type { WordGraph } from './word-graph.js';

/** An automaton that runs along, and keeps the walk to its own words. Equal states have equal texts. */
export interface Filter<State> {
  readonly start: State;
  step(state: State, codePoint: number): State | null;
  accepts(state: State): boolean;
}

export const EVERY_WORD: Filter<0> = { start: 0, step: () => 0, accepts: () => true };

export function filterOf(automaton: Automaton): Filter<unknown> {
  const { alphabet, labels } = automaton;
  if (automaton instanceof Dfa) {
    return {
      start: automaton.start,
      step(state: number, codePoint) {
        const symbol = alphabet.indexOfCodePoint(codePoint);
        const target = symbol < 0 ? -1 : targetOf(automaton.storage, alphabet.size, state, symbol);
        return target < 0 ? null : target;
      },
      accepts: (state: number) => labels[state] > 0,
    };
  }
  const { start, step } = setStepsOf(automaton);
  return {
    start,
    step(states: Int32Array, codePoint) {
      const next = step(states, alphabet.indexOfCodePoint(codePoint));
      return next.length === 0 ? null : next;
    },
    accepts: (states: Int32Array) => states.some((state) => labels[state] > 0),
  };
}

interface Frame<State> {
  readonly state: number;
  readonly filtered: State;
  readonly word: string;
  /** How many words had been found when it was entered. */
  readonly foundBefore: number;
  /** The next character to try, and its arc. */
  arc: number;
  codePoint: number;
}

/** A state with at least this many words is worth remembering, where the filter took none of them. */
const LEAST_REMEMBERED = 256;
const MOST_REMEMBERED_CHARACTERS = 2 ** 22;

/** The words from `root` on, each after `prefix`. */
export function* wordsFrom<State>(
  graph: WordGraph,
  root: number,
  prefix: string,
  filter: Filter<State>,
): Generator<string, void> {
  const { offsets, firsts, lasts, targets, labels, counts } = graph;
  const path: Frame<State>[] = [];
  /** Pairs of states from which no word was found. Without them, a small DFA of many words could take for ever. */
  const barren = new Set<string>();
  const keyOf = (state: number, filtered: State): string => `${state} ${String(filtered)}`;
  let [found, remembered] = [0, 0];
  const enter = (state: number, filtered: State, word: string): boolean => {
    const arc = offsets[state];
    checkItems(path.length, 160, 'the search for a word');
    if (arc < offsets[state + 1])
      path.push({ state, filtered, word, foundBefore: found, arc, codePoint: firsts[arc] });
    return labels[state] > 0 && filter.accepts(filtered) && ++found > 0;
  };

  if (enter(root, filter.start, prefix)) yield prefix;
  while (path.length > 0) {
    const frame = path[path.length - 1];
    const { state, arc, codePoint } = frame;
    if (arc === offsets[state + 1]) {
      path.pop();
      if (found > frame.foundBefore || counts[state] < LEAST_REMEMBERED) continue;
      const key = keyOf(state, frame.filtered);
      if ((remembered += key.length) > MOST_REMEMBERED_CHARACTERS) {
        barren.clear();
        remembered = 0;
      }
      barren.add(key);
      continue;
    }
    frame.codePoint = codePoint < lasts[arc] ? codePoint + 1 : (firsts[++frame.arc] ?? 0);
    const target = targets[arc];
    const filtered = filter.step(frame.filtered, codePoint);
    if (
      filtered === null ||
      (remembered > 0 && counts[target] >= LEAST_REMEMBERED && barren.has(keyOf(target, filtered)))
    )
      continue;
    const word = frame.word + String.fromCodePoint(codePoint);
    if (enter(target, filtered, word)) yield word;
  }
}
