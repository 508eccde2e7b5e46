export { compileLexer, type LexerOptions } from './compile.js';
export { findOverlaps, type Overlap } from './conflicts.js';
export type { Match, Rule, Rules } from './rules.js';
export type {
  Lexer,
  LexerState,
  LexerTables,
  RuleAction,
  Scan,
  Token,
  TokenStream,
} from './runtime/types.js';
