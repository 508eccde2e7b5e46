import { LinearRegExp } from 'nerode/match';
import { describe, expect, test, vi } from 'vitest';
import { compileOnce } from '../../../src/match/compile.js';
import { DEFAULTS, settingsOf } from '../../../src/match/options.js';
import { guardsOf } from '../../../src/match/strategies/guards.js';
import { ROOT, run } from '../../helpers/environment.js';
import { expectError } from '../../helpers/expect.js';
import { LETTERS, randomPattern } from '../../helpers/patterns.js';
import { forSeeds, pick, quickOrFull, range } from '../../helpers/random.js';

const strategyOf = (source, flags, options = {}) => compileOnce(source, flags, settingsOf(options)).strategy;

function printedBy(code, ...flags) {
  const input = `import { LinearRegExp } from 'nerode/match';\n${code}`;
  return run(process.execPath, [...flags, '--input-type=module'], { cwd: ROOT, input }).stdout;
}

test.each([
  ['Holmes', 'g', 'literal', 'literal'],
  ['\\s+', 'g', 'host', 'host'],
  ['^(\\w+)=(\\d*)$', '', 'host', 'host'],
  ['\\s+$', '', 'host', 'automata'],
  ['Holmes|Watson', '', 'host', 'host'],
  ['Sherlock Holmes|John Watson', '', 'host', 'automata'],
  ['(a+)+$', '', 'automata', 'automata'],
  ['[^]+', 'v', 'automata', 'automata'],
  ['(?i:a)b', '', 'automata', 'automata'],
])('/%s/%s has the strategy %s on a line, and %s on a book', (source, flags, ...names) => {
  expect([80, 1e6].map((length) => strategyOf(source, flags).nameFor(length))).toEqual(names);
});

// In a process of its own, for V8 never again takes its shortcuts once `exec` has been replaced.
test('with backtracking: false, no RegExp sees the text', () => {
  const code = String.raw`
    const [text, { exec }] = ['key=12 or so', RegExp.prototype];
    let isSeen;
    RegExp.prototype.exec = function (given) { isSeen ||= given === text; return exec.call(this, given); };
    for (const backtracking of [true, false])
      for (const regex of [/\w+=\d+/g, /(\w+)+=12/g]) {
        isSeen = false;
        console.log(text.replace(new LinearRegExp(regex, 'g', { backtracking }), 'one'), isSeen);
      }`;
  expect(printedBy(code)).toBe('one or so true\n'.repeat(2) + 'one or so false\n'.repeat(2));
});

test('the automata answer where the host lacks the syntax', () => {
  expect(new LinearRegExp('(?<x>a)|(?<x>b)').exec('b').groups.x).toBe('b');
});

const OVERFLOWING = [
  ['replace', (regex, text) => text.replace(regex, '-'), '-'],
  ['test', (regex, text) => regex.test(text), true],
  ['search', (regex, text) => text.search(regex), 0],
].slice(0, quickOrFull(1, 3));

test.each(OVERFLOWING)("the automata answer where the host's stack overflows in %s", (name, use, answer) => {
  const source = `^(?:${'('.repeat(40)}a${')'.repeat(40)})*(?:${String(name)})?$`;
  const [flags, text] = [name === 'test' ? '' : 'g', 'a'.repeat(3e5)];
  expect(strategyOf(source, flags).nameFor(text.length)).toBe('host');
  expect(use(new LinearRegExp(source, flags), text)).toBe(answer);
  expect(strategyOf(source, flags).nameFor(text.length)).toBe('automata');
});

test('an error of a function that replaces is not taken for one of the host', () => {
  const replacer = vi.fn(() => 'x'.repeat(-1));
  expect(() => 'aa'.replace(new LinearRegExp('a+', 'g'), replacer)).toThrow(RangeError);
  expect(replacer).toHaveBeenCalledTimes(1);
});

test('a guard turns away no text that has a match', () => {
  let turnedAway = 0;
  forSeeds(quickOrFull(150, 5000), (random) => {
    const flags = pick(random, ['', 'u', 'i', 'iu']);
    const source =
      randomPattern(random, flags.replace('i', ''), 1) + pick(random, ['k', 'ſ', '😀', '(?<=k)', '(?:k|ß)']);
    const guards = guardsOf(compileOnce(source, flags, DEFAULTS).pattern.hir);
    for (const text of range(8).map(() =>
      range(random(6))
        .map(() => pick(random, LETTERS))
        .join(''),
    )) {
      if (guards.every((guard) => guard.test(text))) continue;
      turnedAway++;
      expect(new RegExp(source, flags).test(text), `/${source}/${flags} on ${text}`).toBe(false);
    }
  });
  expect(turnedAway).toBeGreaterThan(300);
});

describe('the cache of patterns', () => {
  test('gives one pattern to all objects of a source, flags and options, and each keeps its own lastIndex', () => {
    const [first, again, ...others] = [
      ['g', {}],
      ['g', {}],
      ['', {}],
      ['g', { backtracking: false }],
      ['g', { maxCacheBytes: 1e6 }],
    ].map(([flags, options]) => strategyOf('a+', flags, options));
    expect([again, ...others].map((one) => one === first)).toEqual([true, false, false, false]);
    const [a, b] = range(2).map(() => new LinearRegExp('a+', 'g'));
    expect([a, b, a, b].map((regex) => regex.exec('a-aa').index)).toEqual([0, 0, 2, 2]);
  });

  test('hides no error', () => {
    expect(new LinearRegExp('a{9}', '', { fallback: true }).isLinear).toBe(true);
    expectError(() => new LinearRegExp('a{9}', '', { maxPatternSize: 8 }), 'LIMIT', /8 steps/);
  });

  test('is bounded', () => {
    const first = compileOnce('early', '', DEFAULTS);
    for (const index of range(20)) compileOnce(`a{${100_000 + index}}`, '', DEFAULTS);
    expect(compileOnce('early', '', DEFAULTS)).not.toBe(first);
  });
});

test('results that would fill the heap end in a LIMIT error, on every strategy', () => {
  const code = `
    const text = 'ab,'.repeat(3e6);
    for (const options of [{}, { backtracking: false }]) {
      const regex = (source) => new LinearRegExp(source, 'g', options);
      for (const job of [
        () => text.split(regex('(x)?'.repeat(30))),
        () => text.split(regex(',')),
        () => text.match(regex('[ab]b')),
        () => text.replace(regex('(a)'), '$1-'.repeat(200)),
        () => text.replace(regex(','), '$&-'.repeat(200)),
      ]) {
        try { job(); } catch (error) { console.log(error.code); }
      }
    }`;
  expect(printedBy(code, '--max-old-space-size=64')).toBe('LIMIT\n'.repeat(10));
});
