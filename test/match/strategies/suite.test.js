// One suite, on every strategy.
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { Backtracker } from '../../../src/reference/backtrack.js';
import { allMatches, AUTOMATA, expectSame, plain } from '../../helpers/matching.js';
import { LETTERS, randomPattern, withBackreferences } from '../../helpers/patterns.js';
import { forSeeds, pick, quickOrFull, range } from '../../helpers/random.js';

const randomFlags = (random, mode) => `${mode}${[...'dgimsy'].filter(() => random(3) === 0).join('')}`;
const randomText = (random, length) =>
  range(length)
    .map(() => pick(random, random(2) ? [...LETTERS, '\ud83d', '\ude00'] : 'ab'))
    .join('');

function expectEveryMethodAgrees(random, both, text) {
  const from = random(text.length + 2);
  const uses = [
    (regex) => plain(regex.exec(text)),
    (regex) => regex.test(text),
    (regex) => plain(text.match(regex)),
    (regex) => Array.from(regex[Symbol.matchAll](text), plain),
    (regex) => text.search(regex),
    (regex) => text.replace(regex, "<$&|$1|$2|$`|$'>"),
    (regex) => text.replace(regex, (...given) => JSON.stringify(given)),
    (regex) => text.split(regex),
  ];
  // Under the flag v there is no host whose last two can be trusted beyond Latin-1.
  for (const use of both[0].unicodeSets && /[\u0100-\uffff]/.test(text) ? uses.slice(0, -2) : uses) {
    both.forEach((regex) => (regex.lastIndex = from));
    expectSame(both, text, use);
  }
}

/** A pattern of more than one step is refused, and so falls back on the host whatever its bound. */
const ON_THE_HOST = { fallback: true, maxPatternSize: 1 };

const CONFIGURATIONS = [
  ['the strategy that is chosen', {}, true],
  ['the host', ON_THE_HOST, true],
  ...AUTOMATA.map(([name, options]) => [`the automata and ${name}`, options, true]),
  ['the automata and no WebAssembly', { backtracking: false }, false],
];

