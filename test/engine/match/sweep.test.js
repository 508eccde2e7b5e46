// The kernels are reached through the searcher, and compared with the reference's backtracking search.
import { LinearRegExp } from 'nerode/match';
import { afterEach, expect, test, vi } from 'vitest';
import { ASKING, matchResident } from '../../../src/engine/match/resident.js';
import { Backtracker } from '../../../src/reference/backtrack.js';
import { LETTERS, randomPattern } from '../../helpers/patterns.js';
import { forSeeds, pick, quickOrFull, range } from '../../helpers/random.js';

const resident = matchResident();
const { kernels } = resident;
afterEach(() => (resident.kernels = kernels));

/** Returns how many calls of the kernel `name` gave something. */
function compare(name, runs, patternOf, textsOf) {
  const kernel = vi.fn(kernels[name]);
  resident.kernels = { ...kernels, [name]: kernel };
  forSeeds(Number(process.env.RUNS ?? runs), (random) => {
    const [source, flags] = [patternOf(random), `dg${pick(random, ['', 'i', 'm'])}`];
    const [ours, reference] = [
      new LinearRegExp(source, flags, pick(random, [{}, {}, { maxCacheBytes: 20_000 }])),
      new Backtracker(source, flags),
    ];
    for (const text of textsOf(random)) {
      const [found, wanted] = [Array.from(text.matchAll(ours), ({ indices }) => String(indices)), []];
      for (let from = 0; from <= text.length;) {
        const { match } = reference.search(text, { from, maxSteps: 200_000 });
        if (match === undefined) return;
        if (match === null) break;
        wanted.push(String(match.indices));
        from = Math.max(match.indices[0][1], match.index + 1);
      }
      if (String(found) !== String(wanted)) expect(found, `/${source}/${flags}`).toEqual(wanted);
      expect(new LinearRegExp(source, flags.slice(2)).test(text)).toBe(wanted.length > 0);
    }
  });
  return kernel.mock.results.filter(({ value }) => value > 0 || value === ASKING).length;
}

const spell = (random, length) =>
  range(length)
    .map(() => pick(random, random(4) ? 'ab ' : LETTERS))
    .join('');

test('a sweep finds the matches of a long text', () => {
  const swept = compare(
    'sweep',
    quickOrFull(40, 200),
    (random) => randomPattern(random, '', 1),
    (random) => [spell(random, 9000), spell(random, 3000)],
  );
  expect(swept).toBeGreaterThan(20);
});

test('a run finds the matches of a short text, and asks about its lookarounds', () => {
  const patternOf = (random) => pick(random, ['', '[^]{9,}?']) + randomPattern(random, '', 1 + random(2));
  const textsOf = (random) =>
    Array(40)
      .fill(range(4).map(() => spell(random, random(200))))
      .flat();
  expect(compare('run', quickOrFull(15, 100), patternOf, textsOf)).toBeGreaterThan(200);
});

test('a trace finds the groups of a match', () => {
  const patternOf = (random) =>
    `${pick(random, ['^', ''])}(${randomPattern(random, '', 1)})?(?:(${randomPattern(random, '', 1)})|([^])){12,14}(${randomPattern(random, '', 0)})?`;
  const textsOf = (random) =>
    Array(150)
      .fill(range(3).map(() => spell(random, 20)))
      .flat();
  expect(compare('trace', quickOrFull(12, 60), patternOf, textsOf)).toBeGreaterThan(100);
});

test('test finds a match far into a text without literals', () => {
  const regex = new LinearRegExp('\\b[a-z]{9}\\b');
  const text = 'some short words '.repeat(5000);
  expect([text, `${text}ninechars ${text}`, `${text}ninechars`].map((one) => regex.test(one))).toEqual([
    false,
    true,
    true,
  ]);
});
