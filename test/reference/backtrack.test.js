import { expect, test } from 'vitest';
import { Backtracker } from '../../src/reference/backtrack.js';
import { expectError } from '../helpers/expect.js';
import { LETTERS, randomPattern, withBackreferences } from '../helpers/patterns.js';
import { forSeeds, pick, range } from '../helpers/random.js';

const stepsOf = (pattern, text) => new Backtracker(pattern).search(text).steps;

test.each(['', 'u', 'v'])('finds what RegExp finds, with the flag "%s"', (mode) => {
  forSeeds(Number(process.env.RUNS ?? 200), (random) => {
    const plain = randomPattern(random, mode, 1 + random(2));
    const source = random(2) ? plain : withBackreferences(random, plain);
    const flags = `dg${mode}${[...'imsy'].filter(() => random(4) === 0).join('')}`;
    const [host, ours] = [new RegExp(source, flags), new Backtracker(source, flags)];
    // V8 departs from the specification between the halves of an astral character.
    const letters = mode === '' ? LETTERS : LETTERS.filter((letter) => letter.length === 1);
    for (let round = 0; round < 10; round++) {
      const text = range(random(7))
        .map(() => pick(random, random(2) ? letters : 'ab'))
        .join('');
      const from = (host.lastIndex = random(2));
      const [wanted, { match }] = [host.exec(text), ours.search(text, { from })];
      if (JSON.stringify(match?.indices) !== JSON.stringify(wanted?.indices))
        expect.fail(`/${source}/${flags} on ${JSON.stringify(text)} from ${from}`);
    }
  });
});

test.each([
  [/(?:(a)|b)*/, 'ab', ['ab', undefined]],
  [/(a*)*/, 'b', ['', undefined]],
  [/(?<=(\d+)(\d+))$/, '1053', ['', '1', '053']],
  [/(?<=\1(a))b/, 'aab', ['b', 'a']],
  [/(?=(a+))a*b\1/, 'baaabac', ['aba', 'a']],
  [/(.)\1/iu, '😀𐐀𐐨', ['𐐀𐐨', '𐐀']],
  [/(?<=(.))x/u, '😀x', ['x', '😀']],
  ['(?i:a(?-i:b))', 'AB Ab', ['Ab']],
])('%s on %s', (pattern, text, captures) => {
  expect(new Backtracker(pattern).search(text).match.captures).toEqual(captures);
});

test('names its groups, also where two have one name', () => {
  expect({ ...new Backtracker('(?<x>a)|(?<x>b)\\k<x>').search('bb').match.groups }).toEqual({ x: 'b' });
});

test('counts steps that grow as the search does', () => {
  const growth = (pattern, n) => stepsOf(pattern, 'a'.repeat(2 * n)) / stepsOf(pattern, 'a'.repeat(n));
  expect(growth(/a+b/y, 200)).toBeCloseTo(2, 1);
  expect(growth(/a+b/, 200)).toBeCloseTo(4, 1);
  expect(growth(/(a|a)+b/y, 6)).toBeGreaterThan(60);
});

test('gives up at maxSteps, takes long texts, and refuses bad syntax', () => {
  const search = (pattern, text, options) => new Backtracker(pattern).search(text, options);
  expect(search(/(?!(a+)+b)/, 'a'.repeat(50), { maxSteps: 1000 }).match).toBeUndefined();
  expect(search(/(?:a|b)*/, 'ab'.repeat(3e4)).match.indices).toEqual([[0, 6e4]]);
  expectError(() => new Backtracker('('), 'PARSE', /unterminated group/i);
});
