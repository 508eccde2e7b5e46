import { countWords, Dfa, randomWord } from 'nerode';
import { compileRegex, compileRegexNfa } from 'nerode/regex';
import { expect, test } from 'vitest';
import { expectError } from '../../helpers/expect.js';
import { randomPattern } from '../../helpers/patterns.js';
import { forSeeds, randomSource, range } from '../../helpers/random.js';

const fractions = (source) => () => source(2 ** 30) / 2 ** 30;

test('it gives an accepted word of that length, if there is one', () => {
  forSeeds(150, (random) => {
    const nfa = compileRegexNfa(randomPattern(random, 'u', 2), { flags: 'u' });
    for (const length of [...range(5), 23, 24]) {
      const word = randomWord(nfa, length, { random: fractions(random) });
      expect(word && [word.length, nfa.accepts(word)]).toEqual(
        countWords(nfa, length) > 0 ? [length, true] : null,
      );
    }
  });
});

test('each word is as likely as any other, however many paths or members there are', () => {
  const [nfa, random] = [compileRegexNfa(/aa|aa|a.*a{9}|[b-dx😀][01]|c2/u), fractions(randomSource(1))];
  const counts = new Map();
  for (const word of range(12_000).map(() => randomWord(nfa, 2, { random }).join('')))
    counts.set(word, (counts.get(word) ?? 0) + 1);
  expect(counts.size).toBe(12);
  // Chance passes this value of χ², with 11 degrees of freedom, once in a thousand times.
  expect([...counts.values()].reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0)).toBeLessThan(31.3);
});

test('it copes with counts past any double, and with long chains', () => {
  const dfa = compileRegex(/x[^]*y|z*/u);
  for (const value of [0, 1 - 2 ** -53])
    expect(dfa.accepts(randomWord(dfa, 5000, { random: () => value }))).toBe(true);
  expect(randomWord(compileRegex(/a{50000}/), 50_000)).toHaveLength(50_000);
  expect(randomWord(Dfa.fromWords(['a']), 1e15)).toBeNull();
  expectError(() => randomWord(dfa, 1e9, { maxMemory: 1e6 }), 'LIMIT', /raise maxMemory/);
  expectError(() => randomWord(dfa, 2, { random: () => 1 }), 'INVALID_ARGUMENT', /from 0 up to 1/);
  expectError(() => randomWord(dfa, -1), 'INVALID_ARGUMENT', /whole number/);
});

test('a length that no word has, or that cannot fit, takes no search of that length', () => {
  const evens = compileRegex(/x(?:aa|bc)*/);
  expect(randomWord(evens, 1e15, { maxMemory: 1e4 })).toBeNull();
  expect(randomWord(evens, 101)).toHaveLength(101);
  // With no limit on memory, a search would never end.
  expectError(() => randomWord(evens, 1e15 + 1, { maxMemory: Infinity }), 'LIMIT', /symbols of the word/);
  const primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29];
  const cycles = compileRegex(primes.map((prime, digit) => `(?:${digit}{${prime}})*`).join('|'));
  expectError(() => randomWord(cycles, 1e15, { maxMemory: Infinity }), 'LIMIT', /symbols of the word/);
});
