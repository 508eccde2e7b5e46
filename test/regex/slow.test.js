import { findSlowInput } from 'nerode/regex';
import { describe, expect, test } from 'vitest';
import { Backtracker } from '../../src/reference/backtrack.js';
import { CORPUS, corpusFile, lacks } from '../helpers/environment.js';
import { expectError } from '../helpers/expect.js';
import { randomPattern, withBackreferences } from '../helpers/patterns.js';
import { allWords, forSeeds, pick, quickOrFull, range } from '../helpers/random.js';
import { bearsOut, isSuperlinear } from '../helpers/steps.js';

const growthOf = (pattern, options) => findSlowInput(pattern, options)?.growth ?? 'linear';

/** Undefined if the pattern is refused. */
function attempt(source, flags) {
  try {
    return findSlowInput(source, { flags });
  } catch (error) {
    if (error.code !== 'LIMIT' && error.code !== 'UNSUPPORTED') throw error;
    return undefined;
  }
}

const CASES = {
  linear: [
    [/abc/, /\d+/, /\b\d+px/, /\d+px/y, /^\d+px/, /(a*)*/, /(a|a)*/, /(?<!\d)\d+px/, /^\s+|x$/, /(?:)*b/],
    // The order of choices, and what lookarounds rule out.
    [/[^]*|(a*)*b/, /(?:(a|a)*b)??/, /a|a*b/, /a*b|a/, /^(?:a(?=b)|a(?!b)|b)*$/, /(?!a)a*b/, /(?=a*)/],
    [
      /b(?<=^a*b)/,
      /(?<=a*?)b/,
      /^(?:a|A)*$/,
      /.*x/sy,
      /(["'])(?:(?!\1).)*\1/s,
      /^(?:\ud83d\ude00|\ud83d[\ude00])*$/u,
    ],
    [/\d{1,100}px/, /\d{1,1000}px/, /(a|a){1,5}b/, /^\d{1,10000000}$/, /^.{0,200}a.{0,200}b/, /(a|a){1,100}/],
  ],
  polynomial: [
    [
      /\d+px/,
      /\s+$/,
      /^a*a*b/,
      /a*?b/,
      /a*b|c/,
      /^\s*x/m,
      /(?=a*)b/,
      /a(?=a*b)/,
      /<!--[^]*?-->/,
      /(a+){1,3}b/,
    ],
    [
      /(?<=a*)b/,
      /(?<=^a*)b/,
      /^a*b(?<=ca*a*b)/,
      /(?<=(?<=ba*)a)c/,
      /(?=a(?<=ba*))/,
      /😀+x/u,
      /😀+x|\ude00+y/,
    ],
    [/^(a|b).*\1.*c/, /\p{Lu}+\d/u],
  ],
  exponential: [
    [
      /(a+)+b/,
      /^(a|a)*$/,
      /^(\w+\s?)*$/,
      /(a*)*b/,
      /^(?:a|A)*$/i,
      /^(?:a(?:|))*$/,
      /(?=(a|a)*b)/,
      /(?:(a|a)*b)?/,
    ],
    [/$(?<=b(a|a)*)/, /^(?:k|\u212a)*$/iu, new RegExp('^[\\q{aa|a}]*$', 'v'), /\s*x(a|a)*y/],
  ],
};

test.each(Object.entries(CASES).flatMap(([growth, lists]) => lists.flat().map((one) => [one, growth])))(
  '%s is %s',
  (pattern, growth) => {
    const found = findSlowInput(pattern);
    expect(found?.growth ?? 'linear').toBe(growth);
    if (found !== null) expect(bearsOut(pattern.source, pattern.flags, found)).toBe(true);
  },
);

test.each([
  [/(a|a){1,100}b/, 'exponential', 30],
  [/^(a|a){40}$/, 'exponential', 30],
  [/(a|a){30}/, 'exponential', 100],
  [/^(?:a?){30}a{30}/, 'exponential', 100],
  [/^x{20}((a|a){1,6}){1,6}b/, 'exponential', 30],
  [/\s*x(a|a){1,100}b/, 'exponential', 30],
  [new RegExp('a?'.repeat(30) + 'a'.repeat(30)), 'exponential', 100],
  [/.{0,200}a.{0,200}b.{0,200}c/, 'polynomial', 400],
  [/\d{1,100000}px/, 'polynomial', 5000],
  [/a{10000}/, 'polynomial', 20000],
])('a large count is no excuse: %s is %s', (pattern, growth, n) => {
  const found = findSlowInput(pattern);
  expect(found.growth).toBe(growth);
  const maxSteps = quickOrFull(3e5, 1e7);
  expect(new Backtracker(pattern).search(found.textOf(n), { maxSteps }).match).toBeUndefined();
});

test.each([
  [/x|\d+px/, ['\\d+']],
  [/^\s*a*x?a*b/, ['a*', 'a*']],
  [/^(?:x(a|a)*y)*$/, ['(a|a)*']],
  [/^z*(a+)+b/, ['(a+)+', 'a+']],
  [/(?<=b\d*)x/, ['\\d*']],
  [/y(a|a){1,100}b/, ['(a|a){1,100}']],
])('blames the repetitions of %s', (pattern, parts) => {
  expect(findSlowInput(pattern).spans.map((span) => pattern.source.slice(...span))).toEqual(parts);
});

test('takes flags and limits, and refuses what it cannot decide', () => {
  expect(growthOf('\\d+px', { flags: 'y' })).toBe('linear');
  expect(growthOf(/\d+px/y, { flags: 'g' })).toBe('polynomial');
  expectError(() => findSlowInput(/\babcdef\d+px/, { maxStates: 3 }), 'LIMIT', /raise maxStates/);
  expectError(() => findSlowInput(/\b\d+px/, { maxMemory: 100 }), 'LIMIT', /raise maxMemory/);
  expectError(() => findSlowInput(/(?<=(?=a*c)a)b/), 'LIMIT', /lookahead inside a lookbehind/);
  expectError(() => findSlowInput(/(\w+)\1/), 'UNSUPPORTED', /backreference/);
  expectError(() => findSlowInput('('), 'PARSE', /unterminated/);
  expectError(() => findSlowInput(1), 'INVALID_ARGUMENT', /RegExp or a string/);
  expectError(() => findSlowInput(/a/, { match: 'search' }), 'INVALID_ARGUMENT', /unknown option/);
  const { textOf } = findSlowInput(/a+b/);
  expectError(() => textOf(-1), 'INVALID_ARGUMENT', /whole number/);
  expectError(() => textOf(1e10), 'LIMIT', /the text/);
  const onProgress = () => expect.fail('given up');
  expect(() => findSlowInput(/a+b/, { onProgress })).toThrow('given up');
});

test('does not recurse on the length of a pattern', () => {
  expect(growthOf(`^${'(?:|b)'.repeat(10)}${'(?=a)'.repeat(5000)}a*a*c`)).toBe('polynomial');
  expect(growthOf(`\\b${'ab'.repeat(5000)}c*`)).toBe('linear');
});

/** A pattern over few letters and with many loops, in which the order of choices often matters. */
function loopyPattern(random, depth) {
  const inner = () => loopyPattern(random, depth - 1);
  const element = () => {
    const choice = random(depth === 0 ? 6 : 12);
    if (choice < 5)
      return (
        pick(random, ['a', 'a', 'b', '[ab]', '.', '[^a]']) + pick(random, ['', '', '', '*', '+', '*?', '?'])
      );
    if (choice < 6) return pick(random, ['^', '$', '\\b', '']);
    if (choice < 10)
      return `(?:${inner()}${random(2) ? `|${inner()}` : ''})${pick(random, ['', '*', '+', '+?', '?', '{0,2}'])}`;
    return `(?${pick(random, ['=', '!', '<=', '<!'])}${inner()})`;
  };
  return range(1 + random(3))
    .map(element)
    .join('');
}

describe('on random patterns', () => {
  const words = (length) => allWords(['a', 'b', ' '], length).map((word) => word.join(''));
  const [ends, pumps] = [words(quickOrFull(1, 2)), words(quickOrFull(2, 3)).slice(1)];

  test('each text is slow, and no short pump is slow where none is found', () => {
    const seen = new Set();
    forSeeds(Number(process.env.RUNS ?? quickOrFull(120, 300)), (random) => {
      const [source, flags] = [loopyPattern(random, 1 + random(2)), pick(random, ['', '', 'y'])];
      const found = attempt(source, flags);
      if (found === undefined) return;
      seen.add(found?.growth);
      if (found !== null) return expect(bearsOut(source, flags, found), `/${source}/${flags}`).toBe(true);
      const matcher = new Backtracker(source, flags);
      for (const pump of pumps)
        for (const [prefix, suffix] of ends.flatMap((first) => ends.map((last) => [first, last]))) {
          const grows = (n) =>
            isSuperlinear(matcher, (count) => prefix + pump.repeat(count) + suffix, n, 1e6);
          if (grows(4) && grows(24))
            expect.fail(`/${source}/${flags} on ${JSON.stringify([prefix, pump, suffix])}`);
        }
    });
    expect(seen.size).toBe(3);
  });

  test.each(['', 'u', 'v'])('each text is slow, with all the syntax and the flag "%s"', (mode) => {
    forSeeds(Number(process.env.RUNS ?? quickOrFull(100, 1000)), (random) => {
      const plain = randomPattern(random, mode, 1 + random(2));
      const source = random(4) ? plain : withBackreferences(random, plain);
      const flags = mode + [...'imsy'].filter(() => random(4) === 0).join('');
      const found = attempt(source, flags);
      if (found) expect(bearsOut(source, flags, found), `/${source}/${flags}`).toBe(true);
    });
  });
});

test.skipIf(lacks(CORPUS)).each(['prism', 'uap-core'])(
  'decides nearly all of %s, and each text is slow',
  (name) => {
    const stride = quickOrFull(16, 1);
    const patterns = JSON.parse(corpusFile(`regex/${name}.json`)).filter((_, index) => index % stride === 0);
    const results = patterns.map(({ source, flags }) => attempt(source, flags));
    const doubtful = patterns.filter(
      ({ source, flags }, index) => results[index] && !bearsOut(source, flags, results[index], 24),
    );
    expect(doubtful).toEqual([]);
    expect(results.filter((found) => found !== undefined).length).toBeGreaterThan(
      quickOrFull(0.95, 0.97) * patterns.length,
    );
  },
);
