import { Cache } from '../match/automata/dfa/cache.js';
import { checkLimitOptions, type LimitOptions, limitsOf } from '../operations/options.js';
import { checkChoice, checkFunction } from '../support/checks.js';
import { invalidArgument, NerodeError, show } from '../support/errors.js';
import { checkItems } from '../support/heap.js';
import { engineFor } from './bulk.js';
import { patternsOf } from './patterns.js';
import type { Checked, TokenOf, TokenTypeOf } from './inference.js';
import { LazyMachine } from './lazy-machine.js';
import { pastUpgrader } from './migration/past.js';
import { outlineOf } from './outline.js';
import { firstRulesOf, type Mode, parseModes, type Priority, type Rules } from './rules.js';
import { Actions } from './runtime/actions.js';
import { RunningLexer } from './runtime/lexer.js';
import type { Workings } from './runtime/scanner.js';
import type { FullTables, Lexer, Past, Token } from './runtime/types.js';
import { warningsOf } from './warnings.js';
import { blame } from './whole/blame.js';
import { explore, type Meter, within } from './whole/explore.js';
import { meterFor } from './whole/limits.js';
import { minimalTables } from './whole/minimal.js';

/** The options of `compileLexer`. With `maxStates` or `maxMemory`, it builds the whole DFA at once, within those. */
export interface LexerOptions<ErrorType extends string = string> extends LimitOptions {
  /**
   * With `'longest'`, the default, the longest match wins, and then the earlier rule. With `'first'`, the earliest rule
   * that matches wins, and ends where a RegExp would.
   */
  readonly priority?: Priority | undefined;
  /** With this, each character that no rule matches is a token of this type, and not an error. */
  readonly errorType?: ErrorType | undefined;
  /** With `'unicode'`, a line also ends at a lone CR, VT, FF, NEL, LS or PS. The default is `'lf'`. */
  readonly lineEnds?: 'lf' | 'unicode' | undefined;
  /** Is told of each rule that can never win. The default is `console.warn`. */
  readonly onWarning?: ((message: string) => void) | undefined;
  /** About how many bytes of DFA states are kept while lexing. The default is 32 MiB. */
  readonly maxCacheBytes?: number | undefined;
}

export interface CompiledRules {
  readonly modes: readonly Mode[];
  readonly workings: Workings & { readonly machine: LazyMachine };
  /** Builds the minimal tables. */
  readonly wholeTables: () => FullTables;
  readonly upgradePast: (past: Past) => Past;
}

const BYTES_PER_TOKEN = 110;
/** The warnings may take so much work, and so much more for each instruction of the rules. */
const [WARNING_WORK, WARNING_WORK_EACH] = [2 ** 16, 64];

/** With `isWhole`, or with a limit, the whole DFA must fit. */
export function compileRules(rules: Rules, options: LexerOptions, isWhole = false): CompiledRules {
  checkLimitOptions(options, ['priority', 'errorType', 'lineEnds', 'onWarning', 'maxCacheBytes']);
  const { priority = 'longest', errorType, lineEnds = 'lf' } = options;
  const { onWarning = (message: string): void => console.warn(`nerode: ${message}`) } = options;
  checkChoice(priority, ['longest', 'first'], 'priority');
  checkChoice(lineEnds, ['lf', 'unicode'], 'lineEnds');
  if (errorType !== undefined && typeof errorType !== 'string')
    throw invalidArgument(`errorType must be a string, not ${show(errorType)}`);
  checkFunction(onWarning, 'onWarning');
  const [limits, cache] = [limitsOf(options), new Cache('lexers', options.maxCacheBytes)];

  const modes = parseModes(rules);
  const actions = new Actions(outlineOf(modes, errorType, lineEnds));
  const patterns = firstRulesOf(modes).map((firstRule, mode) =>
    patternsOf(modes[mode].rules, firstRule, priority),
  );
  const machine = new LazyMachine(patterns, false, cache);
  const tablesWithin = (meter: Meter): FullTables => explore(machine, actions.outline, meter).tables;
  const titles = modes.flatMap((mode) => mode.rules.map(({ title }) => title));
  const tablesOrLimit = (): FullTables =>
    tablesWithin({ ...meterFor(limits), blame: (states) => blame(states, machine.nfa, titles) });

  const work = WARNING_WORK + WARNING_WORK_EACH * machine.nfa.instructions.length;
  const mustFit = isWhole || limits.maxStates !== undefined || limits.maxMemory !== undefined;
  const tables =
    (mustFit ? tablesOrLimit() : within(work, (spend) => tablesWithin(meterFor(limits, spend)))) ?? undefined;
  for (const message of warningsOf({ modes, priority, machine, tables }, work)) onWarning(message);

  const modeOfRule = modes.flatMap((mode, index) => mode.rules.map(() => index));
  return {
    modes,
    workings: { machine, actions, engine: engineFor(machine, actions, modeOfRule, tables) },
    wholeTables: () => minimalTables(tables ?? tablesOrLimit(), limits),
    upgradePast: pastUpgrader(
      machine,
      () => new LazyMachine(patterns, false, cache),
      () => meterFor(limits),
    ),
  };
}

/** TypeScript has this built in only from 5.4 on. */
type NoInfer<Type> = [Type][Type extends unknown ? 0 : never];

/**
 * Compiles rules into a lexer, whose time is linear in the text. Where the rules are written out in the call, or
 * `as const`, its tokens have their types and values, and a mode that does not exist is a type error.
 */
export function compileLexer<const Given extends Rules, ErrorType extends string = never>(
  rules: Given & NoInfer<Checked<Given>>,
  options?: LexerOptions<ErrorType>,
): Lexer<
  TokenTypeOf<Given> | NoInfer<ErrorType>,
  TokenOf<Given, NoInfer<ErrorType>> & Token<TokenTypeOf<Given> | NoInfer<ErrorType>>
>;
export function compileLexer(rules: Rules, options: LexerOptions = {}): Lexer {
  const { modes, workings, wholeTables, upgradePast } = compileRules(rules, options);
  return new RunningLexer(workings, wholeTables, {
    checkTokenCount: (count) =>
      checkItems(count, BYTES_PER_TOKEN, 'an array of the tokens, which next and scan do without,'),
    upgradePast,
    values: modes.flatMap((mode) => mode.rules.map(({ value }) => value)),
    error: (code, message, place) => new NerodeError(code, message, place),
  }) as unknown as Lexer;
}
