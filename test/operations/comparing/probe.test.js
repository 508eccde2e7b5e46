import { complete, isSubset, union } from 'nerode';
import * as reference from 'nerode/reference';
import { compileRegex } from 'nerode/regex';
import { expect, test } from 'vitest';
import { probeFindsMissingWord } from '../../../src/operations/comparing/probe.js';
import { randomPattern } from '../../helpers/patterns.js';
import { forSeeds } from '../../helpers/random.js';

test('a probe finds many of the missing words, and never a false one', () => {
  let found = 0;
  forSeeds(300, (random) => {
    const [a, other] = [0, 1].map(() => compileRegex(randomPattern(random, 'u', 1), { flags: 'u' }));
    for (const b of [other, complete(other), union(other, a)]) {
      const expected = reference.equivalent(union(a, b), b);
      expect([isSubset(a, b), isSubset(complete(a), b)]).toEqual([expected, expected]);
      found += Number(probeFindsMissingWord(a, b));
    }
  });
  expect(found).toBeGreaterThan(100);
});
