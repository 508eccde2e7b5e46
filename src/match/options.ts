// The options of nerode/match, and the reading of a pattern under them.
import { sharingBeginnings } from '../pattern/alternatives.js';
import { parsePattern, type Pattern } from '../pattern/parse.js';
import { checkSize } from '../pattern/program.js';
import { checkOptions, checkPositive } from '../support/checks.js';
import { Cache } from './automata/cache.js';

/** The options of `LinearRegExp` and `RegExpSet`. */
export interface MatchOptions {
  /** About how many bytes of DFA states are kept, for the pattern or the whole set. The default is 32 MiB. */
  readonly maxCacheBytes?: number | undefined;
  /** The most steps that a pattern may have, with its counted repetitions written out. The default is 262,144. */
  readonly maxPatternSize?: number | undefined;
}

const DEFAULT_PATTERN_SIZE = 2 ** 18;

/** Checks all the options. */
export function cacheFor(options: MatchOptions): Cache {
  checkOptions(options, ['maxCacheBytes', 'maxPatternSize']);
  if (options.maxPatternSize !== undefined) checkPositive(options.maxPatternSize, 'maxPatternSize');
  return new Cache(options.maxCacheBytes);
}

export function readPattern(
  source: string,
  flags: string,
  savesGroups: boolean,
  { maxPatternSize = DEFAULT_PATTERN_SIZE }: MatchOptions,
): { pattern: Pattern; size: number } {
  const pattern = parsePattern(source, flags, {
    keepsOrder: true,
    join: sharingBeginnings,
    savesGroups,
  });
  return { pattern, size: checkSize(pattern.term, maxPatternSize, '; raise maxPatternSize to go on') };
}
