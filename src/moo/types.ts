// The types of nerode/moo. They have the names and shapes that code written against @types/moo expects.

/**
 * Stands where @types/moo allows one use and moo's own behaviour another, and programs do both. No checked type is at once
 * a string to its reader and anything to its writer, nor at once always there and optional.
 */
// oxlint-disable-next-line no-explicit-any
type Unchecked = any;

/** Gives the type of a token from its text. Where it gives none, the token has the name of its rule. */
export type TypeMapper = (text: string) => string;

/** The options of a rule. */
export interface Rule {
  match?: RegExp | string | (RegExp | string)[] | undefined;
  /** Whether the line breaks in its tokens are counted. */
  lineBreaks?: boolean | undefined;
  /** Enters this state, and remembers the current one. */
  push?: string | undefined;
  /** With 1, returns to the state that was last remembered. */
  pop?: number | boolean | undefined;
  /** Enters this state in place of the current one. */
  next?: string | undefined;
  /** Where nothing matches, it takes the rest of the text. */
  error?: boolean | undefined;
  /** It takes the text between two matches. */
  fallback?: boolean | undefined;
  /** Its tokens are syntax errors. */
  shouldThrow?: boolean | undefined;
  /** It may return anything, though a token's `value` is typed as a string. */
  value?: ((text: string) => Unchecked) | undefined;
  type?: ((text: string) => string | undefined) | undefined;
}

/** The type of `error`. */
export interface ErrorRule {
  error: true;
}

/** The type of `fallback`. */
export interface FallbackRule {
  fallback: true;
}

/** Rules by their names, in order. */
export interface Rules {
  [name: string]: RegExp | string | Rule | readonly (RegExp | string | Rule)[];
}

/** Rules as a list, in which each has its name as its `type`. */
export type RuleList = readonly ((Omit<Rule, 'type'> & { type: string }) | { include: string | string[] })[];

/** A token. Its offset counts from the last `reset`. */
export interface Token {
  type?: string | undefined;
  value: string;
  text: string;
  offset: number;
  /** Always 0 for a rule without `lineBreaks`. */
  lineBreaks: number;
  line: number;
  col: number;
  /** Its value. */
  toString(): string;
}

/** What `save` gives and `reset` takes. */
export interface LexerState {
  line: number;
  col: number;
  state: string;
  stack?: string[] | undefined;
}

/** What a parser asks of a lexer. */
export interface Lexer {
  /** Starts on a text, from the beginning or from a saved state. */
  reset(text?: string, state?: LexerState): this;
  /** The next token, or undefined at the end of the text. */
  next(): Token | undefined;
  save(): LexerState;
  /** Always true. */
  has(type: string): boolean;
  /** `message` with the place of `token`, or else the current one, and an excerpt. */
  formatError(token?: Token, message?: string): string;
  setState(state: string): void;
  pushState(state: string): void;
  popState(): void;
  [Symbol.iterator](): Iterator<Token>;
}

/**
 * What `compile` and `states` return. Its place and its state can be read, and the place can be set. It always has these
 * members, but they are optional so that a variable which holds it can be given any other `Lexer`.
 */
export interface CompiledLexer extends Lexer {
  /** Strings. */
  readonly buffer?: Unchecked;
  readonly state?: Unchecked;
  /** Numbers. */
  index?: Unchecked;
  line?: Unchecked;
  col?: Unchecked;
  /** The names of the states to return to. */
  stack?: Unchecked;
  /** A method that gives a lexer of the same rules, without a text, that starts in the current state. */
  clone?: Unchecked;
}
