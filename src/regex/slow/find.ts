import { checkLimitOptions, type LimitOptions } from '../../operations/options.js';
import { inOrder } from '../../pattern/alternatives.js';
import { parsePattern } from '../../pattern/parse.js';
import { isIndex } from '../../support/checks.js';
import { invalidArgument, isOverLimit, show } from '../../support/errors.js';
import { checkItems, LONGEST_STRING } from '../../support/heap.js';
import { type Attack, findGrowth, withinLimits } from './growth.js';
import { findGrowthBelowCounts, findShortSlowText } from './large-counts.js';

/** The options of `findSlowInput`. By default each automaton that it builds stops at 262,144 states or 256 MiB. */
export interface SlowInputOptions extends LimitOptions {
  /** In place of the flags of a RegExp. */
  readonly flags?: string | undefined;
}

/** Texts that make a backtracking engine slow. */
export interface SlowInput {
  /** How the steps grow with the length of these texts. Polynomial is at least quadratic. */
  readonly growth: 'exponential' | 'polynomial';
  /** The text in which the part that is repeated stands `n` times. */
  readonly textOf: (n: number) => string;
  /** The repetitions that are to blame, as offsets in the source of the pattern. */
  readonly spans: [start: number, end: number][];
}

/** What `findSlowInput` finds, with the text in its three parts. */
export function findAttack(pattern: RegExp | string, options: SlowInputOptions): Attack | null {
  checkLimitOptions(options, ['flags']);
  const parsed = parsePattern(pattern, options.flags, {
    keepsOrder: true,
    join: inOrder,
  });
  const { length } = typeof pattern === 'string' ? pattern : pattern.source;
  const findShort = (onlyExponential: boolean): Attack | null =>
    findShortSlowText(parsed, [0, length], onlyExponential, options);
  const findByCounts = (): Attack | null => findGrowthBelowCounts(parsed, options) ?? findShort(false);
  let attack: Attack | null;
  try {
    attack = findGrowth(parsed, options);
  } catch (error) {
    const counted = isOverLimit(error) ? withinLimits(findByCounts) : null;
    if (counted) return counted;
    throw error;
  }
  if (attack === null) return findByCounts();
  return attack.growth === 'exponential' ? attack : (withinLimits(() => findShort(true)) ?? attack);
}

export function textOf({ prefix, pump, suffix, mostPumps = Infinity }: Attack, n: number): string {
  if (!isIndex(n, Infinity)) throw invalidArgument(`n must be a whole number, not ${show(n)}`);
  const pumps = Math.min(n, mostPumps);
  checkItems(prefix.length + pumps * pump.length + suffix.length, 2, 'the text', LONGEST_STRING);
  return prefix + pump.repeat(pumps) + suffix;
}

/**
 * Texts on which `pattern.test` is slow in a backtracking engine, such as JavaScript's own. Null proves that its steps
 * are linear on every text. A pattern that cannot be decided within the limits ends in a LIMIT error.
 */
export function findSlowInput(pattern: RegExp | string, options: SlowInputOptions = {}): SlowInput | null {
  const attack = findAttack(pattern, options);
  return attack && { growth: attack.growth, textOf: (n) => textOf(attack, n), spans: attack.spans };
}
