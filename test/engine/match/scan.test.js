// The kernel is reached through the searcher, and compared with the reference's backtracking search.
import { LinearRegExp } from 'nerode/match';
import { afterEach, expect, test } from 'vitest';
import { matchKernel } from '../../../src/engine/match/kernel.js';
import { STOPPED_AT } from '../../../src/engine/match/layout.js';
import { Backtracker } from '../../../src/reference/backtrack.js';
import { LETTERS, randomPattern } from '../../helpers/patterns.js';
import { forSeeds, pick, quickOrFull, range } from '../../helpers/random.js';

const kernel = matchKernel();
const { kernels } = kernel;
afterEach(() => (kernel.kernels = kernels));

const automata = (source, flags, options) =>
  new LinearRegExp(source, flags, { backtracking: false, ...options });

/** The spans of all the matches and their groups; or undefined if the reference gives up. */
function referenceSpans(reference, text) {
  const spans = [];
  for (let from = 0; from <= text.length;) {
    const { match } = reference.search(text, { from, maxSteps: 200_000 });
    if (match === undefined) return undefined;
    if (match === null) break;
    spans.push(String(match.indices));
    from = Math.max(match.indices[0][1], match.index + 1);
  }
  return spans;
}

/** The kernel must have read much of the texts, and the reference must have answered for most. */
function compare(runs, patternOf, textsOf) {
  const counts = { scanned: 0, given: 0, texts: 0, answered: 0, batched: 0, captured: 0 };
  kernel.kernels = {
    ...kernels,
    scan(state, at, ...rest) {
      const target = kernels.scan(state, at, ...rest);
      counts.scanned += kernel.report[STOPPED_AT] - at;
      return target;
    },
    scanBatch(...given) {
      const count = kernels.scanBatch(...given);
      counts.batched += count;
      return count;
    },
    findCaptures(...given) {
      const end = kernels.findCaptures(...given);
      counts.captured += Number(end >= 0);
      return end;
    },
  };
  forSeeds(Number(process.env.RUNS ?? runs), (random) => {
    const [source, flags] = [patternOf(random), pick(random, ['', 'i', 'm'])];
    const options = pick(random, [{}, {}, { maxCacheBytes: 20_000 }]);
    const [all, any] = [automata(source, `dg${flags}`, options), automata(source, flags, options)];
    const reference = new Backtracker(source, `dg${flags}`);
    for (const text of textsOf(random)) {
      counts.texts++;
      const wanted = referenceSpans(reference, text);
      if (wanted === undefined) continue;
      counts.answered++;
      counts.given += text.length;
      const found = Array.from(text.matchAll(all), ({ indices }) => String(indices));
      if (String(found) !== String(wanted)) expect(found, `/${source}/${flags}`).toEqual(wanted);
      expect(any.test(text)).toBe(wanted.length > 0);
    }
  });
  expect(counts.answered).toBeGreaterThan(0.7 * counts.texts);
  expect(counts.scanned).toBeGreaterThan(0.1 * counts.given);
  return counts;
}

const spell = (random, length) =>
  range(length)
    .map(() => pick(random, random(4) ? 'ab ' : LETTERS))
    .join('');

test('a scan finds the matches of a long text, across its windows and in batches', () => {
  const { batched } = compare(
    quickOrFull(40, 200),
    (random) => randomPattern(random, '', 1),
    (random) => [spell(random, 9000), spell(random, 3000)],
  );
  expect(batched).toBeGreaterThan(1000);
});

test('a scan resumes after the lookarounds that it returns for', () => {
  compare(
    quickOrFull(40, 200),
    (random) => pick(random, ['', '[^]{9,}?']) + randomPattern(random, '', 1 + random(2)),
    (random) => range(12).map(() => spell(random, 100 + random(200))),
  );
});

test('the kernel finds the groups of a match', () => {
  const { captured } = compare(
    quickOrFull(12, 60),
    (random) =>
      `${pick(random, ['^', ''])}(${randomPattern(random, '', 1)})?(?:(${randomPattern(random, '', 1)})|([^])){12,14}(${randomPattern(random, '', 0)})?`,
    (random) =>
      Array(8)
        .fill(range(3).map(() => spell(random, 90)))
        .flat(),
  );
  expect(captured).toBeGreaterThan(100);
});

test('runs that read far past their matches stop at dead ends, and find the same', () => {
  compare(
    quickOrFull(12, 100),
    (random) =>
      `[ab][^!]{${random(3)},}${pick(random, ['!', '!a', '(?=!b)'])}|${randomPattern(random, '', 1)}`,
    (random) => [
      range(3)
        .map(() => spell(random, 200) + pick(random, ['!', '!a', '!b']))
        .join('') + spell(random, 200),
    ],
  );
});

test('an empty match in an idle state begins where it is, also once its transitions are known', () => {
  const text = `${'abc\n'.repeat(40)}\uffffabc`;
  const spans = Array.from(text.matchAll(/^(?:abd)?/gm), ({ index }) => [index, index]).flat();
  expect([...automata('^(?:abd)?', 'gm').spans(text)]).toEqual(spans);
});

test('test finds a match far into a text without literals', () => {
  const regex = automata('\\b[a-z]{9}\\b', '');
  const text = 'some short words '.repeat(5000);
  expect([text, `${text}ninechars ${text}`, `${text}ninechars`].map((one) => regex.test(one))).toEqual([
    false,
    true,
    true,
  ]);
});

test('patterns that are used in turn keep their rows apart, while the table grows and caches are emptied', () => {
  forSeeds(2, (random) => {
    const sources = range(12).map((index) => `a[ab]{${index + 2}}(?:b|я)`);
    const regexes = sources.map((source) =>
      automata(source, 'g', pick(random, [{}, { maxCacheBytes: 50_000 }])),
    );
    for (let round = 0; round < 3; round++) {
      const text = range(3000)
        .map(() => pick(random, 'aaabbbя'))
        .join('');
      const iterators = regexes.map((regex) => text.matchAll(regex));
      const wanted = sources.map((source) =>
        Array.from(text.matchAll(new RegExp(source, 'g')), ({ index }) => index),
      );
      const found = sources.map(() => []);
      for (let turn = 0; turn <= Math.max(...wanted.map(({ length }) => length)); turn++)
        iterators.forEach((iterator, index) => {
          const { value } = iterator.next();
          if (value) found[index].push(value.index);
        });
      expect(found).toEqual(wanted);
    }
  });
});
