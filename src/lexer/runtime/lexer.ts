import { Machine } from './machine.js';
import { type Hooks, Reader } from './reader.js';
import { scanAll } from './scan.js';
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

export class TableLexer {
  readonly types: readonly string[];
  private readonly machine: Machine;
  private readonly hooks: Hooks;
  private readonly reader: Reader;
  private shownTables: LexerTables | undefined;

  constructor(tables: FullTables, hooks: Hooks) {
    this.types = Object.freeze(tables.types);
    this.machine = new Machine(tables);
    this.hooks = { ...hooks, values: hooks.values?.some(Boolean) ? hooks.values : undefined };
    this.reader = this.readerOf('');
  }

  /** A full table can be large, so it is made only when it is asked for. */
  get tables(): LexerTables {
    if (this.shownTables === undefined) {
      this.shownTables = Object.freeze(lowestVersionOf(this.machine.tables));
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
    return new ChunkStream(this.machine, this.hooks);
  }

  async *tokenizeStream(
    chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
  ): AsyncGenerator<Token, void> {
    const stream = this.stream();
    for await (const chunk of chunks) yield* tokensOf(() => stream.write(chunk));
    yield* tokensOf(() => stream.end());
  }

  reset(text = '', state?: LexerState): this {
    const mode = state?.mode ?? 0;
    if (!Number.isInteger(mode) || this.machine.starts[mode] === undefined)
      throw this.hooks.error('INVALID_ARGUMENT', 'the state must come from save, on a lexer of these rules');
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
    return new Reader(this.machine, this.hooks).load(text, true);
  }
}
