import { inspect, isDeepStrictEqual } from 'node:util';
import { runInNewContext } from 'node:vm';
import Ajv from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { LinearRegExp } from 'nerode/match';
import { compileRegex } from 'nerode/regex';
import { describe, expect, test } from 'vitest';
import { expectError } from '../helpers/expect.js';
import { allMatches, bothKinds, expectSame } from '../helpers/matching.js';
import { range } from '../helpers/random.js';

test('the groups of a match of many segments', () => {
  const text = `${'ab'.repeat(5000)}😀c${'😀'.repeat(5000)}d`;
  for (const source of ['^(?:(a)|(b))*(.)c(.*?)(d)', '(b)(?:ab)+(.*)(?<=c(.*))d'])
    expectSame(bothKinds(source, 'dgu'), text, allMatches);
});

test('a pattern of more classes than a row has columns', () => {
  const words = range(700).map((i) => String.fromCodePoint(0x4e00 + i, 0x4e01 + i));
  expectSame(bothKinds(`(${words.join('|')})(.)`, 'dg'), words.toReversed().join('-').repeat(2), allMatches);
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
  for (const name of ['backtracking', 'fallback', 'syntax'])
    expectError(
      () => new LinearRegExp('a', '', { [name]: 'no' }),
      'INVALID_ARGUMENT',
      new RegExp(`^${name} must be one of`),
    );
});

describe('as the constructor of a RegExp does', () => {
  test('it can be called without new, and extended', () => {
    const regex = LinearRegExp('a+', 'g');
    expect([regex instanceof LinearRegExp, regex.constructor, 'baa'.match(regex)]).toEqual([
      true,
      LinearRegExp,
      ['aa'],
    ]);
    expect([LinearRegExp(regex) === regex, new LinearRegExp(regex) === regex]).toEqual([true, false]);
    class Counting extends LinearRegExp {
      count(text) {
        return this.spans(text).length / 2;
      }
    }
    expect(new Counting('a').count('banana')).toBe(3);
  });

  test.each([
    [[]],
    [[undefined, 'g']],
    [[null]],
    [[12, ['i']]],
    [[['a', 'b']]],
    [[{ toString: () => 'a+' }, new String('y')]],
    [[{ source: 'b', flags: 'm', [Symbol.match]: true }]],
    [[{ source: 'b', toString: () => 'c', [Symbol.match]: false }]],
    [[runInNewContext('/a/s')]],
  ])('it makes strings of arguments %#', (given) => {
    expect(String(new LinearRegExp(...given))).toBe(String(new RegExp(...given)));
  });
});

test('copies a RegExp that denies being one', () => {
  expect(String(new LinearRegExp(Object.assign(/a/g, { [Symbol.match]: false })))).toBe('/a/g');
});

test('can take the place of the global RegExp', () => {
  const host = RegExp;
  let answers;
  globalThis.RegExp = LinearRegExp;
  try {
    answers = [['q+z'], ['(q+)+z'], ['(q+)\\1z', '', { fallback: true }]].map((given) =>
      new RegExp(...given).test('qqz'),
    );
  } finally {
    globalThis.RegExp = host;
  }
  expect(answers).toEqual([true, true, true]);
});

test('under the flag i, alternatives whose letters only fold alike stay apart', () => {
  const pairs = [
    'k\u212a',
    's\u017f',
    '\xdf\u1e9e',
    '\xe5\u212b',
    '\u03c9\u2126',
    '\u03b8\u03f4',
    '\u1f80\u1f88',
    '\ufb05\ufb06',
  ];
  for (const [a, b] of pairs) {
    const regex = new LinearRegExp(`${a}1|${b}2|${a}3`, 'gi');
    expect(`${a}1${a}2${b}1${b}2`.match(regex)).toEqual([`${a}1`, `${b}2`]);
  }
});

test('works behind a Proxy', () => {
  const regex = new Proxy(new LinearRegExp('(a)b*', 'g'), {});
  expect([
    regex.test('xab'),
    regex.lastIndex,
    'ab-a'.replace(regex, '$1'),
    String(new LinearRegExp(regex)),
  ]).toEqual([true, 3, 'a-a', '/(a)b*/g']);
  expect(['ab-a'.split(regex), [...'ab'.matchAll(regex)].length]).toEqual([['', 'a', '-', 'a', ''], 1]);
});

test('is deeply equal to another just where a RegExp is', () => {
  const variants = (Kind) => [
    new Kind('a/', 'gi'),
    new Kind('a\\/', 'ig', { maxCacheBytes: 0 }),
    new Kind('b/', 'gi'),
    new Kind('a/', 'g'),
    Object.assign(new Kind('a/', 'gi'), { lastIndex: 1 }),
  ];
  const [ours, host] = [LinearRegExp, RegExp]
    .map(variants)
    .map((all) => all.map((regex) => isDeepStrictEqual(regex, all[0])));
  expect(ours).toEqual(host);
  expect([Object.keys(new LinearRegExp('a')), JSON.stringify(new LinearRegExp('a'))]).toEqual([[], '{}']);
});

describe('fallback', () => {
  test('runs on the host what would be refused, and says so', () => {
    const both = bothKinds('(?<word>\\w+) \\1', 'dg', { fallback: true });
    for (const use of [
      allMatches,
      (regex, text) => text.split(regex),
      (regex, text) => text.replace(regex, '$<word>$2'),
    ])
      expectSame(both, 'it is is so so', use);
    const others = ['(a{1000}){2000}', '(a+)+$'].map(
      (source) => new LinearRegExp(source, '', { fallback: true }),
    );
    expect([both[1], new LinearRegExp(both[1], 'i'), ...others].map(({ isLinear }) => isLinear)).toEqual([
      false,
      false,
      false,
      true,
    ]);
  });

  test('changes no other error', () => {
    expectError(() => new LinearRegExp('(', '', { fallback: true }), 'PARSE', /position 1/);
    expectError(
      () => new LinearRegExp('(a+)\\1', '', { fallback: true, backtracking: false }),
      'UNSUPPORTED',
      /backreference/,
    );
  });
});

test("reads RE2's syntax, and its copies mean the same", () => {
  const regex = new LinearRegExp('(?i)(?P<key>[[:alpha:]]+)=\\pN\\z', 'y', { syntax: 're2' });
  for (const copy of [
    regex,
    new LinearRegExp(regex),
    new LinearRegExp(regex, undefined, { syntax: 're2' }),
    new RegExp(regex),
  ])
    expect([copy.exec('Ab=٣').groups.key, '-Ab=1'.split(copy)]).toEqual(['Ab', ['-', 'Ab', '']]);
  expectError(() => new LinearRegExp('a(?=b)', '', { syntax: 're2' }), 'PARSE', /position 1/);
  expectError(() => new LinearRegExp('(?i)a'), 'PARSE', /syntax: 're2'/);
});

test('a count of 200,000 compiles by default', () => {
  const regex = new LinearRegExp('^.{1,200000}$');
  expect([0, 200_000, 200_001].map((length) => regex.test('a'.repeat(length)))).toEqual([false, true, false]);
});

test("ajv's standalone code finds it", () => {
  const ajv = new Ajv({ code: { regExp: LinearRegExp, source: true } });
  const module = {};
  runInNewContext(standalone(ajv, ajv.compile({ type: 'string', pattern: '^(a+)+$' })), {
    module,
    require: (name) => ({ 'nerode/match': { LinearRegExp } })[name],
  });
  expect(['aa', `${'a'.repeat(99)}!`].map((text) => module.exports(text))).toEqual([true, false]);
});
