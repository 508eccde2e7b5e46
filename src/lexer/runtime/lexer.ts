import { Machine } from './machine.js';
import { type Hooks, Reader } from './reader.js';
import { END } from './scanner.js';
import { ChunkStream } from './stream.js';
import type { Lexer, LexerState, LexerTables, Scan, Token, TokenStream } from './types.js';

/** The arrays of a scan start with room for a token at every character, up to this. Untouched pages cost nothing. */
const FIRST_CAPACITY = 2 ** 24;

function enlarged<Items extends Uint16Array | Int32Array>(items: Items, larger: Items): Items {
  larger.set(items);
  return larger;
}

export class TableLexer implements Lexer {
  readonly tables: LexerTables;
  readonly types: readonly string[];
  private readonly machine: Machine;
  private readonly hooks: Hooks;
  private readonly reader: Reader;

  constructor(tables: LexerTables, hooks: Hooks) {
    for (const member of Object.values(tables)) Object.freeze(member);
    this.tables = Object.freeze(tables);
    this.types = tables.types;
    this.machine = new Machine(tables);
    this.hooks = hooks;
    this.reader = this.readerOf('');
  }

  tokenize(text: string): Token[] {
    return this.readerOf(text).readAll();
  }

  *tokens(text: string): Generator<Token, void> {
    const reader = this.readerOf(text);
    for (let token = reader.next(); token !== undefined; token = reader.next()) yield token;
  }

  scan(text: string): Scan {
    const reader = this.readerOf(text);
    const { count, types, starts, ends } = this.hooks.scan?.(this.tables, text) ?? this.scanWith(reader);
    return {
      count,
      types: types.subarray(0, count),
      starts: starts.subarray(0, count),
      ends: ends.subarray(0, count),
    };
  }

  stream(): TokenStream {
    return new ChunkStream(this.machine, this.hooks);
  }

  async *tokenizeStream(
    chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
  ): AsyncGenerator<Token, void> {
    const stream = this.stream();
    try {
      for await (const chunk of chunks) yield* stream.write(chunk);
      yield* stream.end();
    } catch (error) {
      yield* (error as { tokens?: Token[] } | undefined)?.tokens ?? [];
      throw error;
    }
  }

  reset(text = '', state?: LexerState): this {
    this.reader.load(text, true, state).scanAhead();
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
    return this.reader.describe(message, token ?? this.save());
  }

  *[Symbol.iterator](): Generator<Token, void> {
    for (let token = this.next(); token !== undefined; token = this.next()) yield token;
  }

  private scanWith(reader: Reader): Scan {
    const { scanner } = reader;
    const typeOfRule = this.machine.types;
    let types = new Uint16Array(Math.min(scanner.text.length, FIRST_CAPACITY));
    let starts = new Int32Array(types.length);
    let ends = new Int32Array(types.length);
    let count = 0;
    for (let rule = scanner.next(); rule !== END; rule = scanner.next()) {
      if (count === types.length) {
        types = enlarged(types, new Uint16Array(2 * count));
        starts = enlarged(starts, new Int32Array(2 * count));
        ends = enlarged(ends, new Int32Array(2 * count));
      }
      types[count] = rule >= 0 ? typeOfRule[rule] : reader.recover(rule);
      starts[count] = scanner.start;
      ends[count++] = scanner.end;
    }
    return { count, types, starts, ends };
  }

  private readerOf(text: string): Reader {
    return new Reader(this.machine, this.hooks).load(text, true);
  }
}
