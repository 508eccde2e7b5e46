export { compileLexer, type LexerOptions } from './compile.js';
export type { ModeOf, TokenOf, TokenTypeOf } from './inference.js';
export { findOverlaps, type Overlap } from './overlaps.js';
export { findPriorityDifference, type PriorityDifference } from './priorities.js';
export type { Match, Priority, Rule, Rules } from './rules.js';
export type {
  Lexer,
  LexerState,
  LexerTables,
  RuleAction,
  Scan,
  Token,
  TokenStream,
} from './runtime/types.js';
