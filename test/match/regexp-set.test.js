import { LinearRegExp, RegExpSet } from 'nerode/match';
import { describe, expect, test } from 'vitest';
import { AhoCorasick } from '../../src/match/prefilter/aho-corasick.js';
import { expectError } from '../helpers/expect.js';
import { AUTOMATA } from '../helpers/matching.js';
import { LETTERS, randomPattern } from '../helpers/patterns.js';
import { forSeeds, pick, quickOrFull, range } from '../helpers/random.js';

describe.each([['the strategies that are chosen', {}], ...AUTOMATA])('with %s', (_, options) => {
  test('random sets agree with a loop of RegExps', () => {
    forSeeds(quickOrFull(15, 400), (random) => {
      const word = () =>
        range(1 + random(3))
          .map(() => pick(random, LETTERS))
          .join('');
      const regexes = range(30).map(() => {
        const mode = pick(random, ['', 'u']);
        const parts = range(1 + random(2)).map(() =>
          pick(random, [word(), `(?:${word()}|${word()})`, randomPattern(random, mode, 1)]),
        );
        return new RegExp(parts.join(''), mode + pick(random, ['', 'i', 'i', 'y', 'gm']));
      });
      const set = new RegExpSet(regexes, options);
      for (const text of range(30).map(() => range(random(6)).map(word).join(''))) {
        const expected = [...regexes.keys()].filter((index) => text.search(regexes[index]) >= 0);
        expect([set.matches(text), set.first(text)], JSON.stringify(text)).toEqual([
          expected,
          expected[0] ?? -1,
        ]);
      }
    });
  });
});

test('the literals that occur are all found, and no others unless the table is too small', () => {
  forSeeds(60, (random) => {
    const spell = (length) =>
      range(length)
        .map(() => pick(random, 'abc'))
        .join('');
    const [words, text] = [range(20).map(() => spell(1 + random(5))), spell(30)];
    const foundWithin = (bytes) => {
      const matcher = new AhoCorasick(words, bytes);
      const nodes = matcher.search(text.toUpperCase());
      return words.filter((_, index) => nodes.includes(matcher.ends[index]));
    };
    expect(foundWithin(1e6)).toEqual(words.filter((word) => text.includes(word)));
    expect(foundWithin(300)).toEqual(expect.arrayContaining(foundWithin(1e6)));
  });
});

test('large patterns are matched with no cache at all', () => {
  const set = new RegExpSet(
    range(40).map((i) => ({ source: `^a{${1000 + i}}$` })),
    { backtracking: false, maxCacheBytes: 0 },
  );
  expect([1039, 1000].map((length) => set.matches('a'.repeat(length)))).toEqual([[39], [0]]);
});

test('says what is wrong, and with which pattern', () => {
  expect([new RegExpSet([]).first('a'), new RegExpSet(new Set([/a/])).size]).toEqual([-1, 1]);
  expectError(() => new RegExpSet([/a/, { source: '(' }]), 'PARSE', /^pattern 1: at position 1/);
  expectError(() => new RegExpSet([/a/, 7]), 'INVALID_ARGUMENT', /pattern 1 must be a RegExp/);
  expectError(() => new RegExpSet('a'), 'INVALID_ARGUMENT', /must be a list/);
  expectError(() => new RegExpSet([/a/]).matches(), 'INVALID_ARGUMENT', /must be a string/);
});

test('takes strings, in either syntax, and lets one pattern fall back', () => {
  expect(new RegExpSet(['a+', /b/, '']).matches('aa')).toEqual([0, 2]);
  const re2 = new RegExpSet(['(?i)key', { source: '\\Aa', flags: 'i' }, new LinearRegExp('A(?= )')], {
    syntax: 're2',
  });
  expect([re2.matches('A KEY'), re2.isLinear]).toEqual([[0, 1, 2], true]);
  const mixed = new RegExpSet(['(\\w+) \\1', 'so'], { fallback: true });
  expect([mixed.matches('so so'), mixed.matches('so be it'), mixed.isLinear]).toEqual([[0, 1], [1], false]);
});
