import { RegExpParser } from '@eslint-community/regexpp';
import { findSlowInput } from 'nerode/regex';
import { describe, expect, test } from 'vitest';
import { hostLimitOf, MOST_STEPS, NO_TEXT } from '../../../src/match/strategies/host-limit.js';
import { boundSteps } from '../../../src/match/strategies/step-bound.js';
import { parseFlags } from '../../../src/pattern/syntax.js';
import { Backtracker } from '../../../src/reference/backtrack.js';
import { CORPUS, corpusFile, lacks } from '../../helpers/environment.js';
import { LETTERS, randomPattern, withBackreferences } from '../../helpers/patterns.js';
import { forSeeds, pick, quickOrFull, range } from '../../helpers/random.js';

const treeOf = (source, flags) =>
  new RegExpParser().parsePattern(source, 0, source.length, { unicode: flags.includes('u') });
const limitOf = (source, flags = '') => hostLimitOf(source, flags).longest;

/** The steps of finding all the matches; or a number above `most`. */
function stepsOf(reference, text, most) {
  let total = 0;
  for (let from = 0; from <= text.length && total <= most;) {
    const { match, steps } = reference.search(text, { from, maxSteps: most - total });
    total += steps;
    if (!match) break;
    const [start, end] = match.indices[0];
    from = end > start ? end : end + (reference.unicode && text.codePointAt(end) > 0xffff ? 2 : 1);
  }
  return total;
}

/** Checks each text on which the bound is small enough to reach, and returns how many those are. */
function checkBound(source, flags, texts, patience) {
  const [tree, reference] = [treeOf(source, flags), new Backtracker(source, flags)];
  return texts.filter((text) => {
    const { fixed, perPlace } = boundSteps(tree, parseFlags(flags), text.length);
    const bound = fixed + perPlace * (text.length + 1);
    const steps = stepsOf(reference, text, Math.min(bound, patience));
    if (steps > bound)
      expect.fail(`/${source}/${flags} takes over ${bound} steps on ${JSON.stringify(text)}`);
    return steps <= patience;
  }).length;
}

const pumped = (random, letters) => {
  const word = (least) =>
    range(least + random(3))
      .map(() => pick(random, letters))
      .join('');
  return word(0) + word(1).repeat(1 + random(40)) + word(0);
};

/** Patterns of few letters, so that most of their forks are real. */
function forking(random, atoms, depth) {
  const inner = () => (random(8) ? forking(random, atoms, depth - 1) : '');
  const count = () =>
    pick(random, ['*', '*', '+', '+', '?', '*?', '+?', '{3}', '{2,}', '{0,9}', '{2,30}', '{1,4}?', '{20}']);
  const element = () => {
    const choice = random(depth === 0 ? 6 : 12);
    if (choice < 5) return pick(random, atoms) + (choice < 2 ? '' : count());
    if (choice < 6) return pick(random, ['^', '$', '\\b', '[]']);
    if (choice < 8) return `(${inner()})${count()}`;
    if (choice < 10) return `(?:${inner()}|${inner()})${random(2) ? count() : ''}`;
    return `(?${pick(random, ['=', '!', '<=', '<!'])}${inner()})`;
  };
  return range(1 + random(3))
    .map(element)
    .join('');
}

describe('Backtracker never takes more steps than the bound', () => {
  const runs = Number(process.env.RUNS ?? quickOrFull(120, 6000));
  const patience = quickOrFull(10_000, 50_000);

  test.each([
    ['two letters', ['a', 'a', 'b', '[ab]', '[^a]'], ['a', 'a', 'b', '\n'], ['', 'm', 'y']],
    ['words', ['.', '.', '[ab]', 'ab', 'abc', 'aab', 'aba', 'c'], ['a', 'ab', 'abc', 'b'], ['']],
    [
      'borders',
      ['\\w', '\\w', '(?:\\w+\\b)', '(?:\\w{2,}\\b)', '\\d', ' '],
      ['a', '1', 'ſ', ' '],
      ['', 'iu'],
    ],
    ['cases', ['k', 'K', '\u212a', '[^k]', '\\W', 'é', 'É'], ['k', 'K', '\u212a', 'é'], ['i', 'iu', '']],
    ['astral characters', ['😀', '\\ud83d', '.', '[^😀]', '\\S'], ['😀', '😀', '\ud83d'], ['', 'u']],
    ['spaces', ['\\s', '\\S', '.', '\u2028', '\u3000'], ['\u2028', '\u3000', '\u200b'], ['', 'm', 's']],
  ])('on patterns of %s', (_, atoms, letters, flags) => {
    let checked = 0;
    forSeeds(runs, (random) => {
      const texts = range(4).map(() => pumped(random, letters));
      checked += checkBound(forking(random, atoms, random(3)), pick(random, flags), texts, patience);
    });
    expect(checked).toBeGreaterThan(3 * runs);
  });

  test.each([
    ['^(?:k|K)*x', 'i', 'k'.repeat(10)],
    ['^(?:s|ſ)*x', 'iu', 'S'.repeat(10)],
    ['^(?:(?!k)[kK]|K)*x', '', 'K'.repeat(10)],
    ['^(?:😀|\\ud83d.)*x', '', '😀'.repeat(10)],
    ['(?:){500}', '', 'a'],
    ['^(?:|){10}x', '', ''],
    ['(?<=xa*a*)', '', 'a'.repeat(40)],
    ['(?<=^(?:a$|a)*x)', 'm', 'a'.repeat(40)],
    ['^(a{30})(?:\\1|b)*x', '', 'a'.repeat(300)],
  ])('on /%s/%s', (source, flags, text) => expect(checkBound(source, flags, [text], 1e6)).toBe(1));

  test('on patterns of all the syntax', () => {
    let checked = 0;
    forSeeds(runs, (random) => {
      const mode = pick(random, ['', 'u']);
      const plain = randomPattern(random, mode, 1 + random(2));
      const texts = range(4).map(() => pumped(random, LETTERS));
      const flags = mode + pick(random, ['', 'i', 'm']);
      checked += checkBound(random(3) ? plain : withBackreferences(random, plain), flags, texts, patience);
    });
    expect(checked).toBeGreaterThan(3 * runs);
  });

  test.skipIf(lacks(CORPUS))('on the slow inputs of the patterns of Prism and uap-core', () => {
    const patterns = ['prism', 'uap-core']
      .flatMap((name) => JSON.parse(corpusFile(`regex/${name}.json`)))
      .filter((_, index) => index % quickOrFull(60, 1) === 0);
    let checked = 0;
    for (const { source, flags } of patterns) {
      let slow;
      try {
        slow = findSlowInput(source, { flags, matches: 'all', maxStates: quickOrFull(3000, 300_000) });
      } catch (error) {
        expect(['LIMIT', 'UNSUPPORTED']).toContain(error.code);
      }
      if (slow) checked += checkBound(source, flags, [1, 6, 24, 96].map(slow.textOf), 10 * patience);
    }
    expect(checked).toBeGreaterThan(patterns.length / 10);
  });
});

