import {
  concat,
  counterexample,
  Dfa,
  equivalent,
  Nfa,
  reduce,
  separatingWord,
  star,
  statesEquivalent,
  subsetCounterexample,
} from 'nerode';
import { expect, test } from 'vitest';
import * as textbook from '../../helpers/textbook.js';

const [a, b, ab] = ['a', 'b', 'ab'].map((word) => Dfa.fromWords([word]));

test('states of the textbook automata compare as the books say', () => {
  const { twoMachines, asModThree } = textbook;
  expect(statesEquivalent(twoMachines, 0, 5)).toBe(true);
  expect(separatingWord(twoMachines, 2, 6)).toEqual(['b', 'b']);
  for (const [u, v] of [
    ['abbabbb', 'aa'],
    ['ababab', ''],
    ['bba', 'a'],
  ]) {
    expect(statesEquivalent(asModThree, asModThree.run(u), asModThree.run(v))).toBe(true);
  }
});

test('labels match by name', () => {
  const tokens = (labels, labelNames) =>
    Dfa.fromTable({ alphabet: ['a'], transitions: [1, 2, -1], labels, labelNames });
  const a = tokens([0, 1, 2], { 1: 'one', 2: 'two' });
  expect(equivalent(a, tokens([0, 2, 1], { 1: 'two', 2: 'one' }))).toBe(true);
  expect(counterexample(a, tokens([0, 1, 2], { 1: 'one', 2: 'deux' }))).toEqual({
    word: ['a', 'a'],
    labels: [2, 2],
  });
  expect(equivalent(a, tokens([0, 1, 2]))).toBe(false);
  expect(equivalent(tokens([0, 1, 2]), tokens([0, 5, 2], { 5: '1' }))).toBe(true);
});

test('a counterexample is whole, and may be empty', () => {
  expect(subsetCounterexample(ab, a)).toEqual(['a', 'b']);
  expect(subsetCounterexample(star(a), b)).toEqual([]);
});

test('the start is closed under epsilon', () => {
  const nfa = Nfa.from({
    start: 0,
    accepting: [1],
    transitions: { 0: { '': 2 }, 2: { a: 1 }, 1: { a: 1 } },
  });
  expect(equivalent(nfa, concat(a, star(a)))).toBe(true);
});

test('NFAs with many of them compare', () => {
  const cycle = (last) =>
    reduce(
      Dfa.explore({
        alphabet: 1,
        start: 0,
        step: (n) => (n + 1) % 5000,
        label: (n) => (n === 4999 ? last : n),
      }),
    );
  expect([equivalent(cycle(1), cycle(1)), counterexample(cycle(1), cycle(2)).labels]).toEqual([true, [1, 2]]);
});

test('numbered alphabets of different sizes compare without being spelled out', () => {
  const over = (alphabet, symbol) =>
    Dfa.fromArcs({ alphabet, sources: [0], symbols: [symbol], targets: [1], labels: [0, 1] });
  expect([equivalent(over(2, 1), over(2 ** 24, 1)), subsetCounterexample(over(99, 50), over(2, 1))]).toEqual([
    true,
    ['50'],
  ]);
});
