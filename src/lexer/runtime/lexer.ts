import { type Hooks, Reader } from './reader.js';
import { SavedStates } from './saved-states.js';
import { scanAll } from './scan.js';
import type { Workings } from './scanner.js';
import { ChunkStream } from './stream.js';
import type { FullTables, LexerState, LexerTables, Scan, Token, TokenStream } from './types.js';
import { lowestVersionOf } from './versions.js';

/** The tokens of one call of a stream. If it fails, they are those before the error, which is thrown after them. */
function tokensOf(call: () => Token[]): Iterable<Token> {
  try {
    return call();
  } catch (error) {
    return tokensBefore(error);
  }
}

function* tokensBefore(error: unknown): Generator<Token, never> {
  yield* (error as { tokens?: Token[] } | undefined)?.tokens ?? [];
  throw error;
}

export class RunningLexer {
  readonly types: readonly string[];
  private readonly workings: Workings;
  private readonly wholeTables: () => FullTables;
  private readonly savedStates: SavedStates;
  private readonly hooks: Hooks;
  private readonly reader: Reader;
  private shownTables: LexerTables | undefined;

  constructor(workings: Workings, wholeTables: () => FullTables, hooks: Hooks) {
    this.types = Object.freeze(workings.actions.outline.types);
    this.workings = workings;
    this.wholeTables = wholeTables;
    this.savedStates = new SavedStates(workings.machine);
    this.hooks = { ...hooks, values: hooks.values?.some(Boolean) ? hooks.values : undefined };
    this.reader = this.readerOf('');
  }

  /** They can be large, so they are made only when they are asked for. */
  get tables(): LexerTables {
    if (this.shownTables === undefined) {
      this.shownTables = Object.freeze(lowestVersionOf(this.wholeTables()));
      for (const member of Object.values(this.shownTables)) Object.freeze(member);
    }
    return this.shownTables;
  }

  tokenize(text: string): Token[] {
    return this.readerOf(text).readInto([]);
  }

  *tokens(text: string): Generator<Token, void> {
    const reader = this.readerOf(text);
    for (let token = reader.next(); token !== undefined; token = reader.next()) yield token;
  }

  scan(text: string): Scan {
    return scanAll(this.readerOf(text));
  }

  stream(): TokenStream {
    return new ChunkStream(this.workings, this.hooks);
  }

  async *tokenizeStream(
    chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
  ): AsyncGenerator<Token, void> {
    const stream = this.stream();
    for await (const chunk of chunks) yield* tokensOf(() => stream.write(chunk));
    yield* tokensOf(() => stream.end());
  }

  reset(text = '', saved?: LexerState): this {
    const past =
      typeof saved?.past === 'object' && saved.past !== null
        ? this.hooks.upgradePast?.(saved.past)
        : undefined;
    const state = saved && past && past !== saved.past ? { ...saved, past } : saved;
    const fault = state && this.savedStates.faultOf(state);
    if (fault)
      throw this.hooks.error(
        'INVALID_ARGUMENT',
        `the state must come from save, on a lexer of these rules, and its ${fault} does not`,
      );
    this.reader.load(text, true, state);
    return this;
  }

  next(): Token | undefined {
    return this.reader.next();
  }

  save(): LexerState {
    return this.reader.save();
  }

  has(type: string): boolean {
    return this.types.includes(type);
  }

  formatError(token?: Pick<Token, 'offset' | 'line' | 'col'> | null, message = 'syntax error'): string {
    return this.reader.describe(message, token?.offset === undefined ? this.reader.place() : token);
  }

  *[Symbol.iterator](): Generator<Token, void> {
    for (let token = this.next(); token !== undefined; token = this.next()) yield token;
  }

  private readerOf(text: string): Reader {
    return new Reader(this.workings, this.hooks).load(text, true);
  }
}
