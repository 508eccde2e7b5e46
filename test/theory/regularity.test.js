import { stateLowerBound } from 'nerode/theory';
import { expect, test } from 'vitest';
import { endsInAbb } from '../helpers/textbook.js';

test('the bound for aⁿbⁿ grows with the depth', () => {
  const balanced = (word) => word.join('') === 'a'.repeat(word.length / 2) + 'b'.repeat(word.length / 2);
  const [shallow, deep] = [3, 5].map((depth) => stateLowerBound(balanced, ['a', 'b'], depth));
  expect(deep.bound).toBeGreaterThan(shallow.bound);
  const indexOf = (count) => deep.prefixes.findIndex((prefix) => prefix.join('') === 'a'.repeat(count));
  expect([1, 2, 3].map((count) => deep.suffix(indexOf(count), indexOf(4)).join(''))).toEqual([
    'b',
    'bb',
    'bbb',
  ]);
  expect(stateLowerBound((word) => endsInAbb.accepts(word), ['a', 'b'], 5).bound).toBe(4);
});
