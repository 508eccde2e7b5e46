import { findSlowInput } from 'nerode/regex';
import { expect, test } from 'vitest';
import { Backtracker } from '../../src/reference/backtrack.js';
import { expectError } from '../helpers/expect.js';
import { underHeap } from '../helpers/processes.js';
import { quickOrFull } from '../helpers/random.js';
import { bearsOut } from '../helpers/steps.js';

const growthOf = (pattern, options) => findSlowInput(pattern, options)?.growth ?? 'linear';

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
    if (found !== null) expect(bearsOut(pattern.source, { flags: pattern.flags }, found)).toBe(true);
  },
);

test.each([
  [/\d+px/, 2, 2],
  [/^a*a*a*b/, 3, 3],
  [/a*a*a*b/, 4, 4],
  [/\s+$|x*x*y/, 3, 3],
  [/(?<=a*a*)b/, 2, 2],
  [/(?<=ca*a*)b/, 3, 3],
  [/^(?:aa)*(?:aaa)*b/, 2, 2],
  [/\B(?=(\d{3})+(?!\d))/, 1, 2],
  [/a*b|a/, 1, 2],
  [/a*b|a/y, 1, 2],
  [/a*a*b|a/, 2, 3],
  [/(?=a*)/, 1, 2],
  [/(?=a*)/y, 1, 2],
  [/(?=😀*)/uy, 1, 2],
  [/^|(a|a)*b/, 1, Infinity],
  [/^|(a|a)*b/y, 1, Infinity],
  [/a+/, 1, 1],
  [/a*/, 1, 1],
  [/a*b|a+/, 1, 1],
  [/a*b|c/y, 1, 1],
])('%s has the degree %d for the first match, and %d for all', (pattern, ...degrees) => {
  for (const [index, matches] of ['first', 'all'].entries()) {
    const found = findSlowInput(pattern, { matches });
    expect(found?.degree ?? 1, matches).toBe(degrees[index]);
    if (found !== null) expect(bearsOut(pattern.source, { flags: pattern.flags, matches }, found)).toBe(true);
  }
});

test('a text is its prefix, its pumps and its suffix', () => {
  const { prefix, pump, suffix, maxPumps, textOf } = findSlowInput(/^x(?:ab)*(?:ab)*$/);
  expect([prefix, pump, maxPumps]).toEqual([
    expect.stringMatching(/^x/),
    expect.stringMatching(/^(ab|ba)$/),
    Infinity,
  ]);
  expect(textOf(3)).toBe(prefix + pump + pump + pump + suffix);
  const counted = findSlowInput(/(a|a){30}/);
  expect(counted.textOf(1000)).toBe(counted.prefix + counted.pump.repeat(counted.maxPumps) + counted.suffix);
});

test('a long chain of loops, as a glob becomes, takes little of the budget', () => {
  expect(findSlowInput(`^${'[^/]*?a'.repeat(12)}b$`, { maxMemory: 2 ** 25 }).degree).toBe(12);
});

test('one budget covers the whole search, which goes on after a part of it has been refused', () => {
  const reports = [];
  const options = { maxMemory: 2 ** 24, onProgress: ({ done }) => reports.push(done) };
  const nested = `${'(?:'.repeat(10)}a*${')+'.repeat(10)}b`;
  expectError(() => findSlowInput(nested, options), 'LIMIT', /raise maxMemory/);
  expect(reports).toEqual(reports.toSorted((a, b) => a - b));
  // A unit of work counts as 32 bytes.
  expect(reports.at(-1)).toBeGreaterThan(2 ** 18);
  expect(reports.at(-1)).toBeLessThanOrEqual(2 ** 19);
});

test('under a small heap, what can be found is found, and the rest is refused', () => {
  const job = `() => [/(?:a{1,1000}){1,1000}b/, /(?:a{400}){400}b*c/].map((pattern) => {
    try { return findSlowInput(pattern).growth; } catch (error) { return error.message; }
  })`;
  expect(underHeap(64, job)).toEqual(['exponential', expect.stringContaining('JavaScript heap')]);
});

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
  expectError(() => findSlowInput(/a/, { matches: 'any' }), 'INVALID_ARGUMENT', /matches/);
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
