// A compiled pattern, and the cache of them. Programs make the same pattern again and again, so its objects share one.
import { sharingBeginnings } from '../pattern/alternatives.js';
import { parsePattern, type Pattern } from '../pattern/parse.js';
import { checkSize } from '../pattern/thompson.js';
import { fromRe2 } from '../pattern/re2/translate.js';
import { NerodeError } from '../support/errors.js';
import { DEFAULTS, type Settings } from './options.js';
import { chooseStrategy } from './strategies/choose.js';
import { HostRegExp, hostRegExp, HostStrategy } from './strategies/host.js';
import type { Strategy } from './strategies/strategy.js';

const isRefusal = (error: unknown): boolean =>
  error instanceof NerodeError && (error.code === 'UNSUPPORTED' || error.code === 'LIMIT');

/** A match that shows the groups of a pattern, or null if the host cannot compile that. */
function blankMatch(source: string, flags: string): RegExpExecArray | null {
  try {
    return new HostRegExp(`|${source}`, flags).exec('');
  } catch {
    return null;
  }
}

/** Every error about a pattern comes from the constructor. All other work waits for the first text, which many never get. */
export class CompiledPattern {
  /** In JavaScript's syntax. The flags are sorted. */
  readonly source: string;
  readonly flags: string;
  readonly settings: Settings;
  /** Null if it was refused, and fell back on the host. */
  readonly pattern: Pattern | null = null;
  /** In steps. */
  readonly size: number = 0;
  readonly groupCount: number;
  readonly hasNames: boolean;
  readonly unicode: boolean;
  readonly isGlobal: boolean;
  readonly isSticky: boolean;
  /** If so it has no groups, and may only `test`. */
  private readonly isInSet: boolean;
  private chosen: Strategy | null = null;

  constructor(given: string, givenFlags: string, settings: Settings, isInSet = false) {
    const { source, flags } =
      settings.syntax === 're2' ? fromRe2(given, givenFlags) : { source: given, flags: givenFlags };
    try {
      const reading = { keepsOrder: true, join: sharingBeginnings, savesGroups: !isInSet, offersRe2: true };
      const pattern = parsePattern(source, flags, reading);
      this.size = checkSize(pattern.hir, settings.maxPatternSize, '; raise maxPatternSize to go on');
      this.pattern = pattern;
      this.groupCount = pattern.groups.length;
      this.hasNames = pattern.groups.some(({ name }) => name !== null);
    } catch (error) {
      const blank =
        settings.fallback && settings.backtracking && isRefusal(error) ? blankMatch(source, flags) : null;
      if (blank === null) throw error;
      this.groupCount = blank.length - 1;
      this.hasNames = blank.groups !== undefined;
    }
    this.source = source;
    this.flags = flags.split('').sort().join('');
    this.settings = settings;
    this.unicode = flags.includes('u') || flags.includes('v');
    this.isGlobal = flags.includes('g');
    this.isSticky = flags.includes('y');
    this.isInSet = isInSet;
  }

  get strategy(): Strategy {
    return this.chosen ?? this.choose();
  }

  private choose(): Strategy {
    const { source, flags, pattern } = this;
    return (this.chosen =
      pattern === null
        ? new HostStrategy(hostRegExp(source, flags) as RegExp, Infinity, !this.unicode, null)
        : chooseStrategy(source, flags, pattern, this.settings, this.isInSet));
  }
}

/** The cache of patterns is emptied when they weigh more than this. Each weighs its characters, its steps and a constant. */
const MOST_WEIGHT = 2 ** 20;
const LEAST_WEIGHT = 2 ** 8;

/** By source. The flags are as they were given. */
const known = new Map<string, { readonly flags: string; readonly compiled: CompiledPattern }[]>();
let weight = 0;

const areAlike = (a: Settings, b: Settings): boolean =>
  a.backtracking === b.backtracking &&
  a.fallback === b.fallback &&
  a.syntax === b.syntax &&
  a.maxPatternSize === b.maxPatternSize;

/** A pattern with a budget of its own is not kept, or the budget would outlive its object. */
export function compileOnce(source: string, flags: string, settings: Settings): CompiledPattern {
  if (settings.cache !== DEFAULTS.cache) return new CompiledPattern(source, flags, settings);
  const entries = known.get(source);
  if (entries !== undefined)
    for (const entry of entries)
      if (entry.flags === flags && areAlike(entry.compiled.settings, settings)) return entry.compiled;

  const compiled = new CompiledPattern(source, flags, settings);
  const own = LEAST_WEIGHT + compiled.source.length + compiled.size;
  if (own > MOST_WEIGHT) return compiled;
  if ((weight += own) > MOST_WEIGHT) {
    known.clear();
    weight = own;
  }
  known.set(source, [...(known.get(source) ?? []), { flags, compiled }]);
  return compiled;
}
