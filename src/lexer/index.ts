export { compileLexer, type LexerOptions } from './compile.js';
export { findOverlaps, type Overlap } from './conflicts.js';
export type { Match, Rule, Rules } from './rules.js';
export type { Lexer } from './runtime/lexer.js';
export type { LexerState, Scan, Token } from './runtime/reader.js';
export type { TokenStream } from './runtime/stream.js';
export type { LexerTables, RuleAction } from './runtime/tables.js';
