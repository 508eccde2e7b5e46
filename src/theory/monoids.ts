// The two-sided congruence: words are the same element if they move every state alike.
import type { Alphabet } from '../alphabet/alphabet.js';
import type { Word } from '../alphabet/word.js';
import { type Automaton, checkDfa } from '../automata/automaton.js';
import type { Dfa } from '../automata/dfa.js';
import { minimize } from '../operations/minimize.js';
import { checkOptions, checkPositive, isIndex } from '../support/checks.js';
import { invalidArgument, overLimit, show, showCount } from '../support/errors.js';
import { heapMeter } from '../support/heap.js';
import { stepFrom } from './completed.js';
import { SearchTree } from './search-tree.js';

/** A finite monoid. Its elements are 0 to `size - 1`, in the order of their words; 0 is the identity. */
export interface Monoid {
  readonly size: number;
  /** The first of the shortest words of an element. */
  wordOf(element: number): string[];
  /** Where an element sends each state; -1 where an arc is missing. */
  actionOf(element: number): number[];
  /** The element of a word over the alphabet. */
  elementOf(word: Word): number;
  /** The element of a word of `a` followed by a word of `b`. */
  product(a: number, b: number): number;
}

/** The options of `transitionMonoid` and `syntacticMonoid`. */
export interface MonoidOptions {
  /** More elements than this are a LIMIT error; n states can give nⁿ. The default is 10,000. */
  readonly maxSize?: number | undefined;
}

/** In entries of actions and products, whatever `maxSize` is. */
const MOST_ENTRIES = 2 ** 25;

function monoidOf(
  alphabet: Alphabet,
  tree: SearchTree,
  actions: readonly number[][],
  products: readonly number[],
): Monoid {
  const checked = (element: number): number => {
    if (isIndex(element, actions.length)) return element;
    throw invalidArgument(`there is no element ${show(element)} in a monoid of ${actions.length}`);
  };
  const follow = (element: number, symbols: readonly number[]): number =>
    symbols.reduce((at, symbol) => products[at * alphabet.size + symbol], element);
  return {
    size: actions.length,
    wordOf: (element) => tree.wordTo(checked(element), alphabet),
    actionOf: (element) => [...actions[checked(element)]],
    product: (a, b) => follow(checked(a), tree.symbolsTo(checked(b))),
    elementOf(word) {
      const symbols = alphabet.encode(word);
      if (symbols.includes(-1))
        throw invalidArgument(`symbol ${symbols.indexOf(-1)} of the word is not in the alphabet`);
      return follow(0, symbols);
    },
  };
}

/** The monoid of the maps of states that words give. */
export function transitionMonoid(dfa: Dfa, options: MonoidOptions = {}): Monoid {
  checkDfa(dfa);
  checkOptions(options, ['maxSize']);
  const { maxSize = 10_000 } = options;
  checkPositive(maxSize, 'maxSize');
  const meter = heapMeter('the monoid');
  // An action, its key, and its row of products.
  const bytesEach = 200 + 16 * dfa.stateCount + 12 * dfa.alphabet.size;
  meter(3 * bytesEach);
  const tree = new SearchTree();
  const actions = [Array.from(dfa.labels.keys())];
  const elements = new Map([[actions[0].join(), 0]]);
  const products: number[] = [];
  for (const [element, action] of actions.entries()) {
    for (let symbol = 0; symbol < dfa.alphabet.size; symbol++) {
      const next = action.map((state) => stepFrom(dfa, state, symbol));
      const key = next.join();
      if (!elements.has(key)) {
        if (actions.length === maxSize)
          throw overLimit(`the monoid has more than ${showCount(maxSize)} elements; raise maxSize to go on`);
        if (actions.length * (dfa.stateCount + dfa.alphabet.size + 8) > MOST_ENTRIES)
          throw overLimit('the monoid is too large to keep');
        meter(bytesEach);
        elements.set(key, tree.add(element, symbol));
        actions.push(next);
      }
      products.push(elements.get(key) ?? 0);
    }
  }
  return monoidOf(dfa.alphabet, tree, actions, products);
}

/** The monoid of the language itself: the transition monoid of its minimal complete DFA. */
export function syntacticMonoid(automaton: Automaton, options: MonoidOptions = {}): Monoid {
  return transitionMonoid(minimize(automaton, { complete: true }), options);
}
