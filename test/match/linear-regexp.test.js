import { inspect } from 'node:util';
import { LinearRegExp } from 'nerode/match';
import { compileRegex } from 'nerode/regex';
import { describe, expect, test } from 'vitest';
import { Backtracker } from '../../src/reference/backtrack.js';
import { expectError } from '../helpers/expect.js';
import { allMatches, bothKinds, AUTOMATA, expectSame, plain } from '../helpers/matching.js';
import { LETTERS, randomPattern, withBackreferences } from '../helpers/patterns.js';
import { forSeeds, pick, quickOrFull, range } from '../helpers/random.js';

const randomFlags = (random, mode) => `d${mode}${[...'gimsy'].filter(() => random(3) === 0).join('')}`;
const randomText = (random, length) =>
  range(length)
    .map(() => pick(random, random(2) ? [...LETTERS, '\ud83d', '\ude00'] : 'ab'))
    .join('');

function expectEveryMethodAgrees(random, both, text) {
  const from = random(text.length + 2);
  const uses = [
    (regex) => plain(regex.exec(text)),
    (regex) => regex.test(text),
    (regex) => plain(text.match(regex)),
    (regex) => Array.from(regex[Symbol.matchAll](text), plain),
    (regex) => text.search(regex),
    (regex) => text.replace(regex, "<$&|$1|$2|$`|$'>"),
    (regex) => text.replace(regex, (...given) => JSON.stringify(given)),
    (regex) => text.split(regex),
  ];
  // Under the flag v there is no host whose last two can be trusted beyond Latin-1.
  for (const use of both[0].unicodeSets && /[\u0100-\uffff]/.test(text) ? uses.slice(0, -2) : uses) {
    both.forEach((regex) => (regex.lastIndex = from));
    expectSame(both, text, use);
  }
}

describe.each(AUTOMATA)('with %s', (_, options) => {
  test.each(['', 'u', 'v'])('random patterns agree with the host, with the flag "%s"', (mode) => {
    forSeeds(Number(process.env.RUNS ?? quickOrFull(150, 3000)), (random) => {
      const both = bothKinds(randomPattern(random, mode, 1 + random(2)), randomFlags(random, mode), options);
      for (let round = 0; round < 4; round++)
        expectEveryMethodAgrees(random, both, randomText(random, random(9)));
    });
  });

  test('so do those with backreferences, unless they are refused', () => {
    let count = 0;
    forSeeds(Number(process.env.RUNS ?? quickOrFull(200, 3000)), (random) => {
      const source = withBackreferences(random, randomPattern(random, '', 1));
      let both;
      try {
        both = bothKinds(source, randomFlags(random, ''), options);
      } catch (error) {
        return expect(['UNSUPPORTED', 'LIMIT']).toContain(error.code);
      }
      count++;
      for (let round = 0; round < 4; round++)
        expectEveryMethodAgrees(random, both, randomText(random, random(9)));
    });
    expect(count).toBeGreaterThan(100);
  });

  test('long runs, whose outcomes are noted and whose groups are found in segments, agree with the reference', () => {
    const parts = [
      '(a*)',
      '(a|b)*?',
      '(?:(a)|(b))+',
      '(?=(.*)c)',
      '(?<=(c)(.*))',
      '(?=([ab]*?)(?<=(b{2}a*))c)',
      '(?!.*d)',
      '(.*d)?',
      'a',
      '[bc]',
      '(?<!c[ab]*)',
      '(😀*)',
    ];
    forSeeds(quickOrFull(40, 600), (random) => {
      const source = range(1 + random(2))
        .map(() =>
          range(1 + random(2))
            .map(() => pick(random, parts))
            .join(''),
        )
        .join('|');
      const flags = pick(random, ['dg', 'dgu']);
      const text = range(4)
        .map(
          () => pick(random, ['a', 'ab', 'b', '😀']).repeat(random(60)) + pick(random, ['', 'c', 'c', 'd']),
        )
        .join('');
      const reference = new Backtracker(source, flags);
      let from = 0;
      for (const { indices } of text.matchAll(new LinearRegExp(source, flags, options))) {
        const [start, end] = indices[0];
        if (flags === 'dgu' && text.codePointAt(start - 1) > 0xffff) continue;
        const { match } = reference.search(text, { from, maxSteps: 20_000 });
        if (match === undefined) return;
        expect(JSON.stringify(indices), `/${source}/${flags} on ${text}`).toBe(
          JSON.stringify(match?.indices),
        );
        from = end > start ? end : end + (flags === 'dgu' && text.codePointAt(end) > 0xffff ? 2 : 1);
      }
      expect(
        from > text.length ? null : (reference.search(text, { from, maxSteps: 20_000 }).match ?? null),
      ).toBe(null);
    });
  });
});

test('the groups of a match of many segments', () => {
  const text = `${'ab'.repeat(5000)}😀c${'😀'.repeat(5000)}d`;
  for (const source of ['^(?:(a)|(b))*(.)c(.*?)(d)', '(b)(?:ab)+(.*)(?<=c(.*))d'])
    expectSame(bothKinds(source, 'dgu'), text, allMatches);
});

