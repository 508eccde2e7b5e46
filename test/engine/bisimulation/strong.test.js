import { bisimilar, equivalent, Nfa, reduce, reduceWithMap } from 'nerode';
import * as reference from 'nerode/reference';
import { expect, test } from 'vitest';
import { arrays } from '../../helpers/expect.js';
import { forSeeds, pick, randomNfa, unfold } from '../../helpers/random.js';

test('gives the quotient and the classes of the reference', () => {
  forSeeds(400, (random) => {
    const nfa = unfold(
      random,
      randomNfa(random, { states: 10, alphabet: pick(random, [1, 2, 3]) }),
      1 + random(3),
    );
    const [actual, expected] = [reduceWithMap(nfa), reference.reduceWithMap(nfa)];
    expect([arrays(actual.nfa), ...actual.stateMap]).toEqual([arrays(expected.nfa), ...expected.stateMap]);
  });
});

test('decides bisimilarity as the reference does', () => {
  forSeeds(400, (random) => {
    const [a, b] = [0, 1].map(() => randomNfa(random, { states: 3, labels: [1] }));
    expect(bisimilar(a, b)).toBe(reference.bisimilar(a, b));
  });
});

test('reduces bisimilar NFAs of many batches to one size', () => {
  forSeeds(6, (random) => {
    const nfa = randomNfa(random, { states: 3000 });
    const unfolded = unfold(random, nfa, 12);
    const [a, b] = [reduce(nfa), reduce(unfolded)];
    expect([b.stateCount, b.arcCount, bisimilar(nfa, unfolded)]).toEqual([a.stateCount, a.arcCount, true]);
  });
});

test('is finer than equivalence', () => {
  const late = Nfa.from({ start: 0, accepting: [2], transitions: { 0: { a: 1 }, 1: { b: 2, c: 2 } } });
  const early = Nfa.from({
    start: 0,
    accepting: [3],
    transitions: { 0: { a: [1, 2] }, 1: { b: 3 }, 2: { c: 3 } },
  });
  expect([equivalent(late, early), bisimilar(late, early)]).toEqual([true, false]);
});
