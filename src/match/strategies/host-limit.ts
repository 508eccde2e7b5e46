// Decides how long a text the host's RegExp may search: as long as its steps are proved few, and its answer can be trusted.
import { RegExpParser } from '@eslint-community/regexpp';
import { parseFlags } from '../../pattern/syntax.js';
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

const parser = new RegExpParser();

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

/** The longest of a few lengths that is harmless, by bisection on a scale of ratios; or NO_TEXT. */
function longestHarmless(boundFor: (length: number) => StepBound): number {
  let longest = NO_TEXT;
  for (let low = 12, high = LONG_TEXT / 2; high > 1.6 * low;) {
    const middle = Math.round(Math.sqrt(low * high));
    if (isHarmless(boundFor, middle)) longest = low = middle;
    else high = middle;
  }
  return longest;
}

/** The length of the longest text for the host, or NO_TEXT. The pattern is known to parse. */
export function longestForHost(source: string, flagText: string): number {
  const flags = parseFlags(flagText);
  // Node 20 mismatches some classes under the flag v.
  if (flags.mode === 'v' || source.length > LONGEST_SOURCE) return NO_TEXT;
  const tree = parser.parsePattern(source, 0, source.length, { unicode: flags.mode === 'u' });
  const forAny = boundSteps(tree, flags, ANY_LENGTH);
  const boundFor = (length: number): StepBound =>
    length === ANY_LENGTH ? forAny : boundSteps(tree, flags, length);
  // Growth beyond the fourth power leaves no length that is worth looking for.
  if (forAny.fixed + forAny.perPlace * ANY_LENGTH > ANY_LENGTH ** 5) return NO_TEXT;
  if (!isHarmless(boundFor, ANY_LENGTH)) return Math.min(longestHarmless(boundFor), TRUSTED_LENGTH);
  // A search that tries just one place seldom reads far, and gives the automata nothing to skip.
  const isQuick = forAny.perPlace <= FEW_STEPS || forAny.isAnchored || flagText.includes('y');
  return Math.min(isQuick ? Infinity : LONG_TEXT, TRUSTED_LENGTH);
}
