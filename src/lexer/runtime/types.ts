// The types of a lexer. This file imports nothing and holds no code, for `nerode lexer` emits it as it stands.

/** A token. Offsets and columns count UTF-16 code units; offsets start at 0, and lines and columns at 1. */
export interface Token<Type extends string = string, Value = unknown> {
  readonly type: Type;
  readonly text: string;
  /** The text, unless the rule transforms it. */
  readonly value: Value;
  readonly offset: number;
  readonly line: number;
  readonly col: number;
}

/** The tokens of a text, with no object for each. Token `i` is `text.slice(starts[i], ends[i])`. */
export interface Scan {
  readonly count: number;
  /** Indexes in the lexer's `types`. */
  readonly types: Uint16Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** What `save` gives and `reset` takes. */
export interface LexerState {
  readonly offset: number;
  readonly line: number;
  readonly col: number;
  readonly mode: number;
  readonly stack: ModeStack | null;
  /** What assertions know of the text so far, in a lexer that looks behind. */
  readonly past?: Past;
}

/** The last character, and by lookaround the state of a lookbehind. */
export interface Past {
  readonly previous: number;
  readonly threads: readonly (readonly number[])[];
}

/** The modes that `push` has left, innermost first. Being immutable, it can be saved at no cost. */
export interface ModeStack {
  readonly mode: number;
  readonly rest: ModeStack | null;
}

/**
 * Lexes text that arrives in chunks, with the same tokens wherever they are cut. If a token cannot be read,
 * the error's `tokens` are those that came before it. A chunk that is not UTF-8 is refused whole.
 */
export interface TokenStream<Type extends string = string, Item extends Token<Type> = Token<Type>> {
  /** Takes text or UTF-8 bytes, and returns the tokens that are now certain. */
  write(chunk: string | Uint8Array): Item[];
  /** Ends the text, and returns its last tokens. */
  end(): Item[];
}

/** A compiled lexer. Only `reset`, `next`, `save` and iteration keep a position; the other methods stand alone. */
export interface Lexer<
  Type extends string = string,
  Item extends Token<Type> = Token<Type>,
> extends Iterable<Item> {
  /** The lexer as plain data. */
  readonly tables: LexerTables;
  /** The names of the kinds of token. */
  readonly types: readonly string[];
  /** All the tokens of `text`. */
  tokenize(text: string): Item[];
  /** The tokens of `text`, each found only when it is asked for. */
  tokens(text: string): Generator<Item, void>;
  /** The types and places of all the tokens of `text`, in typed arrays. This is the fastest way. */
  scan(text: string): Scan;
  /** A stream to which chunks of text or of UTF-8 can be written. */
  stream(): TokenStream<Type, Item>;
  /** The tokens of a source of chunks, such as a Node stream. */
  tokenizeStream(
    chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
  ): AsyncGenerator<Item, void>;
  /** Starts on `text`, from the beginning or from a saved state, as moo does. */
  reset(text?: string, state?: LexerState): this;
  /** The next token since `reset`, or undefined at the end. */
  next(): Item | undefined;
  /** No call gets this overload. It is for nearley's types, which say that every value is a string. */
  next(): (Item & { readonly value: string }) | undefined;
  next(): Item | undefined;
  /** The place and the modes after the last token. */
  save(): LexerState;
  /** Whether tokens can have this type. */
  has(type: string): boolean;
  /** `message` with the place of `token`, or else the current one, and an excerpt. */
  formatError(token: string | { value: string }, message?: string): string;
  formatError(token?: Pick<Token, 'offset' | 'line' | 'col'> | null, message?: string): string;
  /** The remaining tokens since `reset`. */
  [Symbol.iterator](): Generator<Item, void>;
}

/** What a rule does when it wins. Modes are given by index. */
export interface RuleAction {
  /** An index in `types`. */
  readonly type: number;
  readonly skip: boolean;
  readonly pop: boolean;
  /** -1 for none. */
  readonly push: number;
  readonly next: number;
}

/**
 * A lexer as plain data, which any code generator can use. It is one minimal DFA for each mode, and a token is the last
 * match on its way. The version is 1 unless the lexer has assertions, other line ends, or too large a table.
 */
export interface LexerTables extends Partial<Extensions> {
  readonly version: 1 | 2;
  /** The names of the kinds of token. */
  readonly types: readonly string[];
  /** The index in `types` for a character that no rule matches, or -1 if that is an error. */
  readonly errorType: number;
  readonly rules: readonly RuleAction[];
  /** Each mode with its start state. Lexing begins in the first. */
  readonly modes: readonly { readonly name: string; readonly start: number }[];
  /** The code points from `cuts[i]` up to the next cut are in class `classes[i]`. The first cut is 0. */
  readonly cuts: readonly number[];
  readonly classes: readonly number[];
  readonly classCount: number;
  /** `transitions[state * classCount + class]` is the next state, or -1. In version 2 it is empty. */
  readonly transitions: readonly number[];
  /** By state, the index of the rule that wins there, or -1. */
  readonly accepts: readonly number[];
}

/** What version 2 of the tables adds. */
export interface Extensions {
  /**
   * The arcs of `state` are those from `offsets[state]` up to `offsets[state + 1]`, by ascending symbol. A symbol is a
   * class; or `classCount`, which is read once at the end of the text; or the yes or the no of a test, which follow it.
   */
  readonly offsets: readonly number[];
  readonly symbols: readonly number[];
  readonly targets: readonly number[];
  /** By state, the rule that has matched up to just before the last character, or -1. */
  readonly acceptsBefore: readonly number[];
  /** By state, the lookaround to ask about the place before the last character, or -1. Its answer picks the arc. */
  readonly tests: readonly number[];
  /** By class, the context that such a character leaves. The start of the text has context 0. */
  readonly contexts: readonly number[];
  /** By mode and by context, the state in which a token starts, or -1. */
  readonly starts: readonly (readonly number[])[];
  /**
   * DFAs too, with their starts by context. A lookahead starts at the place in question, and holds if it finds any
   * match. A lookbehind starts with the text, and holds where it has a match.
   */
  readonly lookarounds: readonly { readonly ahead: boolean; readonly starts: readonly number[] }[];
  readonly lineEnds: 'lf' | 'unicode';
  /** Whether a character is one UTF-16 code unit, and not a code point. */
  readonly readsUnits: boolean;
}

/** Tables of version 2, which is what a lexer runs on. */
export type FullTables = LexerTables & Extensions;
