import { compileLexer } from 'nerode/lexer';
import { describe, expect, test } from 'vitest';
import { LazyDfa } from '../../src/match/lazy-dfa.js';
import {
  collect,
  cut,
  expectEveryWayAgrees,
  naiveTokens,
  quiet,
  randomModes,
  rulesOf,
  streamed,
  texts,
} from '../helpers/lexers.js';
import { forSeeds, pick, range } from '../helpers/random.js';

describe.each(['longest', 'first'])('under the priority %s', (priority) => {
  test('assertions and lazy quantifiers agree with sticky RegExps, whole and in chunks', () => {
    forSeeds(100, (random) => {
      const modes = randomModes(random, { plain: false });
      const options = {
        priority,
        errorType: random(4) ? 'error' : undefined,
        lineEnds: pick(random, ['lf', 'unicode']),
      };
      expectEveryWayAgrees(random, compileLexer(modes, { ...options, ...quiet }), modes, options);
    });
  });

  test('lookarounds that read far agree with them too', () => {
    const main = ['a(?=a*b)', '(?<=ca*)a', 'a(?!(?:aa)*(?<=aaa)c)', '(?<=b(?=a*d)a+)a+?', 'a+d'].map(
      (regex) => ({
        type: regex,
        match: { regex, flags: '' },
      }),
    );
    forSeeds(8, (random) => {
      const modes = { main: range(3).map(() => pick(random, main)) };
      const options = { priority, errorType: 'error' };
      const lexer = compileLexer(modes, { ...options, ...quiet });
      const text = range(3)
        .map(() => 'a'.repeat(random(70)) + pick(random, ['b', 'c', 'd']))
        .join('');
      for (const way of [lexer.tokens(text), streamed(lexer, cut(random, text))])
        expect(collect(way)).toEqual(naiveTokens(modes, text, options));
    });
  });

  test.each([
    [[/\d+\.(?![.a-z])\d*/, /\d+/, /\.\./], '1..2', 'r1 1,r2 ..,r1 2'],
    [[/<!--(?:(?!-->)[^])*-->/], '<!--a--><!--->-->', 'r0 <!--a-->,r0 <!--->-->'],
    [[/[a-z]+(?= *\()/, /[a-z]+/, ' ', '('], 'f  (g', 'r0 f,r2  ,r2  ,r3 (,r1 g'],
    [[/^ +/m, ' ', 'x', '\n'], ' x x', 'r0  ,r2 x,r1  ,r2 x'],
    [[/(?<!\\)}/, /[^]/u], '\\}}', 'r1 \\,r1 },r0 }'],
    [[/true\b/, /[a-z]/], 'truex', 'r1 t,r1 r,r1 u,r1 e,r1 x'],
    [[/".*?"[a-z]*/], '"a"im"b"', 'r0 "a"im,r0 "b"'],
    [[/\{/, /[^,\s]+/], '{Article', priority === 'first' ? 'r0 {,r1 Article' : 'r1 {Article'],
  ])('%s on %j', (patterns, text, expected) => {
    const lexer = compileLexer(rulesOf(...patterns), { priority, ...quiet });
    for (const tokens of [lexer.tokenize(text), [...streamed(lexer, text)]])
      expect(tokens.map((token) => `${token.type} ${token.text}`).join()).toBe(expected);
  });

  test('6,000 Chinese words need no full table', () => {
    const words = range(6000).map((i) => String.fromCodePoint(0x4e00 + i, 0x4e01 + i));
    const lexer = compileLexer(rulesOf(words), { priority });
    expect(texts(lexer.tokenize(words.join('')))).toEqual(words);
    expect(lexer.tables).toMatchObject({ version: 2, transitions: [], targets: { length: 12_000 } });
  });

  test('a lexer that needs nothing new keeps version 1 of the tables', () => {
    expect(compileLexer(rulesOf(/".*?"/, /\d+/), { priority }).tables.version).toBe(1);
  });
});

test.each([[/a+b/], [/a(?=a*b)/], [/(?<=ba*)a/], [/a(?=a*(?<=ba*)c)/]])(
  'with %s, the steps are linear in the text, in one piece or in many',
  (pattern) => {
    const lexer = compileLexer(rulesOf(pattern, /a/));
    const { read } = LazyDfa.prototype;
    let steps = 0;
    LazyDfa.prototype.read = function (state, character) {
      steps++;
      return read.call(this, state, character);
    };
    const stepsFor = (length) => {
      steps = 0;
      expect(lexer.scan('a'.repeat(length)).count).toBe(length);
      expect([...streamed(lexer, 'a'.repeat(length))]).toHaveLength(length);
      return steps;
    };
    try {
      expect(stepsFor(16_000) / stepsFor(4000)).toBeLessThan(5);
    } finally {
      LazyDfa.prototype.read = read;
    }
  },
);

test('a stream holds a token back until it is certain', () => {
  const stream = compileLexer(rulesOf(/[a-z]+(?= *\()/, /[a-z]+/, ' ', '(')).stream();
  expect(['f ', ' ', '('].map((chunk) => texts(stream.write(chunk)))).toEqual([[], [], ['f', ' ', ' ', '(']]);
});

test('a saved state remembers the text that lookbehinds see', () => {
  const lexer = compileLexer(rulesOf(/(?<=ab)c/, /\bd/, /[a-d]/));
  expect([...lexer.reset('ab')]).toHaveLength(2);
  const saved = lexer.save();
  expect(['c', 'd'].map((text) => lexer.reset(text, saved).next().type)).toEqual(['r0', 'r2']);
});
