import { isDeepStrictEqual } from 'node:util';
import { compileLexer } from 'nerode/lexer';
import { expect, test } from 'vitest';
import kotlinRules from '../../../examples/kotlin-rules.js';
import { compileRules } from '../../../src/lexer/compile.js';
import { RunningLexer } from '../../../src/lexer/runtime/lexer.js';
import { scanByTables } from '../../../src/reference/scan.js';
import { quiet, randomModes, rulesOf } from '../../helpers/lexers.js';
import { LETTERS } from '../../helpers/patterns.js';
import { forSeeds, pick, quickOrFull, range } from '../../helpers/random.js';

/** The reference can be quadratic, so it checks only the first so many. */
const REFERENCE_TOKENS = quickOrFull(1000, 5000);

/** A lexer without an engine is itself tested against a naive one. Returns the share of the text that the kernel read. */
function expectKernelAgrees(rules, text, options = {}) {
  const { workings, wholeTables } = compileRules(rules, { ...options, ...quiet }, true);
  const hooks = { values: [], error: (_, message) => new Error(message) };
  let covered = 0;
  const counting = (place, ...rest) => {
    const batch = workings.engine(place, ...rest);
    covered += batch ? batch.end - place.end : 0;
    return batch;
  };
  const [plain, fast] = [undefined, counting].map(
    (engine) => new RunningLexer({ ...workings, engine }, null, hooks),
  );
  const scanned = (lexer) => {
    const { count, types, starts, ends } = lexer.scan(text);
    return [Int32Array.of(count), types, starts, ends].map((array) =>
      Buffer.from(array.buffer, array.byteOffset, array.byteLength),
    );
  };
  const stepped = (lexer) => {
    const numbers = [];
    lexer.reset(text);
    for (let token = lexer.next(); token !== undefined; token = lexer.next())
      numbers.push(lexer.types.indexOf(token.type), token.offset, token.text.length, token.line, token.col);
    return Buffer.from(Int32Array.from(numbers).buffer);
  };
  const ways = [scanned, stepped];
  for (const way of ways) {
    const [expected, actual] = [plain, fast].map((lexer) => {
      try {
        return way(lexer);
      } catch (error) {
        return error.message;
      }
    });
    expect(isDeepStrictEqual(actual, expected)).toBe(true);
  }
  const share = covered / text.length / ways.length;
  const tables = wholeTables();
  if (tables.lookarounds.length === 0) {
    const tokens = fast.tokens(text);
    let left = REFERENCE_TOKENS;
    for (const [type, start, end] of scanByTables(tables, text)) {
      const { value } = tokens.next();
      if (value.type !== tables.types[type] || value.offset !== start || value.text.length !== end - start)
        expect.fail(`the token at ${start} is ${JSON.stringify(value)}`);
      if (--left === 0) break;
    }
  }
  return share;
}

test('the kernel agrees with the plain scanner on long texts', () => {
  let taken = 0;
  forSeeds(12, (random) => {
    const letters = pick(random, [
      ['a', 'b'],
      LETTERS,
      [...LETTERS, '\ud83d', '\ude00'],
      ['😀', '😀', '😀', 'a'],
    ]);
    const text = range(80_000)
      .map(() => pick(random, letters))
      .join('');
    const options = { errorType: 'error', priority: pick(random, ['first', 'longest']) };
    taken += expectKernelAgrees(randomModes(random, { plain: random(2) === 0 }), text, options);
  });
  expect(taken).toBeGreaterThan(3);
});

test('it follows modes, and tokens longer than its window', () => {
  const lexer = compileLexer(kotlinRules);
  const text = `${'f("a${ {1..2} /* b /* 😀 */ */ }")\n'.repeat(4000)}"""${'😀'.repeat(70_000)}""" x`;
  expect(expectKernelAgrees(kotlinRules, text)).toBeGreaterThan(0.4);
  lexer.reset(text);
  range(5).forEach(() => lexer.next());
  const saved = lexer.save();
  expect([...lexer.reset(text.slice(saved.offset), saved)].at(-1)).toEqual(lexer.tokenize(text).at(-1));
});

test.each([
  ['quotes that a run may take inside out', rulesOf(/"[^"]*"/u, /[^"]/u), ['"', 'a', 'a', ',']],
  ['tokens longer than a run', rulesOf(/a+/, /b/), ['a'.repeat(9000), 'ab'.repeat(9000)]],
  ['matches that back up', rulesOf(/(ab)+c/, /[abc]/), ['ab', 'ab', 'c', 'a']],
  [
    'a mode that is pushed by several',
    Object.fromEntries(
      ['round', 'square', 'curly'].map((type) => [
        type,
        [
          { type, match: /a+/ },
          { type: 'open', match: '(', push: 'round' },
          { type: 'open', match: '[', push: 'square' },
          { type: 'open', match: '{', push: 'curly' },
          { type: 'close', match: '.', pop: true },
        ],
      ]),
    ),
    ['a', '(a[a.a.', '{a(.aa.', '[{a.a.'],
  ],
])('it corrects its speculation of %s', (_, rules, pieces) => {
  forSeeds(2, (random) => {
    let text = '';
    while (text.length < 150_000) text += pick(random, pieces);
    expect(expectKernelAgrees(rules, text, { errorType: 'error' })).toBeGreaterThan(0.5);
  });
});

test('a window may end with an error token of two code units', () => {
  expect(expectKernelAgrees(rulesOf('a'), '😀'.repeat(50_000), { errorType: 'error' })).toBeGreaterThan(0.9);
});

test('it reads assertions of one character itself', () => {
  const rules = rulesOf(/\bif\b/, /^ +/m, /\d+\.(?!\.)\d*/, /[^]/u);
  expect(expectKernelAgrees(rules, '  if iffy 1.5 1..2\n'.repeat(5000))).toBeGreaterThan(0.99);
});

test('it gives up where backing up would take quadratic time', () => {
  expect(expectKernelAgrees(rulesOf(/a+b/, 'a'), 'a'.repeat(25_000))).toBeLessThan(0.1);
});

test('lexers take turns at it, and their tokens have their values', () => {
  const text = range(10_000).join('\n ');
  const [left, right] = [Number, BigInt].map((value) =>
    compileLexer([
      { type: 'number', match: value === Number ? /\d+/ : /\d\d?/, value },
      { type: 'space', match: /\s+/, skip: true },
    ]).reset(text),
  );
  expect(range(10_000).map(() => (right.next(), left.next().value))).toEqual(range(10_000));
});
