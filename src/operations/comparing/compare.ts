// Equivalence and inclusion, with a word to show for every no.
import { alignSymbols } from '../../automata/align.js';
import { type Automaton, checkDfa } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import { distinctLabels } from '../../automata/labels.js';
import { areEquivalent, findSeparator } from '../../engine/compare/hopcroft-karp.js';
import type { Finding } from '../../engine/compare/inclusion.js';
import { checkChoice } from '../../support/checks.js';
import { determinize } from '../determinize.js';
import { findMissingWord, inclusionSearch } from './inclusion.js';
import { alignLanguages, checkBoth } from '../operands.js';
import { checkLimitOptions, type LimitOptions, limitsOf } from '../options.js';
import { probeFindsMissingWord } from './probe.js';

/** A word on which two automata differ. */
export interface Counterexample {
  readonly word: string[];
  /** The label that each automaton gives the word: 0 where it rejects. */
  readonly labels: [number, number];
}

/** The options of the comparisons. The limits bound the sets of states that comparing NFAs builds. */
export interface CompareOptions extends LimitOptions {
  /** Asks for a shortest counterexample from NFAs, at the cost of searching on after the first. */
  readonly shortest?: boolean | undefined;
}

/** Each label takes a search of its own. With more than this, determinizing is the better risk. */
const MOST_SEARCHED_LABELS = 8;

function checkCompareOptions(options: CompareOptions): void {
  checkLimitOptions(options, ['shortest']);
  checkChoice(options.shortest ?? false, [true, false], 'shortest');
}

/** The lowest label wins, so two NFAs agree if, for every label, they accept the same words with it or a lower one. */
function findDifference(a: Automaton, b: Automaton, wantsWord: boolean, options: CompareOptions): Finding {
  const labels = [...new Set([...distinctLabels(a.labels), ...distinctLabels(b.labels)])].filter(
    (label) => label > 0,
  );
  if (labels.length > MOST_SEARCHED_LABELS) {
    const [left, right] = [a, b].map((side) => determinize(side, limitsOf(options)));
    return findSeparator(left, left.start, right, right.start, options.onProgress);
  }
  let best: Int32Array | null = null;
  for (const label of labels) {
    const search = inclusionSearch([a, b], label, wantsWord, options);
    for (const side of [0, 1] as const) {
      const word = search(side);
      if (word !== null && !(wantsWord && options.shortest)) return word;
      if (word !== null && (best === null || word.length < best.length)) best = word;
    }
  }
  return best;
}

function findCounterexample(a: Automaton, b: Automaton, options: CompareOptions): string[] | null {
  checkCompareOptions(options);
  const [left, right] = alignLanguages(a, b, options);
  const symbols =
    left instanceof Dfa && right instanceof Dfa
      ? findSeparator(left, left.start, right, right.start, options.onProgress)
      : findDifference(left, right, true, options);
  return symbols && left.alphabet.decode(symbols);
}

/**
 * A word to which the two automata give different labels, or null. Symbols and labels are matched by meaning.
 * For two DFAs it is the first of the shortest such words, in the order of the alphabet of `a`.
 */
export function counterexample(
  a: Automaton,
  b: Automaton,
  options: CompareOptions = {},
): Counterexample | null {
  const word = findCounterexample(a, b, options);
  return word && { word, labels: [a.classify(word), b.classify(word)] };
}

/** Whether the two automata give every word the same label. */
export function equivalent(a: Automaton, b: Automaton, options: CompareOptions = {}): boolean {
  checkCompareOptions(options);
  const [left, right] = alignLanguages(a, b, options);
  return left instanceof Dfa && right instanceof Dfa
    ? areEquivalent(left, left.start, right, right.start, options.onProgress)
    : findDifference(left, right, false, options) === null;
}

/** A shortest word that `a` accepts and `b` does not, or null. Which label accepts makes no difference. */
export function subsetCounterexample(
  a: Automaton,
  b: Automaton,
  options: CompareOptions = {},
): string[] | null {
  checkBoth(a, b);
  checkCompareOptions(options);
  const [left, right] = alignSymbols(a, b);
  const symbols = findMissingWord(left, right, true, options);
  return symbols && left.alphabet.decode(symbols);
}

/** Whether `b` accepts every word that `a` accepts. */
export function isSubset(a: Automaton, b: Automaton, options: CompareOptions = {}): boolean {
  checkBoth(a, b);
  checkCompareOptions(options);
  if (a instanceof Dfa && b instanceof Dfa && probeFindsMissingWord(a, b)) return false;
  return findMissingWord(...alignSymbols(a, b), false, options) === null;
}

/** The first of the shortest words that lead states `p` and `q` to different labels; null if there is none. */
export function separatingWord(dfa: Dfa, p: number, q: number): string[] | null {
  checkDfa(dfa);
  dfa.checkState(p);
  dfa.checkState(q);
  const symbols = findSeparator(dfa, p, dfa, q);
  return symbols && dfa.alphabet.decode(symbols);
}

/** Whether every word leads states `p` and `q` to the same label. */
export function statesEquivalent(dfa: Dfa, p: number, q: number): boolean {
  return separatingWord(dfa, p, q) === null;
}
