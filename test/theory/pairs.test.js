import { forwardClosure } from 'nerode/theory';
import { expect, test } from 'vitest';
import { named, twoMachines } from '../helpers/textbook.js';

test('forward closures', () => {
  const pairs = (p, q, outcome) =>
    forwardClosure(twoMachines, p - 1, q - 1)
      .steps.filter((step) => step.outcome === outcome)
      .map(({ pair }) => named(twoMachines, [pair]));
  expect([pairs(1, 6, 'merged'), pairs(1, 6, 'bad')]).toEqual([['16', '27', '48', '59', '36'], []]);
  expect(pairs(3, 7, 'bad')).toEqual(['39']);
  expect(forwardClosure(twoMachines, 0, 5).steps[0].stack).toEqual([
    [2, 5],
    [1, 6],
  ]);
});
