// Decides how long a text the host's RegExp may search: as long as its steps are proved few, and its answer can be trusted.
import type { AST } from '@eslint-community/regexpp';
import type { Flags } from '../../pattern/characters.js';
import { boundSteps, type StepBound } from './step-bound.js';

/** The promise: the host takes no more steps than this for each place in the text. */
export const MOST_STEPS = 10_000;

/** The limit of a pattern that the host may not run at all. */
export const NO_TEXT = -1;

/** Beyond this length the automata repay their making, unless the host takes few steps for each character. */
const LONG_TEXT = 2 ** 14;
const FEW_STEPS = 120;

/** The host's time to compile is not bounded by its steps, so it gets no longer source. */
const LONGEST_SOURCE = 2 ** 13;
const ANY_LENGTH = 2 ** 31;

/** JavaScriptCore, whose errors have a `line`, may give up after a million steps, and then reports no match. */
const TRUSTED_LENGTH = 'line' in new Error() ? 1e6 / MOST_STEPS - 1 : Infinity;

/** Whether every text of at most `longest` code units keeps the promise. */
function isHarmless(boundFor: (length: number) => StepBound, longest: number): boolean {
  for (let length = longest; length >= 0;) {
    const { fixed, perPlace } = boundFor(length);
    if (perPlace >= MOST_STEPS) return false;
    // A text with so many places can spread the fixed steps over them. Any shorter one needs a bound of its own.
    const shorter = Math.ceil(fixed / (MOST_STEPS - perPlace)) - 2;
    if (shorter >= 0.75 * length) return false;
    length = shorter;
  }
  return true;
}

/** The length of the longest text for the host, or NO_TEXT. */
export function longestForHost(tree: AST.Pattern, flags: Flags, isSticky: boolean): number {
  // Node 20 mismatches some classes under the flag v.
  if (flags.mode === 'v' || tree.raw.length > LONGEST_SOURCE) return NO_TEXT;
  const atAnyLength = boundSteps(tree, flags, ANY_LENGTH);
  const boundFor = (length: number): StepBound =>
    length === ANY_LENGTH ? atAnyLength : boundSteps(tree, flags, length);
  if (isHarmless(boundFor, ANY_LENGTH))
    return Math.min(isSticky || atAnyLength.perPlace <= FEW_STEPS ? Infinity : LONG_TEXT, TRUSTED_LENGTH);

  // Bisection, on a scale of ratios.
  let longest = NO_TEXT;
  for (let low = 4, high = LONG_TEXT; high > 1.4 * low;) {
    const middle = Math.round(Math.sqrt(low * high));
    if (isHarmless(boundFor, middle)) longest = low = middle;
    else high = middle;
  }
  return Math.min(longest, TRUSTED_LENGTH);
}
