import original from 'moo';
import moo from 'nerode/moo';
import { expect, onTestFinished, test } from 'vitest';
import { cache } from '../../src/moo/compile.js';
import { isNullable, randomText } from '../helpers/lexers.js';
import { randomPattern } from '../helpers/patterns.js';
import { forSeeds, pick, randomSource, range } from '../helpers/random.js';

const LITERALS = ['a', 'b', 'k', 'a', 'b', 'ab', 'aa', 'aba', ' ', '\n', '😀', '-.', '0'];

/** Rules in all their spellings. With `isSloppy`, many are rules that moo refuses. */
function randomRules(random, { keywords, error, fallback }, names, isSloppy) {
  const flags = pick(random, ['', '', 'u']);
  const sloppily = (...choices) => (isSloppy && random(12) === 0 ? pick(random, choices) : undefined);
  const match = () => {
    if (random(2)) return sloppily('', 7) ?? pick(random, LITERALS);
    const source = randomPattern(random, flags, random(3)).replace(/\((?!\?)/g, sloppily('(') ?? '(?:');
    const pattern = new RegExp(source, sloppily('i', 'g', 'm', 'y', 's') ?? flags);
    // Under the flag u, V8 finds empty matches inside an astral character, against the specification.
    if (flags === 'u' && isNullable({ regex: source, flags })) return match();
    return !isSloppy && new RegExp(source).test('') ? match() : pattern;
  };
  const moves =
    names.length > 0 ? [{ push: pick(random, names) }, { next: pick(random, names) }, { pop: 1 }] : [];
  const extras = [
    {},
    {},
    { value: (text) => text.length },
    { type: keywords({ key: ['a', 'ab'] }) },
    ...moves,
  ];
  const options = () => ({
    match: random(3) ? match() : range(3).map(match),
    lineBreaks: !isSloppy || random(4) > 0,
    ...pick(random, extras),
    ...(random(30) === 0 && { shouldThrow: true }),
    ...sloppily({ push: 'nowhere' }, { pop: 2 }, { error: true }, { fallback: true }),
  });
  const bare = () =>
    pick(random, ['a', 'b', ['a', 'ab'], ['b', new RegExp('[ab]k?', flags)], ['k', options(), 'ab']]);
  const entries = range(1 + random(5)).map((index) => [`t${index}`, random(4) ? options() : bare()]);
  const insert = (entry) => entries.splice(random(entries.length + 1), 0, entry);
  if (random(4)) insert(['other', pick(random, [error, fallback, fallback, { match: 'k', error: true }])]);
  if (random(3)) return Object.fromEntries(entries);
  return entries.map(([type, rule]) => ({ ...(rule.constructor === Object ? rule : { match: 'b' }), type }));
}

function randomLexer(random, library, isSloppy) {
  if (random(2)) return library.compile(randomRules(random, library, [], isSloppy));
  const names = ['one', 'two', 'three'].slice(random(2));
  const states = Object.fromEntries(
    names.map((name) => [name, randomRules(random, library, names, isSloppy)]),
  );
  const shared = {
    plain: { word: ['b', 'bb'], include: pick(random, ['plain', 'more']) },
    more: { zero: '0', include: 'plain' },
  };
  for (const rules of Object.values(states).filter(() => random(3) === 0)) {
    const include = isSloppy ? pick(random, [...names, 'none']) : pick(random, ['plain', ['more', 'plain']]);
    if (Array.isArray(rules)) rules.unshift({ include });
    else rules.include = include;
  }
  return library.states(
    { ...states, ...shared, ...(random(3) === 0 && { $all: { all: ['_', 'A'] } }) },
    pick(random, [undefined, 'two']),
  );
}

/** All that can be seen of a library, on the rules, the texts and the meddling that a seed stands for. */
function transcript(library, seed, { isSloppy = false, length = 12, meddling = 15 }) {
  const random = randomSource(seed);
  const lines = [];
  try {
    const compiled = randomLexer(random, library, isSloppy);
    for (let round = 0; round < (length > 100 ? 1 : 4); round++) {
      const lexer = compiled.clone().reset(randomText(random, length));
      const start = lexer.state;
      try {
        // A rule that matches no character can go on for ever.
        for (let count = 0, token; count < 2 * length && (token = lexer.next()); count++) {
          lines.push(`${JSON.stringify(token)} ${token} ${lexer.state} ${lexer.stack.length} ${lexer.index}`);
          if (random(meddling) > 0) continue;
          const { line, col, state, stack } = lexer.save();
          lines.push(
            JSON.stringify([line, col, state, stack.slice(-3)]),
            lexer.formatError(pick(random, [token, undefined]), 'here'),
          );
          pick(random, [() => lexer.pushState(start), () => lexer.popState(), () => lexer.setState(start)])();
        }
      } catch (error) {
        lines.push(error.message);
      }
    }
  } catch (error) {
    return [`refused: ${error.message}`];
  }
  return lines;
}

function compare(runs, settings) {
  const all = [];
  forSeeds(runs, (random) => {
    const seed = random(2 ** 30);
    const [actual, expected] = [moo, original].map((library) => transcript(library, seed, settings));
    const first = Math.max(
      expected.findIndex((line, index) => line !== actual[index]),
      0,
    );
    expect([actual.slice(first, first + 3), actual.length]).toEqual([
      expected.slice(first, first + 3),
      expected.length,
    ]);
    all.push(expected);
  });
  return all;
}

test('random rules give the tokens and errors of moo, field by field', () => {
  expect(compare(200, {}).filter((lines) => lines.length > 8).length).toBeGreaterThan(100);
});

test('so they do with a cache of a few states', () => {
  const { maxBytes } = cache;
  onTestFinished(() => (cache.maxBytes = maxBytes));
  cache.maxBytes = 3000;
  expect(compare(100, { length: 40 }).filter((lines) => lines.length > 8).length).toBeGreaterThan(50);
});

test('value and type get the options of their rule as this, and any field of a lexer is free', () => {
  const seen = (library) => {
    function describe(text) {
      return JSON.stringify([text, this, this.count++]);
    }
    const lexer = library.compile({
      a: { match: ['a', 'aa'], count: 0, value: describe, type: describe },
      rest: library.fallback,
    });
    for (const name of [
      'scanner',
      'scanners',
      'current',
      'queued',
      'lineFeed',
      'take',
      'recover',
      'redirect',
    ])
      lexer[name] = name;
    return Array.from(lexer.reset('aa-a'), ({ type, value }) => [type, value]);
  };
  expect(seen(moo)).toEqual(seen(original));
});

test('a fallback token ends where it does in moo, on long texts with few tokens', () => {
  forSeeds(40, (random) => {
    const flags = pick(random, ['', 'u']);
    const sources = range(2).map(() =>
      pick(random, ['\\{\\{\\w+\\}\\}', '\\w+@', '(?<=@)\\w', '😀\\w', '^\\{', '[{}]', '\\w{2}(?=\\})']),
    );
    const text = range(60)
      .map(() => pick(random, ['{{', '}}', '@', 'ab', '😀', '\n', ' - '.repeat(random(400))]))
      .join('');
    const tokensOf = (library) => {
      const [one, two] = sources.map((source) => new RegExp(source, flags));
      return Array.from(library.compile({ one, two, text: library.fallback }).reset(text), (token) =>
        JSON.stringify(token),
      );
    };
    expect(tokensOf(moo)).toEqual(tokensOf(original));
  });
});

test('it refuses the rules that moo refuses, in its words', () => {
  const refusals = compare(400, { isSloppy: true }).filter(([line]) => line?.startsWith('refused'));
  expect(new Set(refusals.map(([line]) => line.slice(0, 20))).size).toBeGreaterThan(12);
});

test('it agrees on long texts, which it reads ahead, while its state is changed from outside', () => {
  expect(
    compare(20, { length: 30_000, meddling: 3000 }).filter((lines) => lines.length > 5000).length,
  ).toBeGreaterThan(2);
});

test.each([
  (library) => library.compile([{ match: 'a' }]),
  (library) => library.compile({ a: { match: 'a', include: 'b' } }),
  (library) => library.compile({ a: { match: 'a', type: 'b' } }),
  (library) => library.compile({ include: 'a' }),
  (library) => library.compile({ a: /a/u, b: /b/ }),
  (library) => library.states({ a: { b: { fallback: true, pop: 1 } } }),
  (library) => library.keywords({ a: [/a/] }),
  (library) => library.compile({}).reset('a').next(),
])('it throws as moo does %#', (call) => {
  let expected;
  expect(() => {
    try {
      call(original);
    } catch (error) {
      expected = error.message;
    }
    call(moo);
  }).toThrow(expect.toSatisfy((error) => error.message === expected));
});

test('a saved state carries over to the next chunk, and the place can be set', () => {
  const [actual, expected] = [moo, original].map((library) => {
    const lexer = library.states({
      a: { open: { match: '(', push: 'b' }, x: 'x' },
      b: { close: { match: ')', pop: 1 }, y: { match: /[x\n]/, lineBreaks: true } },
    });
    const tokens = [...lexer.reset('x(\nx')];
    tokens.push(...lexer.reset('\nx)x', lexer.save()));
    lexer.setState('b');
    lexer.index = 0;
    return JSON.stringify([...tokens, ...lexer, lexer.has('anything')]);
  });
  expect(actual).toBe(expected);
});

test.each([
  ['an error token', ({ error }) => ({ a: { word: /[a-z]+/, rest: error } })],
  [
    'a state with the flag u',
    () => ({
      a: { word: /[a-z]+/, space: { match: /\s/, lineBreaks: true, next: 'b' } },
      b: { rest: { match: /[^]/u, lineBreaks: true } },
    }),
  ],
])('lines are counted again when the place is set back over %s', (_, statesOf) => {
  for (const index of range(4)) {
    const [actual, expected] = [moo, original].map((library) => {
      const lexer = library.states(statesOf(library));
      const tokens = [...lexer.reset('a\n\n\n;')];
      lexer.index = index;
      lexer.setState('a');
      return JSON.stringify([...tokens, ...lexer]);
    });
    expect(actual).toBe(expected);
  }
});

test('iteration goes through a next that was replaced on the instance', () => {
  const lexer = moo.compile({ word: /[a-z]+/, space: ' ' });
  const { next } = lexer;
  lexer.next = () => {
    const token = next.call(lexer);
    return token?.type === 'space' ? lexer.next() : token;
  };
  expect([...lexer.reset('a bc  d')].join()).toBe('a,bc,d');
});

test('rules that make moo exponential or quadratic end', () => {
  const text = 'a'.repeat(300_000);
  expect([...moo.compile({ many: /(?:a+)+b/, one: /a/ }).reset(text)]).toHaveLength(text.length);
  expect([...moo.compile({ many: /a+b/, rest: moo.fallback }).reset(text)]).toHaveLength(1);
});