describe.each(CONFIGURATIONS)('with %s', (_, options, hasWebAssembly) => {
  let bothKinds;
  beforeAll(async () => {
    if (!hasWebAssembly) {
      vi.stubGlobal('WebAssembly', undefined);
      vi.resetModules();
    }
    const helpers = await import('../../helpers/matching.js');
    bothKinds = (source, flags) => helpers.bothKinds(source, flags, options);
  });
  afterAll(() => {
    vi.unstubAllGlobals();
    if (!hasWebAssembly) vi.resetModules();
  });

  // Node 20 itself is wrong about some patterns with the flag v.
  test.each(options === ON_THE_HOST ? ['', 'u'] : ['', 'u', 'v'])(
    'random patterns agree with the host, with the flag "%s"',
    (mode) => {
      forSeeds(Number(process.env.RUNS ?? quickOrFull(80, 3000)), (random) => {
        const both = bothKinds(randomPattern(random, mode, 1 + random(2)), randomFlags(random, mode));
        for (let round = 0; round < 4; round++)
          expectEveryMethodAgrees(random, both, randomText(random, random(9)));
      });
    },
  );

  test('so do those with backreferences, unless they are refused', () => {
    let count = 0;
    forSeeds(Number(process.env.RUNS ?? quickOrFull(80, 3000)), (random) => {
      const source = withBackreferences(random, randomPattern(random, '', 1));
      let both;
      try {
        both = bothKinds(source, randomFlags(random, ''));
      } catch (error) {
        return expect(['UNSUPPORTED', 'LIMIT']).toContain(error.code);
      }
      count++;
      for (let round = 0; round < 4; round++)
        expectEveryMethodAgrees(random, both, randomText(random, random(9)));
    });
    expect(count).toBeGreaterThan(40);
  });

  test('long runs, whose outcomes are noted and whose groups are found in segments, agree with the reference', () => {
    const parts = [
      '(a*)',
      '(a|b)*?',
      '(?:(a)|(b))+',
      '(?=(.*)c)',
      '(?<=(c)(.*))',
      '(?=([ab]*?)(?<=(b{2}a*))c)',
      '(?!.*d)',
      '(.*d)?',
      'a',
      '[bc]',
      '(?<!c[ab]*)',
      '(😀*)',
    ];
    const runs = quickOrFull(16, 600);
    let givenUp = 0;
    forSeeds(runs, (random) => {
      const source = range(1 + random(2))
        .map(() =>
          range(1 + random(2))
            .map(() => pick(random, parts))
            .join(''),
        )
        .join('|');
      const flags = pick(random, ['dg', 'dgu']);
      const text = range(4)
        .map(
          () => pick(random, ['a', 'ab', 'b', '😀']).repeat(random(60)) + pick(random, ['', 'c', 'c', 'd']),
        )
        .join('');
      const reference = new Backtracker(source, flags);
      let from = 0;
      for (const { indices } of text.matchAll(bothKinds(source, flags)[1])) {
        const [start, end] = indices[0];
        if (flags === 'dgu' && text.codePointAt(start - 1) > 0xffff) continue;
        const { match } = reference.search(text, { from, maxSteps: 20_000 });
        if (match === undefined) return givenUp++;
        expect(JSON.stringify(indices), `/${source}/${flags} on ${text}`).toBe(
          JSON.stringify(match?.indices),
        );
        from = end > start ? end : end + (flags === 'dgu' && text.codePointAt(end) > 0xffff ? 2 : 1);
      }
      const { match } =
        from > text.length ? { match: null } : reference.search(text, { from, maxSteps: 20_000 });
      if (match === undefined) return givenUp++;
      expect(match, `/${source}/${flags} on ${text}`).toBe(null);
    });
    expect(givenUp).toBeLessThan(runs / 2);
  });

  test('words agree with the host', () => {
    forSeeds(quickOrFull(40, 1000), (random) => {
      const word = range(1 + random(2))
        .map(() => pick(random, ['a', 'b', 'ſ', '😀']))
        .join('');
      // V8 goes back from the middle of a pair for every pattern but one bare astral character.
      const both = bothKinds(`(?:${word})`, randomFlags(random, pick(random, ['', 'u'])));
      expectEveryMethodAgrees(random, both, randomText(random, random(12)));
    });
  });

  test('so do searches of texts that are long enough for the kernels', () => {
    forSeeds(quickOrFull(12, 600), (random) => {
      const mode = pick(random, ['', 'u']);
      const source = randomPattern(random, mode, 0) + pick(random, ['', 'k0', '(ß)']);
      expectSame(bothKinds(source, `dg${mode}`), randomText(random, 700 + random(2000)), allMatches);
    });
  });

  test('patterns that are tied to either end of the text', () => {
    forSeeds(quickOrFull(20, 1000), (random) => {
      const tied = () =>
        random(2)
          ? `^${randomPattern(random, '', 1)}`
          : `${randomPattern(random, '', 1)}?$`.replace(/(\\[bB]|[$^)?])\?\$$/, '$1$$');
      const both = bothKinds(`${tied()}|${tied()}`, 'dg');
      for (let round = 0; round < 4; round++)
        expectEveryMethodAgrees(random, both, randomText(random, random(6)));
    });
  });

  test.each(['$1$2$3', '$01$10$12$0$00', '$<x>|$<y>|$<z>|$<', '$$$$1$', '$ $a', ''])(
    'the replacement %j',
    (replacement) => {
      for (const source of ['(?<x>a)|(?<y>b)', '(a)(b)?', 'a', '(a)'.repeat(12)])
        expectSame(bothKinds(source, 'g'), `xaby${'a'.repeat(12)}`, (regex, text) =>
          text.replaceAll(regex, replacement),
        );
    },
  );

  test('split takes a limit, and named groups reach a replacing function', () => {
    for (const limit of [0, 1, 2, 3, 9, -1, null, undefined])
      expectSame(bothKinds('(,)|;', 'y'), 'a,b;c', (regex, text) => text.split(regex, limit));
    expect('ab'.replace(bothKinds('(?<x>a)', '')[1], (...given) => given.at(-1).x.toUpperCase())).toBe('Ab');
  });

  test('a function that replaces may use the same regex', () => {
    const inner = (regex, text) =>
      text.replace(regex, (_, word) => (word.length > 1 ? inner(regex, word.slice(1)) + word[0] : word));
    expectSame(bothKinds('(\\w+)', 'g'), 'abc de', inner);
  });
});
