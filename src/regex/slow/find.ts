import { checkLimitOptions, type LimitOptions } from '../../operations/options.js';
import { sharingBeginnings } from '../../pattern/alternatives.js';
import { parsePattern } from '../../pattern/parse.js';
import type { Span } from '../../pattern/hir.js';
import { checkChoice, isIndex } from '../../support/checks.js';
import { invalidArgument, isOverLimit, type NerodeError, show } from '../../support/errors.js';
import { checkItems, LONGEST_STRING } from '../../support/heap.js';
import { EXPONENTIAL } from './ambiguity.js';
import { type Attack, findGrowth, NONE, type None } from './growth.js';
import { findGrowthBelowCounts, findShortSlowText } from './large-counts.js';
import { WorkBudget } from './work-budget.js';

/** The options of `findSlowInput`. By default `maxStates` is 262,144 for each automaton, and `maxMemory` 256 MiB for all. */
export interface SlowInputOptions extends LimitOptions {
  /** In place of the flags of a RegExp. */
  readonly flags?: string | undefined;
  /** Whether the steps are those of finding the first match, which is the default, or all matches, as `replaceAll` does. */
  readonly matches?: 'first' | 'all' | undefined;
}

/** Texts that make a backtracking engine slow: a prefix, any number of pumps, and a suffix. */
export interface SlowInput {
  /** How the steps grow with the length of these texts. */
  readonly growth: 'exponential' | 'polynomial';
  /** The steps grow as the length to this power. It is 2 or more, and Infinity if the growth is exponential. */
  readonly degree: number;
  readonly prefix: string;
  /** The part that is repeated. */
  readonly pump: string;
  readonly suffix: string;
  /** More pumps than this may let a pattern with a large count match at once. For other patterns it is Infinity. */
  readonly maxPumps: number;
  /** The text with `n` pumps, or with `maxPumps` if that is less. */
  readonly textOf: (n: number) => string;
  /** The repetitions that are to blame, as offsets in the source of the pattern. */
  readonly spans: [start: number, end: number][];
}

/** What `findSlowInput` finds, and whether its degree is known to be the highest. */
export function findAttack(pattern: RegExp | string, options: SlowInputOptions): Attack | None {
  checkLimitOptions(options, ['flags', 'matches']);
  const { flags, matches = 'first' } = options;
  checkChoice(matches, ['first', 'all'], 'matches');
  // Alternatives that share their beginnings save steps, but only by a constant factor.
  const parsed = parsePattern(pattern, flags, { keepsOrder: true, join: sharingBeginnings });
  const whole: Span = [0, (typeof pattern === 'string' ? pattern : pattern.source).length];
  const budget = new WorkBudget(options);

  // The first search is about ever longer texts. The other two are about large counts, and may find a higher degree.
  const searches = [
    () => findGrowth(parsed, matches, budget),
    () => findGrowthBelowCounts(parsed, matches, budget),
    (isSlow: boolean) => findShortSlowText(parsed, matches, budget, { whole, onlyExponential: isSlow }),
  ];
  let best: Attack | None = NONE;
  let refusal: NerodeError | undefined;
  for (const search of searches) {
    const isSlow: boolean = best !== NONE;
    const share = search === searches.at(-1) ? 1 : 3 / 4;
    const found: Attack | None | NerodeError = budget.attempt(share, () => search(isSlow));
    if (isOverLimit(found)) refusal ??= found;
    else if (found !== NONE && (best === NONE || found.degree > best.degree)) best = found;
    if (best !== NONE && best.degree === EXPONENTIAL) return best;
  }
  if (refusal === undefined) return best;
  if (best === NONE) throw refusal;
  return { ...best, isHighest: false };
}

export function slowInputOf({ degree, prefix, pump, suffix, maxPumps, spans }: Attack): SlowInput {
  const textOf = (n: number): string => {
    if (!isIndex(n, Infinity)) throw invalidArgument(`n must be a whole number, not ${show(n)}`);
    const pumps = Math.min(n, maxPumps);
    checkItems(prefix.length + pumps * pump.length + suffix.length, 2, 'the text', LONGEST_STRING);
    return prefix + pump.repeat(pumps) + suffix;
  };
  const growth = degree === EXPONENTIAL ? 'exponential' : 'polynomial';
  return { growth, degree, prefix, pump, suffix, maxPumps, textOf, spans };
}

/**
 * Texts on which a search with `pattern` is slow in a backtracking engine, such as JavaScript's own. Null proves that its
 * steps are linear on every text. A pattern that cannot be decided within the limits ends in a LIMIT error.
 */
export function findSlowInput(pattern: RegExp | string, options: SlowInputOptions = {}): SlowInput | null {
  const attack = findAttack(pattern, options);
  return attack === NONE ? null : slowInputOf(attack);
}
