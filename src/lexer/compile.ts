import { codePointsOf } from '../alphabet/alphabet.js';
import { engineFor } from '../engine/lexer/scan.js';
import { checkLimitOptions, type LimitOptions, limitsOf } from '../operations/options.js';
import { checkChoice, checkFunction } from '../support/checks.js';
import { invalidArgument, NerodeError, show } from '../support/errors.js';
import { checkItems } from '../support/heap.js';
import { TableBuilder } from './build-tables.js';
import type { Checked, TokenTypeOf } from './inference.js';
import { combineRules } from './mode-dfas.js';
import { dfaOfRule } from './rule-dfa.js';
import { firstRulesOf, type Mode, parseModes, type Priority, type Rules } from './rules.js';
import { TableLexer } from './runtime/lexer.js';
import type { FullTables, Lexer } from './runtime/types.js';
import { ThreadCompiler } from './threads/compiler.js';
import { contendersOf } from './threads/contenders.js';
import { explainByDfa, explainByThreads, type Explainer, warningsOf } from './warnings.js';

/** The options of `compileLexer`. */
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
}

interface Compilation {
  readonly tables: FullTables;
  /** By mode. */
  readonly explainers: readonly Explainer[];
}

const BYTES_PER_TOKEN = 110;

/** Whether only the languages of the rules count for the longest match, so that the engine can do all the work. */
const isPlain = ({ rules }: Mode): boolean =>
  rules.every(({ parse, shortest }) =>
    parse(false).every(
      (match) => typeof match === 'string' || !(match.hasAssertions || (match.hasLazy && !shortest)),
    ),
  );

function compileByDfas(modes: readonly Mode[], options: LexerOptions): Compilation {
  const limits = limitsOf(options);
  const ruleDfas = modes.map(({ rules }) => rules.map((rule) => dfaOfRule(rule, limits)));
  const dfas = combineRules(ruleDfas, limits);
  const builder = new TableBuilder();
  const starts = firstRulesOf(modes).map((firstRule, mode) => [
    builder.add(dfas[mode], 0, (label) => [label > 0 ? firstRule + label - 1 : -1, -1, -1]),
  ]);
  const classes = Array.from(dfas[0].alphabet).flatMap((symbol) => codePointsOf(symbol) ?? []);
  return {
    tables: builder.finish({ ...options, modes }, classes, {
      starts,
      contexts: classes.map(() => 0),
      readsUnits: false,
    }),
    explainers: modes.map((mode, index) => explainByDfa(mode, ruleDfas[index], dfas[index])),
  };
}

function compileByThreads(modes: readonly Mode[], priority: Priority, options: LexerOptions): Compilation {
  const lists = firstRulesOf(modes).map((firstRule, mode) =>
    contendersOf(modes[mode].rules, firstRule, priority),
  );
  const compiler = new ThreadCompiler(lists.flat(), false, options);
  const starts = lists.map((contenders) => compiler.add(contenders));
  return {
    tables: compiler.finish({ ...options, modes }, starts),
    explainers: modes.map((mode) => explainByThreads(mode, priority, options)),
  };
}

export function compileTables(rules: Rules, options: LexerOptions): { modes: Mode[]; tables: FullTables } {
  checkLimitOptions(options, ['priority', 'errorType', 'lineEnds', 'onWarning']);
  const { priority = 'longest', errorType, lineEnds = 'lf' } = options;
  const { onWarning = (message: string): void => console.warn(`nerode: ${message}`) } = options;
  checkChoice(priority, ['longest', 'first'], 'priority');
  checkChoice(lineEnds, ['lf', 'unicode'], 'lineEnds');
  if (errorType !== undefined && typeof errorType !== 'string')
    throw invalidArgument(`errorType must be a string, not ${show(errorType)}`);
  checkFunction(onWarning, 'onWarning');

  const modes = parseModes(rules, priority === 'first');
  const { tables, explainers } =
    priority === 'longest' && modes.every(isPlain)
      ? compileByDfas(modes, options)
      : compileByThreads(modes, priority, options);
  for (const message of warningsOf(modes, priority, tables, explainers)) onWarning(message);
  return { modes, tables };
}

/**
 * Compiles rules into a lexer, whose time is linear in the text. Where the rules are written out in the call, or
 * `as const`, its tokens have their types, and a mode that does not exist is a type error.
 */
export function compileLexer<const Given extends Rules, ErrorType extends string = never>(
  rules: Given & NoInfer<Checked<Given>>,
  options?: LexerOptions<ErrorType>,
): Lexer<TokenTypeOf<Given> | NoInfer<ErrorType>>;
export function compileLexer(rules: Rules, options: LexerOptions = {}): Lexer {
  const { modes, tables } = compileTables(rules, options);
  return new TableLexer(tables, {
    engine: engineFor(modes.flatMap((mode, index) => mode.rules.map(() => index))),
    checkTokenCount: (count) =>
      checkItems(count, BYTES_PER_TOKEN, 'an array of the tokens, which next and scan do without,'),
    values: modes.flatMap((mode) => mode.rules.map(({ value }) => value)),
    error: (code, message, place) => new NerodeError(code, message, place),
  }) as unknown as Lexer;
}
