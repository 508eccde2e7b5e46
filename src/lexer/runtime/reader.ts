// Turns a scanner's matches into tokens with their places, and its failures into errors.
import type { Machine } from './machine.js';
import { END, Scanner, UNDERFLOW } from './scanner.js';
import type { LexerState, LexerTables, Scan, Token } from './types.js';

/** What a lexer needs besides its tables. */
export interface Hooks {
  /** A faster scan, which may decline a text. An emitted lexer has none. */
  readonly scan?: ((tables: LexerTables, text: string) => Scan | null) | undefined;
  /** Throws if an array of so many tokens would not fit the heap. An emitted lexer cannot tell. */
  readonly checkTokenCount?: (count: number) => void;
  /** By rule. */
  readonly values: readonly (((text: string) => unknown) | undefined)[];
  readonly error: (
    code: 'PARSE' | 'INVALID_ARGUMENT',
    message: string,
    place?: { line: number; column: number; offset: number },
  ) => Error;
}

const EXCERPT_RADIUS = 40;
const NOT_SCANNED: Scan = {
  count: 0,
  types: new Uint16Array(0),
  starts: new Int32Array(0),
  ends: new Int32Array(0),
};

export class Reader {
  readonly scanner: Scanner;
  private readonly machine: Machine;
  private readonly hooks: Hooks;
  /** The offset of the scanner's text in the whole input. */
  private base = 0;
  private line = 1;
  /** Where the current line begins and ends in the scanner's text. It may have begun in an earlier one. */
  private lineStart = 0;
  private lineEnd = 0;
  /** The scan of the whole text by rule, if there is one, and how many of its tokens have been given out. */
  private scanned = NOT_SCANNED;
  private replayed = 0;

  constructor(machine: Machine, hooks: Hooks) {
    this.scanner = new Scanner(machine);
    this.machine = machine;
    this.hooks = hooks;
  }

  load(text: string, isFinal: boolean, from?: LexerState): this {
    if (typeof text !== 'string')
      throw this.hooks.error('INVALID_ARGUMENT', `the text must be a string, not ${typeof text}`);
    this.scanner.load(text, isFinal);
    this.scanned = NOT_SCANNED;
    this.replayed = 0;
    this.scanner.mode = from?.mode ?? 0;
    this.scanner.stack = from?.stack ?? null;
    this.base = from?.offset ?? 0;
    this.line = from?.line ?? 1;
    this.lineStart = 1 - (from?.col ?? 1);
    this.lineEnd = this.endOfLine(0);
    return this;
  }

  /** Has the whole text scanned at once, if there is a faster way to do that. */
  scanAhead(): this {
    const { scanner } = this;
    if (scanner.mode !== 0 || scanner.stack !== null) return this;
    const { count, types, starts, ends } =
      this.hooks.scan?.(this.machine.byRule, scanner.text) ?? NOT_SCANNED;
    this.scanned = { count, types, starts, ends };
    return this;
  }

  save(): LexerState {
    const { end, mode, stack } = this.scanner;
    this.countLinesTo(end);
    return { offset: this.base + end, line: this.line, col: end - this.lineStart + 1, mode, stack };
  }

  next(): Token | undefined {
    const { scanner, machine, scanned } = this;
    while (this.replayed < scanned.count) {
      const index = this.replayed++;
      const rule = scanned.types[index];
      const end = (scanner.end = scanned.ends[index]);
      if (machine.switches[rule] === 1) {
        scanner.switchMode(rule);
        if (machine.types[rule] < 0) continue;
      }
      return this.tokenOf(rule, scanned.starts[index], end);
    }
    const rule = scanner.next();
    if (rule === END) return undefined;
    if (rule < 0) this.recover(rule);
    return this.tokenOf(rule < 0 ? machine.byRule.errorType : rule, scanner.start, scanner.end);
  }

  /**
   * All the tokens of a text that has just been loaded. This repeats `tokenOf` on purpose: V8 learns of each object
   * literal whether its objects live long, and then spares them two copyings. These do, and those of `next` do not.
   */
  readAll(): Token[] {
    const { scanner, machine, scanned, hooks } = this.scanAhead();
    if (scanned.count === 0) return this.readInto([]);
    hooks.checkTokenCount?.(scanned.count);
    // oxlint-disable-next-line unicorn/no-new-array -- a length: growing an array of millions copies it again and again
    const tokens = new Array<Token>(scanned.count);
    let count = 0;
    for (let index = 0; index < scanned.count; index++) {
      const rule = scanned.types[index];
      if (machine.types[rule] < 0) continue;
      const offset = scanned.starts[index];
      if (offset > this.lineEnd) this.countLinesTo(offset);
      const text = scanner.text.slice(offset, scanned.ends[index]);
      const transform = hooks.values[rule];
      const value = transform === undefined ? text : transform(text);
      const col = offset - this.lineStart + 1;
      tokens[count++] = { type: machine.names[rule], text, value, offset, line: this.line, col };
    }
    tokens.length = count;
    return tokens;
  }

  readInto(tokens: Token[]): Token[] {
    for (let token = this.next(); token !== undefined; token = this.next()) {
      if (tokens.push(token) % 4096 === 0) this.hooks.checkTokenCount?.(tokens.length);
    }
    return tokens;
  }

  /** Takes one character for an error token and returns its type; or throws, if there are no such tokens. */
  recover(failure: number): number {
    const { scanner } = this;
    const { errorType, modes } = this.machine.tables;
    const character = String.fromCodePoint(scanner.text.codePointAt(scanner.start) ?? 0);
    if (failure !== UNDERFLOW && errorType >= 0) {
      scanner.end = scanner.start + character.length;
      return errorType;
    }
    const mode = modes.length > 1 ? ` in mode ${JSON.stringify(modes[scanner.mode].name)}` : '';
    const cause =
      failure === UNDERFLOW
        ? `there is no mode to pop back to${mode}`
        : `no rule matches ${JSON.stringify(character)}${mode}`;
    const { offset, line, col } = this.save();
    throw this.hooks.error('PARSE', this.describe(cause, { offset, line, col }), {
      offset,
      line,
      column: col,
    });
  }

  /** `message` with a place, and the text around it if that is still at hand. */
  describe(message: string, { offset, line, col }: Pick<Token, 'offset' | 'line' | 'col'>): string {
    const { text } = this.scanner;
    const at = offset - this.base;
    const heading = `${message} at line ${line} col ${col}`;
    if (at < 0 || at > text.length) return heading;
    const before = text.slice(Math.max(0, at - Math.min(col - 1, EXCERPT_RADIUS)), at);
    const [after] = text.slice(at, at + EXCERPT_RADIUS).split(/\r?\n/);
    return `${heading}:\n\n  ${(before + after).replace(/\p{Cc}/gu, ' ')}\n  ${' '.repeat(Array.from(before).length)}^`;
  }

  private tokenOf(rule: number, start: number, end: number): Token {
    if (start > this.lineEnd) this.countLinesTo(start);
    const text = this.scanner.text.slice(start, end);
    const transform = this.hooks.values[rule];
    const value = transform === undefined ? text : transform(text);
    return {
      type: this.machine.names[rule],
      text,
      value,
      offset: this.base + start,
      line: this.line,
      col: start - this.lineStart + 1,
    };
  }

  private endOfLine(from: number): number {
    const end = this.scanner.text.indexOf('\n', from);
    return end < 0 ? this.scanner.text.length : end;
  }

  private countLinesTo(position: number): void {
    while (position > this.lineEnd) {
      this.line++;
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = this.endOfLine(this.lineStart);
    }
  }
}