test('patterns that are tied to either end of the text', () => {
  forSeeds(quickOrFull(60, 1000), (random) => {
    const tied = () =>
      random(2)
        ? `^${randomPattern(random, '', 1)}`
        : `${randomPattern(random, '', 1)}?$`.replace(/(\\[bB]|[$^)?])\?\$$/, '$1$$');
    const both = bothKinds(`${tied()}|${tied()}`, 'dg');
    for (let round = 0; round < 4; round++)
      expectEveryMethodAgrees(random, both, randomText(random, random(6)));
  });
});

test('a pattern of more classes than a row has columns', () => {
  const words = range(700).map((i) => String.fromCodePoint(0x4e00 + i, 0x4e01 + i));
  expectSame(bothKinds(`(${words.join('|')})(.)`, 'dg'), words.toReversed().join('-').repeat(2), allMatches);
});

test.each(['$1$2$3', '$01$10$12$0$00', '$<x>|$<y>|$<z>|$<', '$$$$1$', '$ $a', ''])(
  'the replacement %j',
  (replacement) => {
    for (const source of ['(?<x>a)|(?<y>b)', '(a)(b)?', 'a', '(a)'.repeat(12)])
      expectSame(bothKinds(source, 'g'), `xaby${'a'.repeat(12)}`, (regex, text) =>
        text.replaceAll(regex, replacement),
      );
  },
);

test('split takes a limit, and named groups reach a replacing function', () => {
  for (const limit of [0, 1, 2, 3, 9, -1, null, undefined])
    expectSame(bothKinds('(,)|;', 'y'), 'a,b;c', (regex, text) => text.split(regex, limit));
  expect('ab'.replace(new LinearRegExp('(?<x>a)'), (...given) => given.at(-1).x.toUpperCase())).toBe('Ab');
});

test('a function that replaces may use the same regex', () => {
  const inner = (regex, text) =>
    text.replace(regex, (_, word) => (word.length > 1 ? inner(regex, word.slice(1)) + word[0] : word));
  expectSame(bothKinds('(\\w+)', 'g'), 'abc de', inner);
});

test.each(['', 'a/b', '[/]\\/', '\\[/', 'a\nb\\\n', '\u2028'])(
  'has the source and the flags of a RegExp of %j',
  (source) => {
    const names = [
      'source',
      'flags',
      'global',
      'ignoreCase',
      'multiline',
      'dotAll',
      'unicode',
      'unicodeSets',
      'sticky',
      'hasIndices',
    ];
    for (const flags of ['', 'yigd', 'sm'])
      expectSame(bothKinds(source, flags), '', (regex) => [
        String(regex),
        ...names.map((name) => regex[name]),
      ]);
  },
);

test('stands in for a RegExp', () => {
  const regex = new LinearRegExp(/a+/gi);
  expect([
    regex instanceof RegExp,
    new RegExp(regex),
    String(new LinearRegExp(regex, 'm')),
    inspect(regex),
  ]).toEqual([true, /a+/gi, '/a+/m', 'LinearRegExp /a+/gi']);
  expect(compileRegex(regex).accepts('aA')).toBe(true);
  expect([new LinearRegExp('^12$').test(12), new LinearRegExp('undefined').test()]).toEqual([true, true]);
  expect(() => 'a'.replaceAll(new LinearRegExp('a'), '')).toThrow(TypeError);
});

test('spans has all the matches, whatever the flags and lastIndex', () => {
  const regex = Object.assign(new LinearRegExp('a+|', 'u'), { lastIndex: 2 });
  expect([regex.spans('aa😀a'), regex.lastIndex]).toEqual([Int32Array.of(0, 2, 2, 2, 4, 5, 5, 5), 2]);
});

test.each([
  ['(a+)\\1', 'UNSUPPORTED', /backreference \\1/],
  ['(?i)a', 'PARSE', /give i as a flag/],
  ['(?P<year>a)', 'PARSE', /written \(\?<year>…\)/],
  ['a++', 'PARSE', /no possessive/],
  ['(a{1000}){2000}', 'LIMIT', /1,048,576 steps; raise maxPatternSize/],
  [`${'('.repeat(9999)}${')'.repeat(9999)}`, 'LIMIT', /nest/],
  [Symbol('a'), 'INVALID_ARGUMENT', /cannot be made a string/],
])('refuses pattern %#', (source, code, message) => {
  expectError(() => new LinearRegExp(source), code, message);
});

test('checks its options', () => {
  expectError(() => new LinearRegExp('a{9}', '', { maxPatternSize: 8 }), 'LIMIT', /8 steps/);
  expectError(() => new LinearRegExp('a', '', { maxCacheBytes: -1 }), 'INVALID_ARGUMENT', /maxCacheBytes/);
  expectError(() => new LinearRegExp('a', '', { cache: 1 }), 'INVALID_ARGUMENT', /unknown option/);
});
