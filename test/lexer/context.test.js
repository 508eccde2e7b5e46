import { compileLexer } from 'nerode/lexer';
import { describe, expect, test, vi } from 'vitest';
import { lexerOf } from '../../src/lexer/runtime/index.js';
import { LazyDfa } from '../../src/match/automata/dfa/lazy-dfa.js';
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
import { expectError } from '../helpers/expect.js';
import { CACHES } from '../helpers/matching.js';
import { forSeeds, pick, quickOrFull, randomSource, range } from '../helpers/random.js';

const HOOKS = { error: (code, message, place) => Object.assign(new Error(message), { code }, place) };

describe.each(['longest', 'first'])('under the priority %s', (priority) => {
  test.each(CACHES)(
    'assertions and lazy quantifiers agree with sticky RegExps, whole and in chunks, with %s',
    (_, cache) => {
      forSeeds(Number(process.env.RUNS ?? quickOrFull(40, 400)), (random) => {
        const modes = randomModes(random, { plain: false });
        const options = {
          priority,
          errorType: random(4) ? 'error' : undefined,
          lineEnds: pick(random, ['lf', 'unicode']),
        };
        const lexer = compileLexer(modes, { ...options, ...cache, ...quiet });
        expectEveryWayAgrees(random, lexer, modes, options);
        if (lexer.tables.version === 2 && !cache.maxCacheBytes)
          expectEveryWayAgrees(random, lexerOf(lexer.tables, HOOKS), modes, options);
      });
    },
  );

  test.each(CACHES)('lookarounds that read far agree with them too, with %s', (_, cache) => {
    const main = ['a(?=a*b)', '(?<=ca*)a', 'a(?!(?:aa)*(?<=aaa)c)', '(?<=b(?=a*d)a+)a+?', 'a+d'].map(
      (regex) => ({
        type: regex,
        match: { regex, flags: '' },
      }),
    );
    forSeeds(8, (random) => {
      const modes = { main: range(3).map(() => pick(random, main)) };
      const options = { priority, errorType: 'error' };
      const lexer = compileLexer(modes, { ...options, ...cache, ...quiet });
      const text = range(3)
        .map(() => 'a'.repeat(random(70)) + pick(random, ['b', 'c', 'd']))
        .join('');
      for (const way of [lexer.tokens(text), streamed(lexer, cut(random, text))])
        expect(collect(way)).toEqual(naiveTokens(modes, text, options));
    });
  });

  test('a lookahead of many threads holds where a RegExp finds that it does, however far it reads', () => {
    const ends = ['(?:[ab😀]{2})*c', '(?:[ab😀]{3})*d', '[^c]*?bbbbbbb', '[^]{130}a', '[^cd]*(?<=aa)d'];
    forSeeds(6, (random) => {
      const regex = `[ab](?${pick(random, '=!')}${range(3)
        .map(() => pick(random, ends))
        .join('|')})`;
      const run = () =>
        range(random(300))
          .map(() => pick(random, ['a', 'a', 'b', 'b', '😀']))
          .join('') + pick(random, 'cd');
      const text = run() + run();
      const tokens = compileLexer(rulesOf({ regex, flags: 'u' }, /[^]/u), { priority, ...quiet }).tokenize(
        text,
      );
      expect(tokens.filter(({ type }) => type === 'r0').map(({ offset }) => offset)).toEqual(
        Array.from(text.matchAll(new RegExp(regex, 'gu')), ({ index }) => index),
      );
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

test.each([
  [/a+b/],
  [/a(?=a*b)/],
  [/a(?=(?:a{29})*c|(?:a{31})*c|(?:a{37})*c|a*$)/],
  [/(?<=ba*)a/],
  [/a(?=a*(?<=ba*)c)/],
  [/(?:a{7})*b|(?:a{11})*b|(?:a{13})*b|(?:a{17})*b/],
])('with %s, the steps are linear in the text, in one piece or in many', (pattern) => {
  const lexer = compileLexer(rulesOf(pattern, /a/), { maxCacheBytes: 20_000, ...quiet });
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
});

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

describe('rules whose whole DFA is huge', () => {
  const KTH = [...rulesOf(/\d+/, /[ab]*a[ab]{30}/), { type: 'letter', match: /[ab]/ }];
  const words = range(40).map((i) => `k${'abcdefgh'[i % 8]}${'abcdefgh'[i >> 3]}`);
  const BEHIND = [
    ...words.map((word) => ({ type: word, match: new RegExp(`(?<=${word} )[a-z]+`) })),
    ...rulesOf(/[a-z]+/, ' '),
  ];

  test('lex all the same', () => {
    const random = randomSource(1);
    const text = range(5000)
      .map(() => pick(random, 'ab'))
      .join('');
    expect(compileLexer(KTH, { maxCacheBytes: 2 ** 16 }).tokenize(text)[0].text).toBe(
      /[ab]*a[ab]{30}/.exec(text)[0],
    );
    const types = compileLexer(BEHIND)
      .tokenize(`${words.join(' ')} x`)
      .map(({ type }) => type);
    expect(types.filter((type) => type !== 'r1')).toEqual(['r0', ...words]);
  });

  test('are named by the LIMIT of a caller who gives one', () => {
    expectError(
      () => compileLexer(KTH, { maxStates: 5000 }),
      'LIMIT',
      /5,000 states; raise maxStates to go on, or simplify rule "r1"$/,
    );
    expectError(
      () => compileLexer(BEHIND, { maxMemory: 2 ** 22 }),
      'LIMIT',
      /raise maxMemory to go on, or simplify rule "kaa", .* more$/,
    );
  });
});

test('saving and resetting after each token takes linear work', () => {
  const lexer = compileLexer(rulesOf(/(?<!x\w+ )\w+/, /\w+/, ' '));
  const read = vi.spyOn(LazyDfa.prototype, 'read');
  const text = `xy ${'word '.repeat(500)}`;
  const types = [];
  for (let token = lexer.reset(text).next(); token !== undefined; token = lexer.next()) {
    const saved = JSON.parse(JSON.stringify(lexer.save()));
    types.push(token.type);
    lexer.reset(text.slice(saved.offset), saved);
  }
  expect(read.mock.calls.length).toBeLessThan(5 * text.length);
  read.mockRestore();
  expect(types).toEqual(lexer.tokenize(text).map(({ type }) => type));
});

test('reset refuses a stack or a past that save cannot have given', () => {
  const lexer = compileLexer(rulesOf(/(?<=a+b)c/, /[abc]/));
  const ring = { mode: 0 };
  ring.rest = ring;
  for (const stack of [{ mode: 1, rest: null }, { mode: 0 }, [0], 'main', ring])
    expectError(() => lexer.reset('a', { ...lexer.save(), stack }), 'INVALID_ARGUMENT', /its stack does not/);
  for (const past of [
    { context: 0, states: [5] },
    { previous: 97, threads: [[1e9]] },
  ])
    expectError(() => lexer.reset('a', { ...lexer.save(), past }), 'INVALID_ARGUMENT', /its past does not/);
});

test.each([
  [0, '', 'r1'],
  [1, '\t', 'r0'],
  [2, 'a', 'r2'],
])('a state that was saved with context %i, as after %j, still serves', (context, _, type) => {
  const lexer = compileLexer(rulesOf(/(?<=[^])\bx/, /^x/, /[^]/), { priority: 'first' });
  const saved = { offset: 1, line: 1, col: 2, mode: 0, stack: null, past: { context, states: [] } };
  expect(lexer.reset('x', saved).next().type).toBe(type);
});

test('in whole tables, a lookbehind that can never hold again is still answered', () => {
  const { tables } = compileLexer(rulesOf(/(?<!^)a/, /[ab]/));
  expect(
    lexerOf(tables, HOOKS)
      .tokenize('abba')
      .map(({ type }) => type),
  ).toEqual(['r1', 'r1', 'r1', 'r0']);
});

test('a lookbehind that begins with one which may be empty reads astral text', () => {
  const lexer = compileLexer(rulesOf(/(?<=(?<=a*)c)x/, /[^]/u), quiet);
  expect(lexer.tokenize('x😀cx').map(({ type }) => type)).toEqual(['r1', 'r1', 'r1', 'r0']);
});
