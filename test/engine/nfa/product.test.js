import { Dfa, difference, intersect, Nfa, trim, union, xor } from 'nerode';
import * as reference from 'nerode/reference';
import { expect, test } from 'vitest';
import { arrays, expectError } from '../../helpers/expect.js';
import { allWords, forSeeds, inflate, randomAutomaton, tabulate } from '../../helpers/random.js';

test.each([
  ['union', (x, y) => (x && y ? Math.min(x, y) : x + y)],
  ['intersect', (x, y) => (y ? x : 0)],
  ['difference', (x, y) => (y ? 0 : x)],
  ['xor', (x, y) => (x && y ? 0 : x + y)],
])('%s agrees with the reference and with its operands', (name, combine) => {
  const words = allWords(['a', 'b', 'c'], 3);
  forSeeds(200, (random) => {
    const [a, b] = [randomAutomaton(random), randomAutomaton(random)];
    const result = { union, intersect, difference, xor }[name](a, b);
    expect(reference.counterexample(result, reference.product(a, b, combine))).toBeNull();
    expect(words.map((word) => result.classify(word))).toEqual(
      words.map((word) => combine(a.classify(word), b.classify(word))),
    );
  });
});

test('large products agree with the reference, whether their pairs are few or fill the grid', () => {
  forSeeds(3, (random) => {
    const uniform = (count) =>
      tabulate(
        count,
        2,
        () => random(count),
        () => random(2),
      );
    const core = uniform(900);
    for (const [a, b] of [
      [uniform(3000), uniform(9)],
      [inflate(random, core, 4), inflate(random, core, 5)],
    ]) {
      const expected = reference.product(a, b, (x, y) => (y ? x : 0));
      expect(arrays(trim(intersect(a, b))) === arrays(trim(expected))).toBe(true);
    }
  });
});

test('a product that begins as a full table and then thins out is stored as rows', () => {
  // After 2,000 full rows, the two sides share only symbol 0.
  const side = (parity) =>
    tabulate(
      20_000,
      32,
      (state, symbol) =>
        symbol === 0 ? (state + 1) % 20_000 : state < 2000 || symbol % 2 === parity ? 0 : -1,
      () => 1,
    );
  const [a, b] = [side(0), side(1)];
  const result = intersect(a, b);
  expect([result.stateCount, result.arcCount]).toEqual([20_000, 2000 * 32 + 18_000]);
  expect([result.step(1999, 31), result.step(2000, 31), result.step(19_998, 0)]).toEqual([0, -1, 19_999]);
});

test('two loops on epsilon make one arc', () => {
  const loop = Nfa.from({ start: 0, accepting: [0], transitions: { 0: { '': 0 } } });
  expect(intersect(loop, loop).arcCount).toBe(1);
});

test('the default limit grows with the operands', () => {
  const cycle = (count) =>
    Dfa.fromTable({
      alphabet: 1,
      transitions: new Int32Array(count).map((_, state) => (state + 1) % count),
      labels: new Uint8Array(count),
    });
  expect(union(cycle(150_001), cycle(29)).stateCount).toBe(4_350_029);
  expectError(() => union(cycle(2501), cycle(2500)), 'LIMIT', /more than 4,194,304 states/);
});
