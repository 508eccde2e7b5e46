// Union, intersection and their kin. Two DFAs give a DFA; otherwise the result is an NFA where that is cheaper.
import { Alphabet, type AlphabetLike } from '../alphabet/alphabet.js';
import { mergeAlphabets } from '../alphabet/merge.js';
import { alignSymbols, recode } from '../automata/align.js';
import { type Automaton, checkAutomaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { selectLabels } from '../automata/labels.js';
import { Nfa } from '../automata/nfa.js';
import type { Rows } from '../automata/rows.js';
import { startList } from '../automata/states.js';
import { buildProduct, type Combination } from '../engine/nfa/product.js';
import { runJob } from '../engine/runtime/job.js';
import { complete } from './dead-state.js';
import { determinize } from './determinize.js';
import { alignLanguages, checkBoth, sharedKind, sideBySide } from './operands.js';
import { budgetFor, checkLimitOptions, type LimitOptions, limitsOf } from './options.js';

/** A Dfa if both operands are. */
export type Combined<A extends Automaton, B extends Automaton> = [A, B] extends [Dfa, Dfa] ? Dfa : Automaton;

/** The options of `complement`. */
export interface ComplementOptions extends LimitOptions {
  /** Symbols to add to the automaton's own. */
  readonly alphabet?: AlphabetLike | undefined;
}

function combine(pair: [Automaton, Automaton], combination: Combination, options: LimitOptions): Automaton {
  const budget = budgetFor('the product', options, pair);
  const { labels, storage, arcCount, startCount } = runJob(
    (job) => buildProduct(job, pair, combination, budget),
    options.onProgress,
  );
  const states = {
    alphabet: pair[0].alphabet,
    labels,
    labelNames: pair[combination.rightOnly ? 1 : 0].labelNames,
    kind: sharedKind(...pair),
  };
  if (pair.every((side) => side instanceof Dfa)) return Dfa.adopt(states, 0, storage, arcCount);
  return Nfa.adopt(states, startList(new Int32Array(startCount).map((_, start) => start)), storage as Rows);
}

/** The words that either accepts. A word that both accept takes the lower label. */
export function union<A extends Automaton, B extends Automaton>(
  a: A,
  b: B,
  options: LimitOptions = {},
): Combined<A, B> {
  checkLimitOptions(options);
  const pair = alignLanguages(a, b, options);
  const result =
    a instanceof Dfa && b instanceof Dfa
      ? combine(pair, { leftOnly: true, rightOnly: true, both: true }, options)
      : sideBySide(...pair);
  return result as Combined<A, B>;
}

/** The words that both accept, with the labels of `a`. */
export function intersect<A extends Automaton, B extends Automaton>(
  a: A,
  b: B,
  options: LimitOptions = {},
): Combined<A, B> {
  checkBoth(a, b);
  checkLimitOptions(options);
  return combine(alignSymbols(a, b), { leftOnly: false, rightOnly: false, both: true }, options) as Combined<
    A,
    B
  >;
}

/** The words that `a` accepts and `b` does not, with the labels of `a`. It determinizes `b`. */
export function difference<A extends Automaton>(a: A, b: Automaton, options: LimitOptions = {}): A {
  checkBoth(a, b);
  const pair = alignSymbols(a, determinize(b, options));
  return combine(pair, { leftOnly: true, rightOnly: false, both: false }, options) as A;
}

/** The words that exactly one accepts, with that one's label. It determinizes both. */
export function xor(a: Automaton, b: Automaton, options: LimitOptions = {}): Dfa {
  checkBoth(a, b);
  const pair = alignLanguages(determinize(a, options), determinize(b, options), options);
  return combine(pair, { leftOnly: true, rightOnly: true, both: false }, options) as Dfa;
}

/** The words over the automaton's alphabet, and any symbols added, that it rejects. They get label 1. */
export function complement(automaton: Automaton, options: ComplementOptions = {}): Dfa {
  checkAutomaton(automaton);
  checkLimitOptions(options, ['alphabet']);
  let dfa = determinize(automaton, limitsOf(options));
  if (options.alphabet !== undefined) {
    const { alphabet, inLeft } = mergeAlphabets(dfa.alphabet, Alphabet.from(options.alphabet));
    dfa = recode(dfa, alphabet, inLeft);
  }
  const { alphabet, labels, stateNames, start, storage } = complete(dfa);
  return Dfa.adopt({ alphabet, labels: selectLabels(labels, 0, 0), stateNames }, start, storage);
}
