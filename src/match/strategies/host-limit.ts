// Decides how long a text the host's RegExp may search: as long as its steps are proved few, and its answer can be trusted.
import { type AST, RegExpParser, visitRegExpAST } from '@eslint-community/regexpp';
import { parseFlags } from '../../pattern/syntax.js';
import { compileCost } from './compile-cost.js';
import { boundSteps, type StepBound } from './step-bound.js';

/** The promise: the host takes no more steps than this for each place in the text. */
export const MOST_STEPS = 10_000;

/** The limit of a pattern that the host may not run at all. */
export const NO_TEXT = -1;

/** The host's time to compile is not bounded by its steps, so it gets no longer source, and no more properties or ways. */
const LONGEST_SOURCE = 2 ** 13;
const MOST_PROPERTIES = 2 ** 7;
const MOST_WAYS = 2 ** 16;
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
  // The faster the steps for each place grow, the fewer lengths are worth trying.
  const { fixed, perPlace } = boundFor(ANY_LENGTH);
  const degree = Math.max(Math.floor(Math.log(fixed / ANY_LENGTH + perPlace) / Math.log(ANY_LENGTH)), 1);
  let longest = NO_TEXT;
  for (let low = 12, high = MOST_STEPS ** (1 / degree); high > 1.6 * low;) {
    const middle = Math.round(Math.sqrt(low * high));
    if (isHarmless(boundFor, middle)) longest = low = middle;
    else high = middle;
  }
  return longest;
}

/**
 * Under the flag i without u, V8 merges alternatives whose first letters fold alike, though they need not match alike: /k|k|\u212a/i
 * misses the Kelvin sign. Of two such letters, one lies beyond Latin-1 and has an irregular upper case.
 */
function hasIrregularCase(tree: AST.Pattern): boolean {
  if (!tree.raw.includes('|') || !/[\u0100-\uffff]|\\u/.test(tree.raw)) return false;
  let isFound = false;
  visitRegExpAST(tree, {
    onCharacterEnter({ value, parent }) {
      if (value <= 0xff || parent.type !== 'Alternative') return;
      const letter = String.fromCharCode(value);
      const upper = letter.toUpperCase();
      isFound ||= upper.length > 1 || upper < '\x80' || upper !== letter.toLowerCase().toUpperCase();
    },
  });
  return isFound;
}

export interface HostLimit {
  /** The length of the longest text that the host may search, or NO_TEXT. */
  readonly longest: number;
  /** The bound for texts of any length, if that keeps the promise. */
  readonly linear: StepBound | null;
}

export const NO_HOST: HostLimit = { longest: NO_TEXT, linear: null };

/** The pattern is known to parse. */
export function hostLimitOf(source: string, flagText: string): HostLimit {
  const flags = parseFlags(flagText);
  // Node 20 mismatches some classes under the flag v.
  if (flags.mode === 'v' || source.length > LONGEST_SOURCE) return NO_HOST;
  if (flags.mode === 'u' && source.split(/\\p/i).length > MOST_PROPERTIES) return NO_HOST;
  const tree = parser.parsePattern(source, 0, source.length, { unicode: flags.mode === 'u' });
  if (flags.ignoreCase && flags.mode === '' && hasIrregularCase(tree)) return NO_HOST;
  if (!(compileCost(tree) <= MOST_WAYS)) return NO_HOST;
  const forAny = boundSteps(tree, flags, ANY_LENGTH);
  const boundFor = (length: number): StepBound =>
    length === ANY_LENGTH ? forAny : boundSteps(tree, flags, length);
  return isHarmless(boundFor, ANY_LENGTH)
    ? { longest: TRUSTED_LENGTH, linear: forAny }
    : { longest: Math.min(longestHarmless(boundFor), TRUSTED_LENGTH), linear: null };
}
