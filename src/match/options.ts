// The options of nerode/match.
import { checkChoice, checkOptions, checkPositive } from '../support/checks.js';
import { Cache } from './automata/dfa/cache.js';

/** The options of `LinearRegExp` and `RegExpSet`. */
export interface MatchOptions {
  /** With `false`, the host's RegExp runs no search, not even one that is proved harmless. */
  readonly backtracking?: boolean | undefined;
  /** With `true`, a pattern that would be refused runs on the host's RegExp, with no promise of linear time. */
  readonly fallback?: boolean | undefined;
  /** The syntax of the pattern. The default is `'javascript'`. */
  readonly syntax?: 'javascript' | 're2' | undefined;
  /** About how many bytes of automata the pattern or the set keeps to itself. By default all patterns share 32 MiB. */
  readonly maxCacheBytes?: number | undefined;
  /** The most steps that a pattern may have, with its counted repetitions written out. The default is 1,048,576. */
  readonly maxPatternSize?: number | undefined;
}

/** @internal The options, checked and with their defaults. */
export interface Settings {
  readonly backtracking: boolean;
  readonly fallback: boolean;
  readonly syntax: 'javascript' | 're2';
  readonly maxPatternSize: number;
  readonly cache: Cache;
}

/** @internal */
export const DEFAULTS: Settings = {
  backtracking: true,
  fallback: false,
  syntax: 'javascript',
  maxPatternSize: 2 ** 20,
  cache: new Cache('searches'),
};

/** @internal */
export function settingsOf(options: MatchOptions): Settings {
  checkOptions(options, ['backtracking', 'fallback', 'syntax', 'maxCacheBytes', 'maxPatternSize']);
  const {
    backtracking = DEFAULTS.backtracking,
    fallback = DEFAULTS.fallback,
    syntax = DEFAULTS.syntax,
    maxPatternSize = DEFAULTS.maxPatternSize,
    maxCacheBytes,
  } = options;
  checkChoice(backtracking, [true, false], 'backtracking');
  checkChoice(fallback, [true, false], 'fallback');
  checkChoice(syntax, ['javascript', 're2'], 'syntax');
  checkPositive(maxPatternSize, 'maxPatternSize');
  const cache = maxCacheBytes === undefined ? DEFAULTS.cache : new Cache('searches', maxCacheBytes);
  return { backtracking, fallback, syntax, maxPatternSize, cache };
}
