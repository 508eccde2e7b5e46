// The automata that are measured. Each has about `size` states, all reachable unless its name says otherwise.
import { existsSync, readFileSync } from 'node:fs';
import { Dfa, trim } from 'nerode';

export type Random = (bound: number) => number;

/** Marsaglia's xorshift, added to a Weyl sequence. */
export function randomSource(seed: number): Random {
  let shifted = Math.imul(seed, 0x9e3779b1) | 1;
  let counter = 0;
  return (bound) => {
    shifted ^= shifted << 13;
    shifted ^= shifted >>> 17;
    shifted ^= shifted << 5;
    counter = (counter + 0x61c88647) | 0;
    return Math.floor((((shifted + counter) >>> 0) / 2 ** 32) * bound);
  };
}

const DICTIONARY = '/usr/share/dict/american-english-insane';

const ints = (length: number, item: (index: number) => number): Int32Array =>
  new Int32Array(length).map((_, index) => item(index));

function table(
  stateCount: number,
  alphabet: number,
  next: (state: number, symbol: number) => number,
  label: (state: number) => number,
): Dfa {
  const transitions = ints(stateCount * alphabet, (cell) =>
    next(Math.floor(cell / alphabet), cell % alphabet),
  );
  return Dfa.fromTable({ alphabet, transitions, labels: ints(stateCount, label) });
}

/** The same automaton with its states numbered at random. */
export function shuffled(dfa: Dfa, random: Random): Dfa {
  const numbers = ints(dfa.stateCount, (state) => state);
  for (let i = numbers.length - 1; i > 0; i--) {
    const j = random(i + 1);
    [numbers[i], numbers[j]] = [numbers[j], numbers[i]];
  }
  const { alphabet, sources, symbols, targets, labels: old, start } = dfa.toArcs();
  const labels = new Int32Array(old.length);
  old.forEach((label, state) => (labels[numbers[state]] = label));
  const renumbered = (states: Int32Array): Int32Array => states.map((state) => numbers[state]);
  return Dfa.fromArcs({
    alphabet,
    sources: renumbered(sources),
    symbols,
    targets: renumbered(targets),
    labels,
    start: numbers[start],
  });
}

/** The useful part, shuffled so that it does not come in the order in which nerode will search it. */
const usefulPart = (dfa: Dfa, random: Random): Dfa => shuffled(trim(dfa), random);

export const uniform = (count: number, symbols: number, random: Random): Dfa =>
  table(
    count,
    symbols,
    () => random(count),
    () => random(2),
  );

/** A cycle on symbol 0 whose states accept where `word` has a 1. Any other symbol stays put. */
const cycle = (word: ArrayLike<number>, symbols: number): Dfa =>
  table(
    word.length,
    symbols,
    (state, symbol) => (symbol === 0 ? (state + 1) % word.length : state),
    (state) => word[state],
  );

/**
 * The product of a matcher for one random word and a counter, which steps where `counts` says. It accepts after the word,
 * if the counter is at 0 or half way round.
 */
function matcherAndCounter(
  size: number,
  length: number,
  random: Random,
  counts: (symbol: number, matches: boolean) => boolean,
): Dfa {
  const word = ints(length, () => random(2));
  // Knuth, Morris and Pratt: a state has the arcs of its longest border, but for the one that goes on.
  const arcs = new Int32Array(2 * (length + 1));
  for (let state = 0, border = 0; state <= length; state++) {
    arcs.copyWithin(2 * state, 2 * border, 2 * border + 2);
    if (state === length) break;
    if (state > 0) border = arcs[2 * border + word[state]];
    arcs[2 * state + word[state]] = state + 1;
  }
  const half = Math.ceil(size / (length + 1) / 2);
  const next = (state: number, symbol: number): number => {
    const matched = arcs[2 * (state % (length + 1)) + symbol];
    const count = Math.floor(state / (length + 1)) + Number(counts(symbol, matched === length));
    return (count % (2 * half)) * (length + 1) + matched;
  };
  return table(2 * half * (length + 1), 2, next, (state) => Number(state % (half * (length + 1)) === length));
}

/** A product of counters, each on a symbol of its own, with two accepting states. */
function torus(size: number, axes: number): Dfa {
  const side = Math.round(size ** (1 / axes));
  const next = (state: number, axis: number): number =>
    state + side ** axis * (Math.floor(state / side ** axis) % side === side - 1 ? 1 - side : 1);
  return table(side ** axes, axes, next, (state) =>
    Number(state === 0 || state === Math.floor(0.34567 * side ** axes)),
  );
}

function fibonacciWord(least: number): number[] {
  const word = [0, 1];
  for (let previous = 1; word.length < least;) {
    const { length } = word;
    for (let i = 0; i < previous; i++) word.push(word[i]);
    previous = length;
  }
  return word;
}

/** Every run of `order` bits occurs once, by the rule "prefer ones". */
function deBruijnWord(order: number): Uint8Array {
  const [word, seen] = [new Uint8Array(2 ** order), new Uint8Array(2 ** order)];
  for (let at = 0, window = 0; at < word.length; at++) {
    window = (2 * window) % word.length;
    word[at] = seen[window + 1] ? 0 : 1;
    seen[(window += word[at])] = 1;
  }
  return word;
}

