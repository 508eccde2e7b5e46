import { minimizeWithMap, union } from 'nerode';
import { compileRegex } from 'nerode/regex';
import { expect, test } from 'vitest';
import { newInts } from '../../src/support/small-arrays.js';
import { range } from '../helpers/random.js';

test('arrays begin as zeros, and never overlap', () => {
  const arrays = range(1100).map((length) => {
    const ints = newInts(length);
    expect([ints.length, ints.some(Boolean)]).toEqual([length, false]);
    return ints.fill(length);
  });
  expect(arrays.filter((ints) => ints.some((item) => item !== ints.length))).toEqual([]);
});

test('the arrays that a user gets have their buffers to themselves', () => {
  const sparse = compileRegex(/abcdefghijklmnopqrstuvwxyz/);
  for (const dfa of [sparse, compileRegex(/[ab]*a[ab]{4}/), union(sparse, compileRegex(/a+/))]) {
    const given = [dfa.toTable(), dfa.toArcs(), minimizeWithMap(dfa)]
      .flatMap(Object.values)
      .filter(ArrayBuffer.isView);
    expect(given).toHaveLength(7);
    for (const array of given) expect(array.buffer.byteLength).toBe(array.byteLength);
  }
});
