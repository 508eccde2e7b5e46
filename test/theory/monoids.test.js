import { minimize } from 'nerode';
import { pump, separatingSuffix, syntacticMonoid, transitionMonoid, wordsEquivalent } from 'nerode/theory';
import { expect, test } from 'vitest';
import { expectError } from '../helpers/expect.js';
import { forSeeds, pick, randomDfa, range } from '../helpers/random.js';
import * as textbook from '../helpers/textbook.js';

const { asModThree, rightInvariant } = textbook;

test('words and monoids', () => {
  for (const [u, v] of [
    ['abbabbb', 'aa'],
    ['ababab', ''],
    ['bba', 'a'],
  ])
    expect(wordsEquivalent(asModThree, u, v)).toBe(true);
  expect([separatingSuffix(asModThree, 'a', 'aa'), transitionMonoid(asModThree).size]).toEqual([['a'], 3]);
  const { elementOf } = transitionMonoid(rightInvariant);
  expect(['ab', 'ba', 'bab', 'bba'].map((word) => rightInvariant.nameOf(rightInvariant.run(word)))).toEqual([
    '4',
    '4',
    '4',
    '2',
  ]);
  expect(elementOf('ab')).not.toBe(elementOf('ba'));
});

test('a monoid multiplies as words concatenate, and a pumped word keeps its label', () => {
  forSeeds(100, (random) => {
    const dfa = minimize(randomDfa(random, { states: 4, alphabet: ['a', 'b'] }));
    const { size, wordOf, elementOf, product } = syntacticMonoid(dfa);
    const [x, y] = [random(size), random(size)];
    expect([elementOf(wordOf(x)), product(x, y)]).toEqual([x, elementOf([...wordOf(x), ...wordOf(y)])]);

    const word = range(dfa.stateCount + random(3)).map(() => pick(random, ['a', 'b']));
    if (!dfa.accepts(word)) return;
    const { u, x: loop, v } = pump(dfa, word);
    expect([[...u, ...loop, ...v], loop.length > 0, u.length + loop.length <= dfa.stateCount]).toEqual([
      word,
      true,
      true,
    ]);
    expect([dfa.accepts([...u, ...v]), dfa.accepts([...u, ...loop, ...loop, ...v])]).toEqual([true, true]);
  });
  expectError(
    () => transitionMonoid(textbook.eightStates, { maxSize: 5 }),
    'LIMIT',
    /more than 5 elements; raise maxSize/,
  );
});
