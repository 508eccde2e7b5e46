// The verdicts of `findSlowInput` on random and real patterns, against the reference matcher's count of steps.
import { findSlowInput } from 'nerode/regex';
import { describe, expect, test } from 'vitest';
import { CORPUS, corpusFile, lacks } from '../helpers/environment.js';
import { randomPattern, withBackreferences } from '../helpers/patterns.js';
import { allWords, forSeeds, pick, quickOrFull, range } from '../helpers/random.js';
import { bearsOut, difference, stepCounter } from '../helpers/steps.js';

const REFUSED = 'refused';

function attempt(source, options) {
  try {
    return findSlowInput(source, options);
  } catch (error) {
    if (error.code !== 'LIMIT' && error.code !== 'UNSUPPORTED') throw error;
    return REFUSED;
  }
}

/** Whether the steps on `textOf(n)` have a higher degree. Each of `trials` is a first n and a stride, and all must agree. */
function exceeds(stepsOn, textOf, degree, trials) {
  return trials.every(([first, stride]) => {
    const excess = difference((n) => stepsOn(textOf(n)), degree + 1, first, stride);
    // Steps that are periodic in n leave a smaller difference than a higher degree does.
    return excess > stride ** (degree + 1) / 8;
  });
}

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

describe.each(['first', 'all'])('with matches: %s', (matches) => {
  const words = (length) => allWords(['a', 'b', ' '], length).map((word) => word.join(''));
  const [ends, pumps] = [words(1), words(quickOrFull(2, 3)).slice(1)];
  const shortTexts = pumps.flatMap((pump) =>
    ends.flatMap((prefix) => ends.map((suffix) => (n) => prefix + pump.repeat(n) + suffix)),
  );

  test('each text has its degree, and no short pump has a higher one than 1 or 2 where that is the verdict', () => {
    const degrees = new Set();
    forSeeds(Number(process.env.RUNS ?? quickOrFull(40, 300)), (random) => {
      const [source, flags] = [loopyPattern(random, 1 + random(2)), pick(random, ['', '', 'y'])];
      const [found, literal] = [attempt(source, { flags, matches }), `/${source}/${flags}`];
      if (found === REFUSED) return;
      const degree = found?.degree ?? 1;
      degrees.add(degree);
      if (found !== null) expect(bearsOut(source, { flags, matches }, found), literal).toBe(true);
      // The threads of a lookahead inside a lookbehind are not followed, so they may add to the degree.
      if (degree > 2 || (degree === 2 && /\(\?<.*\(\?[=!]/.test(source))) return;
      const stepsOn = stepCounter(source, { flags, matches }, 1e6);
      const slower = shortTexts.find((textOf) =>
        exceeds(stepsOn, textOf, degree, [
          [2, 2],
          [12, 12],
        ]),
      );
      expect(slower?.(3), literal).toBeUndefined();
    });
    expect([...degrees]).toEqual(expect.arrayContaining([1, 2, Infinity]));
  });

  test.each(['', 'u', 'v'])('each text has its degree, with all the syntax and the flag "%s"', (mode) => {
    let slowCount = 0;
    const runs = Number(process.env.RUNS ?? quickOrFull(50, 1000));
    forSeeds(runs, (random) => {
      const plain = randomPattern(random, mode, 1 + random(2));
      // With an end that can fail, more of the patterns are slow.
      const source = (random(4) ? plain : withBackreferences(random, plain)) + pick(random, ['', '#']);
      const flags = mode + [...'imsy'].filter(() => random(4) === 0).join('');
      const found = attempt(source, { flags, matches });
      if (found === null || found === REFUSED) return;
      slowCount++;
      expect(bearsOut(source, { flags, matches }, found), `/${source}/${flags}`).toBe(true);
    });
    expect(slowCount).toBeGreaterThan(runs / 25);
  });

  test.skipIf(lacks(CORPUS))('decides nearly all of Prism and uap-core, and each verdict holds', () => {
    const stride = quickOrFull(32, 1);
    const patterns = ['prism', 'uap-core']
      .flatMap((name) => JSON.parse(corpusFile(`regex/${name}.json`)))
      .filter((_, index) => index % stride === (matches === 'all' ? stride >> 1 : 0));
    const counts = { slow: 0, linear: 0, tempted: 0 };
    for (const { source, flags } of patterns) {
      const options = { flags, matches };
      const found = attempt(source, { ...options, maxMemory: quickOrFull(2 ** 24, undefined) });
      if (found === REFUSED) continue;
      counts[found === null ? 'linear' : 'slow']++;
      if (found !== null) {
        expect(bearsOut(source, options, found), source).toBe(true);
        continue;
      }
      // The likeliest text to refute "linear" is one that would be slow if the pattern never matched.
      const tempting = attempt(`(?:${source})\\0`, { flags, maxMemory: 2 ** 22 });
      if (tempting === null || tempting === REFUSED) continue;
      counts.tempted++;
      const stepsOn = stepCounter(source, options, 3e7);
      // The second trial is past the largest counts.
      expect(
        exceeds(stepsOn, tempting.textOf, 1, [
          [6, 6],
          [600, 120],
        ]),
        source,
      ).toBe(false);
    }
    expect(counts.slow + counts.linear).toBeGreaterThan(quickOrFull(0.93, 0.98) * patterns.length);
    expect(Math.min(counts.slow, counts.tempted)).toBeGreaterThan(patterns.length / 15);
  });
});