/** The Aho–Corasick matcher of random patterns over four letters, with thousands of labels. */
function ahoCorasick(size: number, random: Random): Dfa {
  const transitions = new Int32Array(4 * (size + 32));
  const labels = new Int32Array(size + 32);
  let count = 1;
  while (count < size) {
    let state = 0;
    for (let length = 12 + random(12); length > 0; length--) {
      const cell = 4 * state + random(4);
      state = transitions[cell] ||= count++;
    }
    labels[state] = 1 + random(5000);
  }
  const fallbacks = new Int32Array(count);
  const queue = [0];
  for (const state of queue) {
    labels[state] ||= labels[fallbacks[state]];
    for (let symbol = 0; symbol < 4; symbol++) {
      const child = transitions[4 * state + symbol];
      const inherited = state === 0 ? 0 : transitions[4 * fallbacks[state] + symbol];
      if (child === 0) transitions[4 * state + symbol] = inherited;
      else fallbacks[queue[queue.push(child) - 1]] = inherited;
    }
  }
  return Dfa.fromTable({
    alphabet: 4,
    transitions: transitions.subarray(0, 4 * count),
    labels: labels.subarray(0, count),
  });
}

function wideAlphabet(count: number, random: Random): Dfa {
  const third = Math.floor(20_000 / 3);
  return Dfa.fromArcs({
    alphabet: 20_000,
    sources: ints(3 * count, (arc) => Math.floor(arc / 3)),
    symbols: ints(3 * count, (arc) => (arc % 3) * third + random(third)),
    targets: ints(3 * count, () => random(count)),
    labels: ints(count, () => random(2)),
  });
}

function dictionary(size: number): Dfa | null {
  if (!existsSync(DICTIONARY)) return null;
  const words = readFileSync(DICTIONARY, 'utf8').trimEnd().split('\n');
  return Dfa.fromWords(size >= 1e6 ? words : words.slice(0, size / 2.5));
}

/** A workload gives null if what it needs is not installed. */
type Workload = (size: number, random: Random) => Dfa | null;

export const STANDARD_WORKLOADS: Readonly<Record<string, Workload>> = {
  // Four fifths of a uniform automaton over two symbols are reachable.
  'random-2': (size, random) => usefulPart(uniform(Math.round(size / 0.797), 2, random), random),
  'random-16': (size, random) => uniform(size, 16, random),
  // Copies of a small automaton, wired across copies: nearly everything merges.
  inflated(size, random) {
    const core = uniform(Math.min(1000, Math.ceil(size / 10)), 4, random);
    const { stateCount: width } = core;
    const copies = Math.ceil(size / width);
    const next = (state: number, symbol: number): number =>
      core.step(state % width, symbol) + width * random(copies);
    return usefulPart(
      table(width * copies, 4, next, (state) => core.labelOf(state % width)),
      random,
    );
  },
  // The worst case of Hopcroft's algorithm, and quadratic for Moore's.
  fibonacci: (size) => cycle(fibonacciWord(size), 2),
  // The subset construction of [ab]*b[ab]{k}.
  'kth-from-end'(size) {
    const count = 2 ** Math.round(Math.log2(size));
    return table(
      count,
      2,
      (state, bit) => (2 * state + bit) % count,
      (state) => Number(2 * state >= count),
    );
  },
  // The trie of Debian's wamerican-insane: all of it from a million states up.
  dictionary,
  'wide-alphabet': (size, random) => usefulPart(wideAlphabet(Math.round(size / 0.94), random), random),
  'de-bruijn': (size) => cycle(deBruijnWord(Math.round(Math.log2(size))), 1),
  'aho-corasick': ahoCorasick,
  torus: (size) => torus(size, 2),
  'matcher-counter': (size, random) => matcherAndCounter(size, 12, random, (symbol) => symbol === 0),
};

/** These add the shapes on which the cheap methods of `auto` are most likely to be wasted. */
export const WORKLOADS: Readonly<Record<string, Workload>> = {
  ...STANDARD_WORKLOADS,
  counter: (size) =>
    cycle(
      ints(size, (state) => Number(state === 0)),
      1,
    ),
  'torus-3': (size) => torus(size, 3),
  'torus-4': (size) => torus(size, 4),
  'matcher-length': (size, random) => matcherAndCounter(size, 30, random, () => true),
  'counted-matches': (size, random) => matcherAndCounter(size, 12, random, (_, matches) => matches),
  'long-matcher': (size, random) => matcherAndCounter(size, 1000, random, (symbol) => symbol === 0),
  // The remainders of a binary number.
  remainders: (size) =>
    table(
      size,
      2,
      (state, bit) => (2 * state + bit) % size,
      (state) => Number(state === 0),
    ),
  // One long word.
  chain: (size, random) =>
    Dfa.fromWords([Array.from({ length: size - 1 }, () => String.fromCharCode(97 + random(26))).join('')]),
  'chain-in-random'(size, random) {
    const half = size >> 1;
    const next = (state: number, symbol: number): number =>
      state < half ? (random(100) === 0 ? half : random(half)) : symbol === 0 ? (state + 1) % size : 0;
    return table(size, 2, next, (state) => (state < half ? random(2) : 0));
  },
  'dead-and-unreachable'(size, random) {
    const third = Math.floor(size / 3);
    const next = (state: number): number =>
      state < third && random(10) > 0 ? random(third) : third + random(state < 2 * third ? third : 2 * third);
    return table(3 * third, 3, next, (state) => (state >= third && state < 2 * third ? 0 : random(2)));
  },
};
