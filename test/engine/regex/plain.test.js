import { Backtracker } from 'nerode/reference';
import { compileRegex } from 'nerode/regex';
import { describe, expect, test } from 'vitest';
import { compilePlain } from '../../../src/engine/regex/plain.js';
import { compilerFor } from '../../../src/regex/compile.js';
import { CORPUS, corpusFile, lacks } from '../../helpers/environment.js';
import { arrays, expectError } from '../../helpers/expect.js';
import { LETTERS, randomPattern } from '../../helpers/patterns.js';
import { forSeeds, pick, quickOrFull, range } from '../../helpers/random.js';

const FLAGS = ['', '', 'i', 's', 'u', 'gimsy', 'msu'];
const spelled = (dfa) => `${JSON.stringify(dfa.alphabet.characters)} ${arrays(dfa)}`;

/** Returns whether the kernel took the pattern. If so, the full parser must take it too, and give the same arrays. */
function agrees(source, flags) {
  const dfa = compilePlain(source, flags);
  if (dfa === null) return false;
  const name = `/${source}/${flags}`;
  expect(() => new RegExp(source, flags), name).not.toThrow();
  expect(spelled(dfa), name).toBe(spelled(compilerFor(source, { flags }).toDfa()));
  return true;
}

test('it accepts what the reference matches whole', () => {
  let taken = 0;
  forSeeds(quickOrFull(400, 5000), (random) => {
    const flags = pick(random, FLAGS);
    const source = randomPattern(random, flags.includes('u') ? 'u' : '', random(3));
    if (!agrees(source, flags)) return;
    taken++;
    const dfa = compilePlain(source, flags);
    const reference = new Backtracker(`(?<![^])(?:${source})(?![^])`, flags);
    for (let count = 0; count < 20; count++) {
      const word = range(random(4))
        .map(() => pick(random, LETTERS))
        .join('');
      expect(dfa.accepts(word), `/${source}/${flags} on ${word}`).toBe(reference.search(word).match !== null);
    }
  });
  expect(taken).toBeGreaterThan(50);
});

test('of any jumble of syntax, it takes only what is well formed, and reads it as the full parser does', () => {
  const pieces =
    String.raw`a b Z k 0 1 _ , - - ^ $ . * + ? | | ( ( ) ) (?: (?= (?<n> (?i: [ [ [^ ] ] ] { } {2} {1, {0} {2,3}
    {3,2} {2,} {,2} \ \d \D \w \W \s \S \b \B \0 \1 \c \k \p \t \v \- \/ \] \x \x4 \x5b \xB4 \xb5 \u \u{61} \u00e9 \ud7ff \ud800
    \ue000 \uFFFF é µ 😀 / @ ~ \xa0-\uffff A-z`.split(/\s+/);
  let taken = 0;
  forSeeds(quickOrFull(100, 3000), (random) => {
    for (let count = 0; count < 100; count++) {
      const jumble = range(random(7))
        .map(() => pick(random, pieces))
        .join('');
      taken += agrees(pick(random, [jumble, jumble, `[${jumble}]`, `(${jumble})+`]), pick(random, FLAGS));
    }
  });
  expect(taken).toBeGreaterThan(2000);
});

test('every escape and every case in ASCII means what it does to the full parser', () => {
  const sources = range(0x100)
    .map((code) => String.fromCharCode(code))
    .flatMap((one) => [one, `\\${one}`, `[${one}]`, `[^\\${one}]`, `[\\0-${one}]`, `[${one}-\\uffff]`]);
  const taken = ['', 'i', 'u'].flatMap((flags) => sources.filter((source) => agrees(source, flags)));
  expect(taken.length).toBeGreaterThan(3000);
});

describe('at its limits', () => {
  const spread = (count) =>
    range(count)
      .map((i) => String.fromCharCode(0x100 + 2 * i))
      .join('');
  test.each([
    ['positions', 'a{255}', 'a{255}b'],
    ['nesting', `${'('.repeat(32)}a${')'.repeat(32)}`, `${'('.repeat(33)}a${')'.repeat(33)}`],
    ['length', `[${spread(1022)}]`, `[${spread(1023)}]`],
    ['states', '[ab]*a[ab]{8}', '[ab]*a[ab]{9}'],
    ['arcs', `.*${spread(80)}`, `.*${spread(100)}`],
    ['rereading', '(?:(?:){20}){20}', '(?:(?:(?:){200}){200}){200}'],
  ])('of %s, it takes one pattern and leaves the next to the engine', (_, within, beyond) => {
    expect([agrees(within, ''), agrees(beyond, '')]).toEqual([true, false]);
    expect(compileRegex(beyond).stateCount).toBeGreaterThan(0);
  });
});

test('anchors are plain only where they always hold', () => {
  expect(['^a$', '^a|^b$|$', '^$'].filter((source) => !agrees(source, 'm'))).toEqual([]);
  expect(['a^', '$a', '(^a)*', '(a$)b', '^*', 'a$)'].filter((source) => agrees(source, ''))).toEqual([]);
});

test('limits, flags and options are heeded for a plain pattern too', () => {
  expectError(() => compileRegex('a+bcd', { maxStates: 2 }), 'LIMIT', /more than 2 states/);
  expectError(() => compileRegex('a', { flags: 'ii' }), 'PARSE', /none twice/);
  expectError(() => compileRegex('a', { flags: ['i'] }), 'PARSE', /the flags/);
  expectError(() => compileRegex('a', { match: 'all' }), 'INVALID_ARGUMENT', /match/);
  expect(compileRegex(/a/i, { flags: '' }).accepts('A')).toBe(false);
});

test.skipIf(lacks(CORPUS)).each(['uap-core', 'prism'])('it agrees on the patterns of %s', (name) => {
  const patterns = JSON.parse(corpusFile(`regex/${name}.json`));
  expect(patterns.filter(({ source, flags }) => agrees(source, flags ?? '')).length).toBeGreaterThan(500);
});
