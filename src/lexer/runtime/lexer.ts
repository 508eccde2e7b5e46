import { Machine } from './machine.js';
import { type Hooks, type LexerState, Reader, type Scan, type Token } from './reader.js';
import { END } from './scanner.js';
import { TokenStream } from './stream.js';
import type { LexerTables } from './tables.js';

/** The arrays of a scan start with room for a token at every character, up to this. Untouched pages cost nothing. */
const FIRST_CAPACITY = 2 ** 24;

function enlarged<Items extends Uint16Array | Int32Array>(items: Items, larger: Items): Items {
  larger.set(items);
  return larger;
}

/** A compiled lexer. Only `reset`, `next`, `save` and iteration keep a position; the other methods stand alone. */
export class Lexer implements Iterable<Token> {
  /** The lexer as plain data. */
  readonly tables: LexerTables;
  /** The names of the kinds of token. */
  readonly types: readonly string[];
  private readonly machine: Machine;
  private readonly hooks: Hooks;
  private readonly reader: Reader;

  /** @internal */
  constructor(tables: LexerTables, hooks: Hooks) {
    for (const member of Object.values(tables)) Object.freeze(member);
    this.tables = Object.freeze(tables);
    this.types = tables.types;
    this.machine = new Machine(tables);
    this.hooks = hooks;
    this.reader = this.readerOf('');
  }

  /** All the tokens of `text`. */
  tokenize(text: string): Token[] {
    return this.readerOf(text).readAll();
  }

  /** The tokens of `text`, each found only when it is asked for. */
  *tokens(text: string): Generator<Token, void> {
    const reader = this.readerOf(text);
    for (let token = reader.next(); token !== undefined; token = reader.next()) yield token;
  }

  /** The types and places of all the tokens of `text`, in typed arrays. This is the fastest way. */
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

  /** A stream to which chunks of text or of UTF-8 can be written. */
  stream(): TokenStream {
    return new TokenStream(this.machine, this.hooks);
  }

  /** The tokens of a source of chunks, such as a Node stream. */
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

  /** Starts on `text`, from the beginning or from a saved state, as moo does. */
  reset(text = '', state?: LexerState): this {
    this.reader.load(text, true, state).scanAhead();
    return this;
  }

  /** The next token since `reset`, or undefined at the end. */
  next(): Token | undefined {
    return this.reader.next();
  }

  /** The place and the modes after the last token. */
  save(): LexerState {
    return this.reader.save();
  }

  /** Whether tokens can have this type. */
  has(type: string): boolean {
    return this.types.includes(type);
  }

  /** `message` with the place of `token`, or else the current one, and an excerpt. */
  formatError(token?: Pick<Token, 'offset' | 'line' | 'col'> | null, message = 'syntax error'): string {
    return this.reader.describe(message, token ?? this.save());
  }

  /** The remaining tokens since `reset`. */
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
