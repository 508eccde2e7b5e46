import { LinearRegExp } from 'nerode/match';
import { expect, test } from 'vitest';
import { CompiledPattern } from '../../src/match/compile.js';
import { DEFAULTS } from '../../src/match/options.js';
import { prefilterOf } from '../../src/match/prefilter/prefilter.js';
import { allMatches, bothKinds, expectSame, plain } from '../helpers/matching.js';
import { LETTERS, randomPattern } from '../helpers/patterns.js';
import { forSeeds, pick, quickOrFull, range } from '../helpers/random.js';

const prefilterFor = (source, flags) =>
  prefilterOf(new CompiledPattern(source, flags, DEFAULTS, true).pattern.hir, flags.includes('u'));
const WORDS = ['xy', 'qk', 'ǸǷ', 'zs😀', 'x'];

test('skipping to literals changes no match, wherever they lie in the pattern', () => {
  let filtered = 0;
  const runs = Number(process.env.RUNS ?? quickOrFull(150, 3000));
  forSeeds(runs, (random) => {
    const mode = pick(random, ['', 'u']);
    const filler = () => (random(3) ? randomPattern(random, mode, 0) : '');
    const word = () => pick(random, WORDS);
    const literal = () =>
      pick(random, [
        word(),
        `(?:${word()}|${filler()}${word()})`,
        `(?=${filler()}${word()})`,
        `(?<=${word()}${filler()})`,
        `(?:${word()}){1,2}`,
        `(?:${word()})?${word()}`,
      ]);
    const [source, flags] = [filler() + literal() + filler(), `dg${mode}${pick(random, ['', 'i', 'm'])}`];
    const piece = () =>
      random(9)
        ? pick(random, random(2) ? LETTERS : 'ab')
        : pick(random, [word(), word().toUpperCase(), '-\n'.repeat(random(200))]);
    const text = range(pick(random, [500, 5000]))
      .map(piece)
      .join('');
    const both = bothKinds(source, flags);
    expectSame(both, text, allMatches);
    for (const from of [random(text.length), random(text.length), 0])
      expectSame(both, text, (regex) => plain(Object.assign(regex, { lastIndex: from }).exec(text)));
    filtered += Number(prefilterFor(source, flags) !== null);
  });
  expect(filtered).toBeGreaterThan(0.8 * runs);
});

test.each([
  ['Sherlock', 'i', [0, 0]],
  ['\\w+@\\w+', '', [1, 2 ** 29]],
  ['\\d{2}.{0,5}qqq', '', [2, 7]],
  ['(?<=qqq)\\w', '', [-3, -3]],
])('/%s/%s has a literal at %j', (source, flags, lead) => {
  const { least, most } = prefilterFor(source, flags);
  expect([least, most]).toEqual(lead);
});

test('a literal is found across the border of any window', () => {
  const regex = new LinearRegExp('abcdefghijklmnopqrs');
  for (const border of [497, 1506, 3539, 7620, 15_797, 32_166, 48_535]) {
    for (let start = border - 20; start <= border + 16; start++)
      expect(`${'.'.repeat(start)}abcdefghijklmnopqrs`.search(regex)).toBe(start);
  }
});

test('a word is found in any letter case, however dense its near misses are', () => {
  forSeeds(30, (random) => {
    const spell = (length) =>
      range(length)
        .map(() => pick(random, 'qQkKЯяſ\u212a'))
        .join('');
    const text = range(40)
      .map(() => pick(random, [spell(random(300)), ' '.repeat(random(300)), '😀']))
      .join('');
    expectSame(bothKinds(spell(1 + random(4)), pick(random, ['dgi', 'dgiu'])), text, allMatches);
  });
});
