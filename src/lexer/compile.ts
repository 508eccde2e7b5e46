import { scanText } from '../engine/lexer/scan.js';
import { checkLimitOptions, type LimitOptions, limitsOf } from '../operations/options.js';
import { checkFunction } from '../support/checks.js';
import { invalidArgument, NerodeError, show } from '../support/errors.js';
import { checkItems } from '../support/heap.js';
import { tablesOf } from './build-tables.js';
import { idleRules } from './conflicts.js';
import { combineRules } from './mode-dfas.js';
import { compileModes, type Mode, type Rules } from './rules.js';
import { TableLexer } from './runtime/lexer.js';
import type { Lexer, LexerTables } from './runtime/types.js';

/** The options of `compileLexer`. */
export interface LexerOptions extends LimitOptions {
  /** With this, each character that no rule matches is a token of this type, and not an error. */
  readonly errorType?: string | undefined;
  /** Is told of each rule that can never win. The default is `console.warn`. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

const BYTES_PER_TOKEN = 110;

export function compileTables(rules: Rules, options: LexerOptions): { modes: Mode[]; tables: LexerTables } {
  checkLimitOptions(options, ['errorType', 'onWarning']);
  const { errorType, onWarning = (message: string): void => console.warn(`nerode: ${message}`) } = options;
  if (errorType !== undefined && typeof errorType !== 'string')
    throw invalidArgument(`errorType must be a string, not ${show(errorType)}`);
  checkFunction(onWarning, 'onWarning');
  const modes = compileModes(rules, limitsOf(options));
  const dfas = combineRules(modes, limitsOf(options));
  for (const message of modes.flatMap((mode, index) => idleRules(mode, dfas[index], modes.length === 1)))
    onWarning(message);
  return { modes, tables: tablesOf(modes, dfas, errorType) };
}

/** Compiles rules into a lexer that takes the longest match, then the earlier rule, in time linear in the text. */
export function compileLexer(rules: Rules, options: LexerOptions = {}): Lexer {
  const { modes, tables } = compileTables(rules, options);
  const values = modes.flatMap((mode) => mode.rules.map(({ value }) => value));
  return new TableLexer(tables, {
    scan: scanText,
    checkTokenCount: (count) =>
      checkItems(count, BYTES_PER_TOKEN, 'an array of the tokens, which next and scan do without,'),
    values,
    error: (code, message, place) => new NerodeError(code, message, place),
  });
}
