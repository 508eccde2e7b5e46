// Seeded generators of automata. A property's seed is all that is needed to replay it.
import fc from 'fast-check';
import { Dfa, Nfa } from 'nerode';

export const range = (count) => Array.from({ length: count }, (_, index) => index);

/** A function from a bound to a number below it. */
export function randomSource(seed) {
  let state = Math.imul(seed, 0x9e3779b1) || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

export const pick = (random, items) => items[random(items.length)];

/** A size or a number of seeds: `quick` in `npm test`, and `full` in the longer run, which takes every file that calls this. */
export const quickOrFull = (quick, full) => (process.env.FULL_SIZE ? full : quick);

/** Checks `property` on `runs` random sources. Set SEED to try others than CI does. */
export function forSeeds(runs, property) {
  const check = (seed) => void property(randomSource(seed));
  fc.assert(fc.property(fc.noBias(fc.noShrink(fc.nat())), check), {
    numRuns: runs,
    seed: Number(process.env.SEED ?? 1),
  });
}

export function shuffle(random, items) {
  for (let i = items.length - 1; i > 0; i--) {
    const j = random(i + 1);
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items;
}

export function tabulate(stateCount, alphabet, next, label, start = 0) {
  const size = alphabet.size ?? alphabet.length ?? alphabet;
  const transitions = range(stateCount * size).map((cell) => next(Math.floor(cell / size), cell % size));
  return Dfa.fromTable({ alphabet, transitions, labels: range(stateCount).map(label), start });
}

/** An equivalent DFA with `copies` copies of each state, wired across copies and numbered at random. */
export function inflate(random, dfa, copies) {
  const count = dfa.stateCount * copies;
  const original = shuffle(random, range(count)).map((state) => state % dfa.stateCount);
  const copiesOf = range(dfa.stateCount).map(() => []);
  original.forEach((state, copy) => copiesOf[state].push(copy));
  const anyCopy = (state) => (state < 0 ? -1 : pick(random, copiesOf[state]));
  return tabulate(
    count,
    dfa.alphabet,
    (state, symbol) => anyCopy(dfa.step(original[state], symbol)),
    (state) => dfa.labelOf(original[state]),
    anyCopy(dfa.start),
  );
}

/** Each shape gives the target of an arc that exists. Most leave some states dead or unreachable. */
export const SHAPES = {
  uniform: (random, count) => () => random(count),
  acyclic: (random, count) => (state) =>
    state + 1 < count ? state + 1 + random(Math.min(5, count - state - 1)) : -1,
  cycle: (random, count) => (state, symbol) => (symbol === 0 ? (state + 1) % count : state),
  backwardChain: (random, count) => (state, symbol) =>
    symbol === 0 ? Math.max(0, state - 1) : Math.min(count - 1, state + 1),
  chainInside: (random, count) => (state, symbol) =>
    state < count / 2 ? random(Math.ceil(count / 2) + 1) % count : symbol === 0 ? (state + 1) % count : 0,
  trap: (random, count) => (state) => (state < count / 2 ? random(count) : count - 1 - random(count >> 1)),
};

export function randomDfa(random, { states = 12, shape = pick(random, Object.keys(SHAPES)), alphabet } = {}) {
  const count = 1 + random(states);
  alphabet ??= pick(random, [1, 2, 2, 2, 3, 5, 12]);
  const size = alphabet.size ?? alphabet.length ?? alphabet;
  const presence = size > 5 ? pick(random, [15, 25, 100]) : pick(random, [60, 95, 100, 100]);
  const labels = pick(random, [[1], [1], [1, 2, 3], [7, 2 ** 31 - 1]]);
  const period = pick(random, [2, 2, 5, count]);
  const periodic = random(3) === 0;
  const target = SHAPES[shape](random, count);
  const accepts = (state) =>
    (periodic ? state % period === 0 : random(period) === 0) && (shape !== 'trap' || state < count / 2);
  const dfa = tabulate(
    count,
    alphabet,
    (state, symbol) => (random(100) < presence ? target(state, symbol) : -1),
    (state) => (accepts(state) ? pick(random, labels) : 0),
    shape === 'uniform' ? random(count) : 0,
  );
  return random(2) === 0 ? dfa : inflate(random, dfa, 1 + random(4));
}

/** `dfa` with one arc or one label changed. */
export function mutate(random, dfa) {
  const table = dfa.toTable();
  if (random(2) === 0) table.labels[random(dfa.stateCount)] ^= 1;
  else table.transitions[random(table.transitions.length)] = random(dfa.stateCount + 1) - 1;
  return Dfa.fromTable(table);
}

/** Every word over `names` of up to `length` symbols, shortest first. */
export function allWords(names, length) {
  const words = [[]];
  for (const word of words) if (word.length < length) words.push(...names.map((name) => [...word, name]));
  return words;
}

export function randomNfa(
  random,
  { states = 6, alphabet = ['a', 'b'], labels = pick(random, [[1], [1], [1, 2, 3]]) } = {},
) {
  const count = random(states + 1);
  const size = alphabet.size ?? alphabet.length ?? alphabet;
  const epsilons = pick(random, [0, 0, 10, 30]);
  const near = random(2) === 0;
  const sources = range(random(3 * count + 1)).map(() => random(count));
  return Nfa.fromArcs({
    alphabet,
    sources,
    symbols: sources.map(() => (random(100) < epsilons ? -1 : random(size))),
    targets: sources.map((source) => (near ? (source + random(4)) % count : random(count))),
    labels: range(count).map(() => (random(3) === 0 ? pick(random, labels) : 0)),
    starts: range(count === 0 ? 0 : pick(random, [0, 1, 1, 1, 2, 3])).map(() => random(count)),
  });
}

/** A bisimilar NFA with `copies` copies of each state. Each copy of an arc leads to one or two copies. */
export function unfold(random, nfa, copies) {
  const { sources, symbols, targets, labels, starts, alphabet } = nfa.toArcs();
  const anyCopy = (state) => state * copies + random(copies);
  const arcs = range(sources.length).flatMap((arc) =>
    range(copies).flatMap((copy) =>
      range(1 + random(2)).map(() => [sources[arc] * copies + copy, symbols[arc], anyCopy(targets[arc])]),
    ),
  );
  return Nfa.fromArcs({
    alphabet,
    sources: arcs.map((arc) => arc[0]),
    symbols: arcs.map((arc) => arc[1]),
    targets: arcs.map((arc) => arc[2]),
    labels: [...labels].flatMap((label) => range(copies).map(() => label)),
    starts: [...starts].map(anyCopy),
  });
}

/** The NFA of `[ab]*a[ab]{k}`, whose DFA has 2^(k+1) states. */
export function kthFromEnd(k) {
  const transitions = Object.fromEntries(range(k).map((i) => [i + 1, { a: i + 2, b: i + 2 }]));
  return Nfa.from({ start: 0, accepting: [k + 1], transitions: { 0: { a: [0, 1], b: 0 }, ...transitions } });
}

/** A small DFA or NFA, over one of two alphabets that overlap. */
export const randomAutomaton = (random) => {
  const alphabet = pick(random, [
    ['a', 'b'],
    ['a', 'b'],
    ['b', 'c'],
  ]);
  return random(3) === 0 ? randomDfa(random, { states: 4, alphabet }) : randomNfa(random, { alphabet });
};

export const smallDfa = (random) => randomDfa(random, { states: 5, alphabet: ['a', 'b'] });

/** `dfa` with its states numbered at random. It is quick enough for a large one. */
export function renumber(random, dfa) {
  const numbers = shuffle(random, range(dfa.stateCount));
  const { alphabet, sources, symbols, targets, labels: old, start } = dfa.toArcs();
  const labels = new Int32Array(old.length);
  old.forEach((label, state) => (labels[numbers[state]] = label));
  const [from, to] = [sources, targets].map((states) => states.map((state) => numbers[state]));
  return Dfa.fromArcs({ alphabet, sources: from, symbols, targets: to, labels, start: numbers[start] });
}
