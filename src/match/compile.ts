// Compiles a pattern, and chooses its strategy: the first of these that applies.
//
//   literal    The pattern spells one word, which `indexOf` finds.
//   host       The host's RegExp, for the texts on which its steps are proved few. It hands any other text to the automata.
//   automata   A prefilter and lazy DFAs.
//
// Programs make the same pattern again and again, so compiled patterns are kept, and their objects share them.
import { sharingBeginnings } from '../pattern/alternatives.js';
import { parsePattern, type Pattern } from '../pattern/parse.js';
import { checkSize } from '../pattern/program.js';
import { fromRe2 } from '../pattern/re2/translate.js';
import { isNullable } from '../pattern/term.js';
import { NerodeError } from '../support/errors.js';
import { DEFAULTS, type Settings } from './options.js';
import { AutomataStrategy } from './strategies/automata.js';
import { HostStrategy, hostRegExp } from './strategies/host.js';
import { longestForHost, NO_TEXT } from './strategies/host-limit.js';
import { literalOf, LiteralStrategy } from './strategies/literal.js';
import type { Strategy } from './strategies/strategy.js';

export interface CompiledPattern {
  /** In JavaScript's syntax. The flags are sorted. */
  readonly source: string;
  readonly flags: string;
  readonly settings: Settings;
  readonly strategy: Strategy;
  /** Null if it was refused, and fell back on the host. */
  readonly pattern: Pattern | null;
  /** In steps. */
  readonly size: number;
  readonly groupCount: number;
  readonly hasNames: boolean;
  readonly unicode: boolean;
  readonly isGlobal: boolean;
  readonly isSticky: boolean;
}

type Choice = Pick<CompiledPattern, 'strategy' | 'pattern' | 'size' | 'groupCount' | 'hasNames'>;

function choose(source: string, flags: string, settings: Settings, savesGroups: boolean): Choice {
  let longest = NO_TEXT;
  const pattern = parsePattern(source, flags, {
    keepsOrder: true,
    join: sharingBeginnings,
    savesGroups,
    offersRe2: true,
    inspect(tree, parsedFlags) {
      if (settings.backtracking) longest = longestForHost(tree, parsedFlags, flags.includes('y'));
    },
  });
  const { term, groups, unicode, sticky } = pattern;
  const size = checkSize(term, settings.maxPatternSize, '; raise maxPatternSize to go on');
  const literal = sticky || flags.includes('d') ? null : literalOf(term);
  const regex = literal === null && longest !== NO_TEXT ? hostRegExp(source, flags) : null;
  let strategy: Strategy;
  if (literal !== null) strategy = new LiteralStrategy(literal, unicode);
  else {
    strategy = new AutomataStrategy(pattern, flags.includes('d'), settings);
    if (regex !== null) strategy = new HostStrategy(regex, longest, !(unicode && isNullable(term)), strategy);
  }
  return {
    strategy,
    pattern,
    size,
    groupCount: groups.length,
    hasNames: groups.some(({ name }) => name !== null),
  };
}

/** Throws `refusal` unless the settings and the host let the pattern run without the promise. */
function fallBack(
  source: string,
  flags: string,
  { fallback, backtracking }: Settings,
  refusal: unknown,
): Choice {
  const isRefusal = refusal instanceof NerodeError && ['UNSUPPORTED', 'LIMIT'].includes(refusal.code);
  const regex = fallback && backtracking && isRefusal ? hostRegExp(source, flags) : null;
  if (regex === null) throw refusal;
  let blank: RegExpExecArray;
  try {
    // The empty alternative matches at once, and the result shows the groups.
    blank = new RegExp(`|${source}`, flags).exec('') as RegExpExecArray;
  } catch {
    throw refusal;
  }
  const groupCount = blank.length - 1;
  const strategy = new HostStrategy(regex, Infinity, !/[uv]/.test(flags), null);
  return { strategy, pattern: null, size: 0, groupCount, hasNames: blank.groups !== undefined };
}

/** A set does without `savesGroups`, and then may only `test`. */
export function compile(
  given: string,
  givenFlags: string,
  settings: Settings,
  savesGroups: boolean,
): CompiledPattern {
  const { source, flags } =
    settings.syntax === 're2' ? fromRe2(given, givenFlags) : { source: given, flags: givenFlags };
  let choice: Choice;
  try {
    choice = choose(source, flags, settings, savesGroups);
  } catch (refusal) {
    choice = fallBack(source, flags, settings, refusal);
  }
  return {
    source,
    flags: flags.split('').sort().join(''),
    settings,
    unicode: flags.includes('u') || flags.includes('v'),
    isGlobal: flags.includes('g'),
    isSticky: flags.includes('y'),
    ...choice,
  };
}

/** The cache of patterns is emptied when they weigh more than this. Each weighs its characters, its steps and a constant. */
const MOST_WEIGHT = 2 ** 20;
const LEAST_WEIGHT = 2 ** 8;

/** By their flags and settings, and then by their source. */
const known = new Map<string, Map<string, CompiledPattern>>();
let weight = 0;

/** `compile`, through the cache. A pattern with a budget of its own is not kept, or the budget would outlive its object. */
export function compileOnce(source: string, flags: string, settings: Settings): CompiledPattern {
  const { backtracking, fallback, syntax, maxPatternSize, cache } = settings;
  if (cache !== DEFAULTS.cache) return compile(source, flags, settings, true);
  const key =
    settings === DEFAULTS ? flags : `${flags} ${backtracking} ${fallback} ${syntax} ${maxPatternSize}`;
  const found = known.get(key)?.get(source);
  // Flags that are malformed could spell the key of other settings.
  if (found !== undefined && (settings !== DEFAULTS || found.settings === DEFAULTS)) return found;

  const compiled = compile(source, flags, settings, true);
  const own = LEAST_WEIGHT + compiled.source.length + compiled.size;
  if (own > MOST_WEIGHT) return compiled;
  if ((weight += own) > MOST_WEIGHT) {
    known.clear();
    weight = own;
  }
  known.set(key, (known.get(key) ?? new Map<string, CompiledPattern>()).set(source, compiled));
  return compiled;
}
