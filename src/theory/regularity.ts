// The two usual arguments that a language is not regular: pumping, and infinitely many classes.
import { Alphabet, type AlphabetLike } from '../alphabet/alphabet.js';
import type { Word } from '../alphabet/word.js';
import { checkDfa } from '../automata/automaton.js';
import type { Dfa } from '../automata/dfa.js';
import { checkFunction, isIndex } from '../support/checks.js';
import { invalidArgument, overLimit, show, showCount } from '../support/errors.js';
import { checkItems, heapMeter } from '../support/heap.js';

/** A word cut in three. With `x` repeated any number of times, none included, it keeps its label. */
export interface Pumping {
  readonly u: string[];
  readonly x: string[];
  readonly v: string[];
}

/** Words of which no two can share a state. */
export interface LowerBound {
  /** No complete DFA of the language has fewer states. */
  readonly bound: number;
  readonly prefixes: string[][];
  /** A shortest suffix after which just one of the prefixes `i` and `j` is in the language; null if `i === j`. */
  suffix(i: number, j: number): string[] | null;
}

const MOST_CALLS = 2 ** 24;

/**
 * Cuts `word` where its run first meets a state again, so `x` is not empty and `ux` is no longer than the number
 * of states. Null if no state recurs, which for an accepted word means that it is shorter than that.
 */
export function pump(dfa: Dfa, word: Word): Pumping | null {
  checkDfa(dfa);
  const symbols = dfa.alphabet.encode(word);
  checkItems(word.length, 64, 'the parts of the word');
  const names = Array.from(word);
  const visits = new Int32Array(dfa.stateCount).fill(-1);
  for (let read = 0, state = dfa.start; state >= 0; state = dfa.step(state, symbols[read++] ?? -1)) {
    if (visits[state] >= 0)
      return { u: names.slice(0, visits[state]), x: names.slice(visits[state], read), v: names.slice(read) };
    visits[state] = read;
  }
  return null;
}

/**
 * Tries every prefix with every suffix, each of up to `depth` symbols, and keeps one prefix for each behaviour.
 * A bound that keeps growing with the depth is evidence that the language is not regular. It is no proof: the
 * language may be regular with more states than any depth that was tried could show.
 */
export function stateLowerBound(
  predicate: (word: string[]) => boolean,
  alphabet: AlphabetLike,
  depth: number,
): LowerBound {
  checkFunction(predicate, 'the predicate');
  if (!isIndex(depth, Infinity))
    throw invalidArgument(`the depth must be a whole number, not ${show(depth)}`);
  const symbols = Alphabet.from(alphabet);
  const words: string[][] = [[]];
  const meter = heapMeter('the prefixes');
  for (const word of words) {
    for (let symbol = 0; symbol < symbols.size && word.length < depth; symbol++) {
      meter(200 + 12 * word.length + Math.sqrt(MOST_CALLS));
      if (words.push([...word, ...symbols.decode([symbol])]) ** 2 <= MOST_CALLS) continue;
      throw overLimit(
        `depth ${depth} would take more than ${showCount(MOST_CALLS)} calls of the predicate; lower it`,
      );
    }
  }
  const behaviours = new Map<string, string[]>();
  for (const prefix of words) {
    const behaviour = words.map((suffix) => (predicate([...prefix, ...suffix]) ? 1 : 0)).join('');
    if (!behaviours.has(behaviour)) behaviours.set(behaviour, prefix);
  }
  const rows = [...behaviours.keys()];
  return {
    bound: rows.length,
    prefixes: [...behaviours.values()],
    suffix(i, j) {
      if (!isIndex(i, rows.length) || !isIndex(j, rows.length))
        throw invalidArgument(`the prefixes are 0 to ${rows.length - 1}`);
      return words.find((_, index) => rows[i][index] !== rows[j][index])?.slice() ?? null;
    },
  };
}
