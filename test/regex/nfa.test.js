import { equivalent, intersect, isSubset, shortestWord } from 'nerode';
import { compileRegex, compileRegexNfa } from 'nerode/regex';
import { expect, test } from 'vitest';
import { CORPUS, corpusFile, lacks, nerode } from '../helpers/environment.js';
import { expectError } from '../helpers/expect.js';
import { LETTERS, randomPattern } from '../helpers/patterns.js';
import { forSeeds, pick, quickOrFull, range } from '../helpers/random.js';

test('an NFA agrees with RegExp, and with the DFA', () => {
  forSeeds(100, (random) => {
    const flags = pick(random, ['', 'i', 'm', 'y', 'u', 'ims', 'iu']);
    const source = randomPattern(random, flags.includes('u') ? 'u' : '', 2);
    for (const match of ['whole', 'search']) {
      const nfa = compileRegexNfa(source, { flags, match });
      expect(equivalent(nfa, compileRegex(source, { flags, match }))).toBe(true);
      for (let round = 0; round < 10; round++) {
        const text = range(random(6))
          .map(() => pick(random, LETTERS))
          .join('');
        const host =
          match === 'search'
            ? new RegExp(source, flags)
            : new RegExp(`(?:${source})(?![^])`, `${flags.replace('y', '')}y`);
        expect(nfa.accepts(text)).toBe(host.test(text));
      }
    }
  });
});

const KEY = /\bkey-[a-z0-9-]{93}AA/;
const key = `key-${'key-'.repeat(23)}0AA`;

test('a pattern too large for a DFA can run, intersect and decide inclusion', () => {
  const search = { match: 'search', maxStates: 1e4 };
  expectError(() => compileRegex(KEY, search), 'LIMIT', /raise maxStates to go on, or use compileRegexNfa/);
  const nfa = compileRegexNfa(KEY, search);
  expect([nfa.stateCount < 300, nfa.accepts(`a ${key}!`), nfa.accepts(`a${key}`)]).toEqual([
    true,
    true,
    false,
  ]);
  expect(shortestWord(intersect(nfa, compileRegex(/-[^]*/)))).toHaveLength(100);
  expect(isSubset(nfa, compileRegex(/AA/, search))).toBe(true);
});

test('the command falls back on it', () => {
  const run = (...args) => nerode([...args, '--search', '--max-states', '10000']);
  expect(run('accepts', `re:${KEY}`, key).status).toBe(0);
  expect(run('subset', `re:${KEY}`, 're:/key-/').stdout).toBe('subset\n');
  expect(run('equiv', `re:${KEY}`, 're:/key-/').stdout).toContain('they differ on "key-"');
  expect(run('minimize', `re:${KEY}`).stderr).toContain(
    'raise --max-states to go on, or use accepts, subset or equiv',
  );
});

test.skipIf(lacks(CORPUS))('every real pattern without a backreference has an NFA in both modes', () => {
  const patterns = ['prism', 'uap-core'].flatMap((name) => JSON.parse(corpusFile(`regex/${name}.json`)));
  const refused = patterns.flatMap(({ source, flags }) =>
    ['whole', 'search'].flatMap((match) => {
      try {
        return (compileRegexNfa(source, { flags, match }), []);
      } catch (error) {
        return /backreference/.test(error.message) ? [] : [error.message];
      }
    }),
  );
  expect(refused).toEqual([]);
});

test.each(['(a?){N}', '(a?b?){N}c', '(?:a|b*|){N,}', '(?:(?:a?){20}b?){N}', '(?:a?(?:\\bb)?){0,N}'])(
  'the arcs of %s grow in proportion to N',
  (source) => {
    const [small, large] = [200, 400].map((count) => compileRegexNfa(source.replace('N', count)).arcCount);
    expect(large).toBeLessThan(2.1 * small);
  },
);

test('counted iterations that can be empty have the language of the iterations written out', () => {
  const PARTS = [
    'a?',
    'b*',
    '(?:ab|)',
    '(?:a|\\b)',
    '(?=a)',
    '(?:b?){2,3}',
    '(?:a{0,4}b?){2}',
    '(?<!b)a?',
    ' ?',
    'a',
  ];
  forSeeds(quickOrFull(100, 300), (random) => {
    const iteration = range(1 + random(3))
      .map(() => pick(random, PARTS))
      .join(pick(random, ['', '', '|']));
    const [least, more, match] = [random(4), random(4), pick(random, ['whole', 'search'])];
    const [counted, written] = [
      `(?:${iteration}){${least},${least + more}}`,
      `(?:${iteration})`.repeat(least) + `(?:${iteration}|)`.repeat(more),
    ].map((source) => `c${source}b`);
    const expected = compileRegex(written, { match });
    for (const compile of [compileRegex, compileRegexNfa])
      expect(equivalent(compile(counted, { match }), expected), counted).toBe(true);
  });
});
