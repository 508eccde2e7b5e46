import { runInNewContext } from 'node:vm';
import {
  complement,
  countWords,
  equivalent,
  isEmpty,
  isFinite,
  minimize,
  subsetCounterexample,
  words,
} from 'nerode';
import { compileRegex } from 'nerode/regex';
import { describe, expect, test } from 'vitest';
import { distancesToAccept } from '../../src/engine/paths/distances.js';
import { CORPUS, corpusFile, lacks } from '../helpers/environment.js';
import { arrays, expectError } from '../helpers/expect.js';
import { LETTERS, oneEditFrom, randomPattern, wordSampler } from '../helpers/patterns.js';
import { forSeeds, pick, quickOrFull, randomSource, range } from '../helpers/random.js';

/** Compares with RegExp on words from inside the language, from outside it, and one edit away. */
function expectAgreement(random, source, flags, match, count) {
  const dfa = compileRegex(source, { flags, match, maxStates: 3000 });
  const host =
    match === 'whole'
      ? new RegExp(`(?:${source})(?![\\s\\S])`, `${flags.replace('y', '')}y`)
      : new RegExp(source, flags);
  const samplers = [dfa, minimize(complement(dfa), { complete: false })]
    .map((side) => [side, distancesToAccept(side)])
    .filter(([, distances]) => distances[0] >= 0)
    .map(([side, distances]) => wordSampler(side, distances));
  const drawn = range(count).flatMap(() => samplers.map((sample) => sample(random)));
  const arbitrary = range(count).map(() =>
    range(random(5))
      .map(() => pick(random, LETTERS))
      .join(''),
  );
  for (const word of [...drawn, ...drawn.map((one) => oneEditFrom(random, one)), ...arbitrary]) {
    host.lastIndex = 0;
    const expected = host.test(word);
    if (dfa.accepts(word) !== expected)
      expect.fail(`/${source}/${flags} in ${match} mode should give ${expected} on ${JSON.stringify(word)}`);
  }
}

describe.each(['whole', 'search'])('in %s mode, agrees with RegExp', (match) => {
  test.each(['', 'u', 'v'])('on generated patterns with the flag "%s"', (mode) => {
    forSeeds(Number(process.env.RUNS ?? quickOrFull(100, 250)), (random) => {
      const flags = mode + [...'imsy'].filter(() => random(4) === 0).join('');
      try {
        expectAgreement(random, randomPattern(random, mode, 1 + random(2)), flags, match, 8);
      } catch (error) {
        if (error.code !== 'LIMIT') throw error;
      }
    });
  });

  test.skipIf(lacks(CORPUS)).each(['uap-core', 'prism'])('on the patterns of %s', (name) => {
    const random = randomSource(1);
    // The two modes take every other pattern, to keep the test quick.
    const patterns = JSON.parse(corpusFile(`regex/${name}.json`)).filter(
      (_, index) => index % 2 === Number(match === 'whole'),
    );
    let compared = 0;
    for (const { source, flags } of patterns) {
      try {
        expectAgreement(random, source, flags, match, 2);
        compared++;
      } catch (error) {
        // The limit is low here, to keep the test quick. The benchmark counts with the default one.
        if (error.code !== 'LIMIT' && !/backreference/.test(error.message)) throw error;
      }
    }
    expect(compared / patterns.length).toBeGreaterThan(0.75);
  });
});

describe('traps', () => {
  const list = (pattern) => Array.from(words(compileRegex(pattern)), (word) => word.join(''));

  test.each([
    [/\d\d\d|\d\d|\d/, 4],
    [/(ab|ba)*/, 3],
    [/(ab*)*/, 2],
    [/[ac]{0,12}a[ac]{0,12}/, 104],
    [/[ab]*a[ab]{16}/, 131_072],
    [/[^"]*token[^"]{0,300}/, 1500],
  ])('%s has %i states', (pattern, states) => expect(compileRegex(pattern).stateCount).toBe(states));

  test('a long chain', () => {
    const dfa = compileRegex(/a{100000}/);
    expect([dfa.stateCount, isFinite(dfa), countWords(dfa)]).toEqual([100_001, true, 1n]);
  });

  test('many alternatives, empty ones too', () => {
    const numbers = range(30).map(String);
    expect(list(`${numbers.join('|')}|`).sort()).toEqual(['', ...numbers].sort());
    expect(list('|'.repeat(30))).toEqual(['']);
  });

  test('repetition, anchors and case', () => {
    expect([list(/ba{0}b/), list(/a{0,4}/).length, list(/a$|b/)]).toEqual([['bb'], 5, ['a', 'b']]);
    expect([list(/ß/i), list(/ß/iu)]).toEqual([['ß'], ['ß', 'ẞ']]);
    expect(['x', 'X', 'y'].map((word) => compileRegex(/[^x]/i).accepts(word))).toEqual([false, false, true]);
    expect(compileRegex(/(ab*)*/).accepts('bb')).toBe(false);
  });

  test('a search follows the host between the halves of an astral character', () => {
    for (const pattern of [/\B/u, /(?<!.)(?!.)/su, /^$/mu]) {
      expect(compileRegex(pattern, { match: 'search' }).accepts('a😀b')).toBe(pattern.test('a😀b'));
    }
  });

  test('a class of code units holds no astral character', () => {
    expect(compileRegex(/[^\x80-\uffff]+/).accepts('😀')).toBe(false);
  });

  test('an astral character is two units without the flag u', () => {
    expect([/./, /../, /./u].map((pattern) => compileRegex(pattern).accepts('😀'))).toEqual([
      false,
      true,
      true,
    ]);
  });
});

