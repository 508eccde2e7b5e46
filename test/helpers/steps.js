// What the reference matcher's count of steps says of a family of texts.
import { Backtracker } from '../../src/reference/backtrack.js';

/**
 * Whether the steps grow faster than `n`. From `2 * n` to `4 * n`, linear ones grow twice as much as from `n` to `2 * n`,
 * and quadratic ones up to four times. `maxSteps` must be more than linear steps come to.
 */
export function isSuperlinear(matcher, textOf, n, maxSteps) {
  const counts = [];
  for (const times of [1, 2, 4]) {
    const { match, steps } = matcher.search(textOf(times * n), { maxSteps });
    if (match === undefined) return true;
    counts.push(steps);
  }
  return counts[2] - counts[1] > 2.2 * Math.max(counts[1] - counts[0], n / 8);
}

/** Whether the texts of `found` have the growth that it claims. */
export function bearsOut(source, flags, { growth, textOf }, n = 12) {
  const matcher = new Backtracker(source, flags);
  if (growth === 'exponential') return matcher.search(textOf(16), { maxSteps: 2 ** 16 }).match === undefined;
  return isSuperlinear(matcher, textOf, n, 1e6);
}