test('the host gets no text on which Backtracker takes more steps than are promised', () => {
  forSeeds(quickOrFull(60, 1500), (random) => {
    const source = (random(2) ? '^' : '') + forking(random, ['a', 'a', 'b', '[ab]'], random(3));
    const longest = limitOf(source);
    for (const length of [0, 3, 9, 22, 40].filter((one) => one <= longest)) {
      const most = MOST_STEPS * (length + 1);
      expect(stepsOf(new Backtracker(source), 'a'.repeat(length), most), source).toBeLessThanOrEqual(most);
    }
  });
});

test('what the host pays for besides its steps counts too', () => {
  expect([limitOf('(?:a|[])*b'), limitOf('\\p{L}'.repeat(9), 'u')]).not.toContain(NO_TEXT);
  const groups = '()'.repeat(3000);
  expect([
    limitOf(`(?:a|[]${groups})*b`),
    limitOf(`(?:a(?![]${groups}))*b`),
    limitOf('\\p{L}'.repeat(900), 'u'),
  ]).toEqual([NO_TEXT, NO_TEXT, NO_TEXT]);
});

test.each([
  ['after a contradiction', (count) => `(?=a)b${'(?:|)'.repeat(count)}abcd`],
  ['after an empty class', (count) => `x|[]${'(?:\\b|\\B)'.repeat(count)}abcd`],
  ['at boundaries', (count) => `a${'(?:\\b)'.repeat(count)}`],
  ['at a few boundaries after many words', (count) => `(?:abcd|efgh|ijkl)${'(?:\\b)'.repeat(count / 3)}`],
  ['at boundaries in groups', (count) => `a${'(?:\\Bx{0}){2}'.repeat(count)}`],
  ['in a lookaround', (count) => `[](?!${'(?:a?|b?)'.repeat(count)}abcd)`],
  [
    'of distinct letters',
    (count) =>
      `^(?:${range(count)
        .map((index) => `[${index.toString(36)}]`)
        .join('|')}){3}[a-z]?.`,
  ],
])('the host does not get a pattern that it would take too long to compile: forks %s', (_, sourceOf) => {
  expect([3, 36].map((count) => limitOf(sourceOf(count)))).toEqual([Infinity, NO_TEXT]);
});

test.each([
  ['^\\w+=\\d*', '', Infinity, Infinity],
  ['\\s+', '', Infinity, Infinity],
  ['^(?=.*[a-z])(?=.*\\d).{8,}$', '', 500, Infinity],
  ['^"(?:[^"\\\\]|\\\\.)*"', '', Infinity, Infinity],
  ['^.{1,200000}$', '', Infinity, Infinity],
  ['\\w+=\\d*', '', 500, 3000],
  ['.*a.*b.*c', '', NO_TEXT, 16],
  ['^(\\w+\\s?)*$', '', NO_TEXT, 10],
  ['^(?:a|a){1,22}b', '', NO_TEXT, 14],
  ['^(?:k|[\u212a])+$', 'i', Infinity, Infinity],
  ['^(?:k|\u212a)+$', 'iu', NO_TEXT, 14],
  ['\\b\\w+\\b', '', Infinity, Infinity],
  ['\\d+\\b', '', 500, 3000],
  ['go.{0,2000}?END', '', Infinity, Infinity],
  ['gg.{0,2000}?END', '', 500, 2000],
  ['(?:a?){20000}', '', NO_TEXT, NO_TEXT],
  ['(?i:a)', '', NO_TEXT, NO_TEXT],
])('the longest text for /%s/%s is between %d and %d', (source, flags, least, most) => {
  expect(limitOf(source, flags)).toBeGreaterThanOrEqual(least);
  expect(limitOf(source, flags)).toBeLessThanOrEqual(most);
});
