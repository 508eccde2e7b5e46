import { Dfa, leftQuotient, Nfa, rightQuotient, words } from 'nerode';
import * as reference from 'nerode/reference';
import { compileRegex } from 'nerode/regex';
import { expect, test } from 'vitest';
import { arrays, expectError } from '../helpers/expect.js';
import { forSeeds, randomAutomaton, tabulate } from '../helpers/random.js';

test('both agree with the reference, labels included', () => {
  forSeeds(150, (random) => {
    const [a, b] = [randomAutomaton(random), randomAutomaton(random)];
    const [left, right] = [leftQuotient(a, b), rightQuotient(a, b)];
    expect([left.constructor, right.constructor]).toEqual([Nfa, a.constructor]);
    expect(arrays(left)).toBe(arrays(reference.leftQuotient(a, b)));
    expect(arrays(right)).toBe(arrays(reference.rightQuotient(a, b)));
  });
});

test('they take words off either end', () => {
  const spelled = (automaton) => Array.from(words(automaton), (word) => word.join(''));
  const numbers = Dfa.fromWords(['0010', '7']);
  expect(spelled(leftQuotient(numbers, compileRegex(/0*/)))).toEqual(['7', '10', '010', '0010']);
  expect(spelled(rightQuotient(numbers, compileRegex(/\d/)))).toEqual(['', '001']);
});

test('they stop at their limits', () => {
  const cycle = (count) =>
    tabulate(
      count,
      1,
      (state) => (state + 1) % count,
      (state) => state % 5,
    );
  for (const quotient of [leftQuotient, rightQuotient])
    expectError(
      () => quotient(cycle(101), cycle(100), { maxStates: 999 }),
      'LIMIT',
      /quotient needs more than 999/,
    );
});
