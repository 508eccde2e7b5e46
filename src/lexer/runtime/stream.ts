import { type Hooks, Reader } from './reader.js';
import type { Workings } from './scanner.js';
import type { LexerState, Token, TokenStream } from './types.js';

/**
 * A token that is held back is read again whenever an assertion may have settled it. To keep the time linear, that may take
 * so many code units, and so many more for each that arrives. Only a huge token in tiny chunks is ever delayed by this.
 */
const [FIRST_CREDIT, CREDIT_PER_UNIT] = [2 ** 20, 32];

export class ChunkStream implements TokenStream {
  private readonly hooks: Hooks;
  private readonly reader: Reader;
  private readonly decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  /** The text of a token that is not yet known to have ended, from `start` on; and the state there. */
  private pending = '';
  private start = 0;
  private state: LexerState | undefined;
  /** How much more text may be read again. */
  private credit = FIRST_CREDIT;
  /** A high surrogate whose other half may come next, or a CR that an LF may follow. */
  private held = '';

  constructor(workings: Workings, hooks: Hooks) {
    this.hooks = hooks;
    this.reader = new Reader(workings, hooks).load('', false);
  }

  write(chunk: string | Uint8Array): Token[] {
    if (typeof chunk !== 'string' && !ArrayBuffer.isView(chunk))
      throw this.hooks.error('INVALID_ARGUMENT', 'a chunk must be a string or bytes');
    if (chunk === '') return [];
    const whole = this.held + (typeof chunk === 'string' ? this.decode() + chunk : this.decode(chunk));
    const isCut =
      (whole.charCodeAt(whole.length - 1) & 0xfc00) === 0xd800 ||
      (this.reader.scanner.actions.outline.lineEnds === 'unicode' && whole.endsWith('\r'));
    const text = isCut ? whole.slice(0, -1) : whole;
    this.held = isCut ? whole.slice(-1) : '';
    this.pending += text;
    this.credit += CREDIT_PER_UNIT * text.length;
    // While the open token goes on, only the new text is read. Reading it all again would take quadratic time.
    return this.reader.scanner.matcher.staysOpen(text) || this.credit < this.pending.length
      ? []
      : this.drain(false);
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
      const { offset, line, col } = this.reader.place();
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
    this.credit -= this.pending.length;
    reader.load(this.pending, isFinal, this.state, this.start);
    try {
      reader.readInto(tokens);
    } catch (error) {
      throw error instanceof Error ? Object.assign(error, { tokens }) : error;
    } finally {
      const { end, matcher } = reader.scanner;
      const cut = matcher.settledUpTo(end);
      [this.pending, this.start, this.state] = [this.pending.slice(cut), end - cut, reader.save(cut)];
    }
    return tokens;
  }
}
