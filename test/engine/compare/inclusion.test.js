import {
  concat,
  counterexample,
  Dfa,
  equivalent,
  intersect,
  isSubset,
  minimize,
  Nfa,
  subsetCounterexample,
  union,
} from 'nerode';
import * as reference from 'nerode/reference';
import { expect, test } from 'vitest';
import { forSeeds, kthFromEnd, pick, randomAutomaton, range, tabulate } from '../../helpers/random.js';

test('finds a shortest missing word, and for DFAs the first', () => {
  forSeeds(800, (random) => {
    const [a, b] = [randomAutomaton(random), randomAutomaton(random)];
    const larger = random(2) === 0 ? b : union(b, intersect(a, randomAutomaton(random)));
    const [word, expected] = [subsetCounterexample(a, larger), reference.subsetCounterexample(a, larger)];
    expect([word?.length, isSubset(a, larger)]).toEqual([expected?.length, expected === null]);
    if (word) expect([a.accepts(word), larger.accepts(word)]).toEqual([true, false]);
    if (a instanceof Dfa && larger instanceof Dfa) expect(word).toEqual(expected);
  });
});

test('finds a true counterexample, labels included', () => {
  forSeeds(600, (random) => {
    const a = randomAutomaton(random);
    const b = pick(random, [randomAutomaton(random), minimize(a), union(a, randomAutomaton(random))]);
    const expected = reference.counterexample(a, b);
    expect(counterexample(a, b, { shortest: true })?.word.length).toBe(expected?.word.length);
    const found = counterexample(a, b);
    expect([found === null, equivalent(a, b)]).toEqual([expected === null, expected === null]);
    if (found) expect(found.labels[0]).not.toBe(found.labels[1]);
  });
});

test('respects the order of labels that match by name', () => {
  const both = (labelNames) =>
    Nfa.fromArcs({
      alphabet: 0,
      sources: [],
      symbols: [],
      targets: [],
      labels: [1, 2],
      starts: [0, 1],
      labelNames,
    });
  expect(equivalent(both({ 1: 'x', 2: 'y' }), both({ 1: 'y', 2: 'x' }))).toBe(false);
  expect(equivalent(both({ 1: 'x', 2: 'y' }), both({ 1: 'x', 2: 'z' }))).toBe(true);
});

test('does not determinize', () => {
  const options = { maxStates: 10_000 };
  expect(equivalent(kthFromEnd(60), kthFromEnd(60), options)).toBe(true);
  expect(isSubset(concat(kthFromEnd(3), kthFromEnd(60)), kthFromEnd(60), options)).toBe(true);
});

test('keeps an antichain of bounded length without losing a word', () => {
  const cycle = (count, accepts) =>
    Dfa.fromTable({
      alphabet: 1,
      transitions: range(count).map((state) => (state + 1) % count),
      labels: range(count).map(accepts),
    });
  expect(
    subsetCounterexample(
      cycle(1, () => 1),
      cycle(2000, (state) => +(state < 1999)),
    ),
  ).toHaveLength(1999);
});

test('a search that wants no word agrees with the reference on NFAs with large antichains', () => {
  forSeeds(400, (random) => {
    const tangle = (count) => {
      const sources = range(count * (3 + random(4))).map(() => random(count));
      const [symbols, targets] = [2, count].map((bound) => sources.map(() => random(bound)));
      return Nfa.fromArcs({
        alphabet: 2,
        sources,
        symbols,
        targets,
        labels: range(count).map(() => +(random(4) > 0)),
        starts: [0, 1],
      });
    };
    const [a, b] = [tangle(2 + random(4)), tangle(6 + random(8))];
    expect(isSubset(a, b)).toBe(reference.isSubset(a, b));
  });
});

test('states are merged only when a trial has not settled the question', () => {
  const phasesOf = (a, b, answer) => {
    const phases = new Set();
    expect(isSubset(a, b, { onProgress: ({ phase }) => phases.add(phase) })).toBe(answer);
    return phases;
  };
  expect(phasesOf(kthFromEnd(300), kthFromEnd(301), false)).not.toContain('bisimulation');
  // Two cycles with no common factor have 400 million pairs of states, and one each once they are minimal.
  const cycle = (count) =>
    tabulate(
      count,
      1,
      (state) => (state + 1) % count,
      () => 1,
    );
  expect(phasesOf(cycle(20_000), cycle(20_001), true)).toContain('merging states');
  expect(phasesOf(cycle(20_000), cycle(20_000), true)).not.toContain('merging states');
});

test('a hard inclusion is settled by merging states that differ only in hidden steps', () => {
  // `(a|b)*a(a|b){40}`, but for an epsilon arc before each symbol of the count.
  const links = range(40).flatMap((i) => [
    [`p${i}`, { '': `q${i}` }],
    [`q${i}`, { a: `p${i + 1}`, b: `p${i + 1}` }],
  ]);
  const transitions = { start: { a: ['start', 'p0'], b: 'start' }, ...Object.fromEntries(links) };
  const hesitant = Nfa.from({ start: 'start', accepting: ['p40'], transitions });
  expect(counterexample(hesitant, kthFromEnd(40), { maxStates: 10_000 })).toBe(null);
});
