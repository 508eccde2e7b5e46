import { complement, Dfa, intersect, reverse, union } from 'nerode';
import { expect, test } from 'vitest';
import { expectError } from '../helpers/expect.js';
import { tabulate } from '../helpers/random.js';

test('a complement is taken over the own alphabet, unless more is given', () => {
  const a = Dfa.fromWords(['a']);
  expect([complement(a).accepts('aa'), complement(a).accepts('b')]).toEqual([true, false]);
  expect(complement(a, { alphabet: ['b'] }).accepts('b')).toBe(true);
});

const one = (label, labelNames, kind) =>
  Dfa.fromTable({ alphabet: 0, transitions: [], labels: [label], labelNames, kind });

const winner = (a, b) => ((result) => result.labelNameOf(result.classify('')))(union(a, b));

test('in a union the lower one wins, whether or not they have names', () => {
  const pairs = [
    [one(5), one(7)],
    [one(5, {}), one(7)],
    [one(2, { 2: 'x' }), one(3, { 3: 'y' })],
    [one(3, { 3: 'x' }), one(2, { 2: 'y' })],
    [one(2, { 2: 'x' }), one(2, { 2: 'y' })],
  ];
  expect(pairs.map((pair) => winner(...pair))).toEqual(['5', '5', 'x', 'y', 'x']);
  expect(intersect(one(1, {}, 'moore'), one(1, {}, 'moore')).kind).toBe('moore');
});

test('a product checks its limit before it pairs the starts', () => {
  const wide = reverse(Dfa.fromWords(Array.from({ length: 20_000 }, (_, index) => String(index))));
  expectError(() => intersect(wide, wide), 'LIMIT', /the product needs more than 4,194,304 states/);
});

test.each([
  [20, 21],
  [31, 32],
  [37, 38],
  [39, 40],
  [60, 61],
])('the product of cycles of %i and %i states is whole, whether or not it is made in one call', (m, n) => {
  const cycle = (length) =>
    tabulate(
      length,
      20,
      (state) => (state + 1) % length,
      (state) => Number(state === 0),
    );
  const both = intersect(cycle(m), cycle(n));
  expect([both.stateCount, both.arcCount]).toEqual([m * n, 20 * m * n]);
  expect(both.accepts('0'.repeat(m * n))).toBe(true);
});
