import { compileLexer } from 'nerode/lexer';
import { expect, test } from 'vitest';
import kotlinRules from '../../../examples/kotlin-rules.js';
import { scanText } from '../../../src/engine/lexer/scan.js';
import { randomModes } from '../../helpers/lexers.js';
import { LETTERS } from '../../helpers/patterns.js';
import { forSeeds, pick, range } from '../../helpers/random.js';

/** `tokens` never uses the kernel, and is itself tested against a naive lexer. Returns whether the kernel took the text. */
function expectKernelAgrees(lexer, text) {
  const spell = (tokens) => JSON.stringify([...tokens]);
  let expected;
  try {
    expected = [...lexer.tokens(text)];
  } catch (error) {
    expect(() => lexer.tokenize(text)).toThrow(error.message);
    return false;
  }
  const { count, types, starts, ends } = lexer.scan(text);
  const scanned = range(count).map((i) => [lexer.types[types[i]], starts[i], ends[i]]);
  expect(
    spell(scanned) ===
      spell(expected.map(({ type, offset, text: found }) => [type, offset, offset + found.length])),
  ).toBe(true);
  expect([
    spell(lexer.tokenize(text)) === spell(expected),
    spell(lexer.reset(text)) === spell(expected),
  ]).toEqual([true, true]);
  return scanText(lexer.tables, text) !== null;
}

test('the kernel agrees with the plain scanner on long texts', () => {
  let taken = 0;
  forSeeds(30, (random) => {
    const lexer = compileLexer(randomModes(random), { errorType: 'error', onWarning() {} });
    const letters = pick(random, [
      ['a', 'b'],
      LETTERS,
      [...LETTERS, '\ud83d', '\ude00'],
      ['😀', '😀', '😀', 'a'],
    ]);
    taken += expectKernelAgrees(
      lexer,
      range(35_000)
        .map(() => pick(random, letters))
        .join(''),
    );
  });
  expect(taken).toBeGreaterThan(12);
});

test('it follows modes, and tokens longer than its window', () => {
  const lexer = compileLexer(kotlinRules);
  const text = `${'f("a${ {1..2} /* b /* 😀 */ */ }")\n'.repeat(2000)}"""${'😀'.repeat(70_000)}""" x`;
  expect(expectKernelAgrees(lexer, text)).toBe(true);
  lexer.reset(text);
  range(5).forEach(() => lexer.next());
  const saved = lexer.save();
  expect([...lexer.reset(text.slice(saved.offset), saved)].at(-1)).toEqual(lexer.tokenize(text).at(-1));
});

test('it gives up where backing up would take quadratic time', () => {
  const lexer = compileLexer([
    { type: 'many', match: /a+b/ },
    { type: 'one', match: 'a' },
  ]);
  expect(expectKernelAgrees(lexer, 'a'.repeat(50_000))).toBe(false);
});

test('its tokens have their values', () => {
  const lexer = compileLexer([
    { type: 'number', match: /\d+/, value: Number },
    { type: 'space', match: /\s+/, skip: true },
  ]);
  const text = range(10_000).join('\n ');
  expect(expectKernelAgrees(lexer, text)).toBe(true);
  expect(lexer.tokenize(text).at(-1)).toMatchObject({ value: 9999, line: 10_000, col: 2 });
});