test('modifier groups change the flags within them', () => {
  const same = (a, flags, b) => equivalent(compileRegex(a, { flags }), compileRegex(b));
  expect([
    same('a(?i:b(?-i:c))', '', /a[bB]c/),
    same('(?s-i:a.)b', 'i', /a[^][bB]/),
    same('a(?m:$)\\s', '', /a[\n\r\u2028\u2029]/),
  ]).toEqual([true, true, true]);
});

test('takes a RegExp of another realm', () => {
  expect(compileRegex(runInNewContext('/a/i')).accepts('A')).toBe(true);
});

test('properties of strings', () => {
  const emoji = compileRegex('[\\p{RGI_Emoji}--\\p{RGI_Emoji_Flag_Sequence}]', { flags: 'v' });
  expect(['👩🏽‍🚀', '#️⃣', '😀', '🇳🇱', '#'].map((word) => emoji.accepts(word))).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
});

test('equal languages give identical automata over a few classes that cover Unicode', () => {
  const [a, b] = [compileRegex(/(?:a|b)+?(?<!a)/), compileRegex(/[ab]*b/dg)];
  expect([arrays(a), a.alphabet.equals(b.alphabet)]).toEqual([arrays(b), true]);
  expect(compileRegex(/\p{L}+/u).alphabet.size).toBe(2);
  expect([complement(a).accepts('é'), isEmpty(compileRegex(/(?=a)b/))]).toEqual([true, true]);
});

test('a counterexample is printable where it can be', () => {
  expect(subsetCounterexample(compileRegex(/[^a-y]\W/u), compileRegex(/\d./))).toEqual(['!', '!']);
});

test.each([
  ['(a+)\\1', 'UNSUPPORTED', /position 4 .*backreference \\1/],
  ['(?<x>a+)\\k<x>', 'UNSUPPORTED', /position 8 /],
  ['ab(c', 'PARSE', /position 4 .*unterminated group/],
  ['('.repeat(300) + ')'.repeat(300), 'LIMIT', /nest more than 250/],
  ['('.repeat(100_000), 'LIMIT', /nests too deeply/],
  ['((a{1000}){1000}){1000}', 'LIMIT', /repetitions written out/],
  ['[ab]*a[ab]{40}', 'LIMIT', /raise maxStates/],
])(
  'refuses pattern %#',
  (pattern, code, message) =>
    void expectError(() => compileRegex(pattern, { maxStates: 1e5 }), code, message),
);

test('refuses bad arguments', () => {
  expectError(() => compileRegex('a', { flags: 'uv' }), 'PARSE', /the flags "uv"/);
  expectError(() => compileRegex(1), 'INVALID_ARGUMENT', /RegExp or a string/);
  expectError(() => compileRegex('a?'.repeat(3000), { maxMemory: 1e7 }), 'LIMIT', /raise maxMemory/);
  const negations = range(3000).map((index) => `[^${String.fromCodePoint(0x4e00 + index)}]`);
  expectError(() => compileRegex(negations.join(''), { maxMemory: 1e7 }), 'LIMIT', /raise maxMemory/);
  expectError(
    () => compileRegex(`(?:${'(?:)'.repeat(2000)}a){1000000}`, { maxMemory: 1e7 }),
    'LIMIT',
    /raise maxMemory/,
  );
  expect(compileRegex('(?:){1000000000}').accepts('')).toBe(true);
});
