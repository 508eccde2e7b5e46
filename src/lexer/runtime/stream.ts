import { DEAD, GOES_ON, type Machine } from './machine.js';
import { type Hooks, Reader } from './reader.js';
import type { Token, TokenStream } from './types.js';

export class ChunkStream implements TokenStream {
  private readonly machine: Machine;
  private readonly hooks: Hooks;
  private readonly reader: Reader;
  private readonly decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  /** The text of a token that is not yet known to have ended. */
  private pending = '';
  /** A high surrogate whose other half may come next. */
  private held = '';

  constructor(machine: Machine, hooks: Hooks) {
    this.machine = machine;
    this.hooks = hooks;
    this.reader = new Reader(machine, hooks).load('', false);
  }

  write(chunk: string | Uint8Array): Token[] {
    if (typeof chunk !== 'string' && !ArrayBuffer.isView(chunk))
      throw this.hooks.error('INVALID_ARGUMENT', 'a chunk must be a string or bytes');
    const whole = this.held + (typeof chunk === 'string' ? this.decode() + chunk : this.decode(chunk));
    const isCut = (whole.charCodeAt(whole.length - 1) & 0xfc00) === 0xd800;
    const text = isCut ? whole.slice(0, -1) : whole;
    this.held = isCut ? whole.slice(-1) : '';
    this.pending += text;
    // While the open token goes on, only the new text is read. Reading it all again would take quadratic time.
    const { scanner } = this.reader;
    if (scanner.openState !== DEAD) scanner.openState = this.machine.run(scanner.openState, text);
    return this.machine.rows[scanner.openState + GOES_ON] === 1 ? [] : this.drain(false);
  }

  end(): Token[] {
    this.pending += this.held + this.decode();
    this.held = '';
    return this.drain(true);
  }

  /** Without bytes, it checks that no character was left unfinished. */
  private decode(bytes?: Uint8Array): string {
    try {
      return this.decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      const { offset, line, col } = this.reader.save();
      throw this.hooks.error('PARSE', `the bytes after line ${line} col ${col} are not UTF-8`, {
        offset,
        line,
        column: col,
      });
    }
  }

  private drain(isFinal: boolean): Token[] {
    const { reader } = this;
    const tokens: Token[] = [];
    reader.load(this.pending, isFinal, reader.save());
    try {
      reader.readInto(tokens);
    } catch (error) {
      throw error instanceof Error ? Object.assign(error, { tokens }) : error;
    } finally {
      this.pending = this.pending.slice(reader.scanner.end);
    }
    return tokens;
  }
}
