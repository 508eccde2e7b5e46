import { countWords, Dfa, equivalent, minimize } from 'nerode';
import { compileRegex, compileRegexNfa, toUtf8 } from 'nerode/regex';
import { expect, test } from 'vitest';
import { arrays, expectError } from '../helpers/expect.js';
import { LETTERS, randomPattern } from '../helpers/patterns.js';
import { forSeeds, pick, range } from '../helpers/random.js';

const classify = (dfa, bytes) => dfa.classify(Array.from(bytes, String));
const encode = (text) => new TextEncoder().encode(text);
const EDGES = [0, 0x40, 0x80, 0x800, 0x1000, 0xd7ff, 0xe000, 0x10000, 0x40000, 0x10ffff];

test('it accepts the bytes of exactly the texts that the automaton does', () => {
  forSeeds(80, (random) => {
    const source = randomPattern(random, 'u', 2);
    const [dfa, nfa] = [compileRegex, compileRegexNfa].map((compile) => compile(source, { flags: 'u' }));
    const bytes = toUtf8(dfa);
    expect([arrays(toUtf8(nfa)), arrays(minimize(bytes, { complete: false }))]).toEqual([
      arrays(bytes),
      arrays(bytes),
    ]);
    for (let round = 0; round < 20; round++) {
      const text = range(random(4))
        .map(() => pick(random, LETTERS))
        .join('');
      expect(classify(bytes, encode(text))).toBe(dfa.classify(text));
    }
  });
});

test('ranges that end anywhere have each of their members once, and nothing else', () => {
  forSeeds(100, (random) => {
    const point = () => Math.min(Math.max(pick(random, EDGES) + random(200) - 100, 0), 0x10ffff);
    const bounds = range(6)
      .map(point)
      .sort((a, b) => a - b);
    const hex = bounds.map((bound) => `\\u{${bound.toString(16)}}`);
    const dfa = compileRegex(`[${hex[0]}-${hex[1]}${hex[4]}-${hex[5]}]|[${hex[2]}-${hex[3]}]x`, {
      flags: 'u',
    });
    const bytes = toUtf8(dfa);
    expect(countWords(bytes)).toBe(countWords(dfa));
    for (const near of bounds.flatMap((bound) => [
      Math.max(bound - 1, 0),
      bound,
      Math.min(bound + 1, 0x10ffff),
    ]))
      for (const text of [String.fromCodePoint(near), `${String.fromCodePoint(near)}x`])
        expect(classify(bytes, encode(text))).toBe(dfa.classify(text));
  });
});

test('it accepts no overlong form, no surrogate and nothing past U+10FFFF', () => {
  const any = toUtf8(compileRegex(/[^]/u));
  expect([any.stateCount, any.alphabet.size, countWords(any)]).toEqual([9, 256, 0x110000n - 0x800n]);
  for (const bytes of [
    [0xc0, 0x80],
    [0xe0, 0x9f, 0xbf],
    [0xed, 0xa0, 0x80],
    [0xf0, 0x8f, 0xbf, 0xbf],
    [0xf4, 0x90, 0x80, 0x80],
  ])
    expect(classify(any, bytes)).toBe(0);
});

test('it keeps labels, and refuses symbols that are not characters', () => {
  const dfa = Dfa.fromTable({
    alphabet: ['é', 'a'],
    transitions: [1, 2, -1, -1, -1, -1],
    labels: [0, 5, 7],
    labelNames: { 5: 'accent' },
  });
  expect([classify(toUtf8(dfa), encode('é')), classify(toUtf8(dfa), [97]), toUtf8(dfa).labelNames]).toEqual([
    5,
    7,
    { 5: 'accent' },
  ]);
  expect(equivalent(toUtf8(Dfa.fromWords([])), Dfa.fromWords([]))).toBe(true);
  expectError(() => toUtf8(Dfa.fromWords([['SYN']])), 'INVALID_ARGUMENT', /"SYN" is not a character/);
  expectError(() => toUtf8(compileRegex(/\p{L}{500}/u), { maxMemory: 1e7 }), 'LIMIT', /raise maxMemory/);
});
