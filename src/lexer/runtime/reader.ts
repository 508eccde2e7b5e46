// Turns a scanner's matches into tokens with their places, and its failures into errors.
import { textBetween } from '../../support/utf16.js';
import { END, Scanner, UNDERFLOW, type Workings } from './scanner.js';
import type { LexerState, Past, Token } from './types.js';

/** What a lexer needs to make tokens and errors. */
export interface Hooks {
  /** Throws if an array of so many tokens would not fit the heap. An emitted lexer cannot tell. */
  readonly checkTokenCount?: (count: number) => void;
  /** Takes a past that an earlier release may have saved. */
  readonly upgradePast?: (past: Past) => Past;
  /** By rule. It may be left out if no rule has one. */
  readonly values?: readonly (((text: string) => unknown) | undefined)[] | undefined;
  readonly error: (
    code: 'PARSE' | 'INVALID_ARGUMENT',
    message: string,
    place?: { line: number; column: number; offset: number },
  ) => Error;
}

const EXCERPT_RADIUS = 40;
/** The last code unit of a line end, where a lone CR and the Unicode separators are line ends too. */
const UNICODE_LINE_END = /[\n\v\f\x85\u2028\u2029]|\r(?!\n)/g; // oxlint-disable-line no-control-regex

/**
 * Makes a plain object. V8 learns of an object literal whether its objects live long, and if so allocates them in
 * the old generation for good, where short-lived ones cost several times as much. It learns nothing of a constructor.
 */
const ShortLivedToken = function (
  this: Record<keyof Token, unknown>,
  type: string,
  text: string,
  value: unknown,
  offset: number,
  line: number,
  col: number,
): void {
  this.type = type;
  this.text = text;
  this.value = value;
  this.offset = offset;
  this.line = line;
  this.col = col;
} as unknown as new (
  type: string,
  text: string,
  value: unknown,
  offset: number,
  line: number,
  col: number,
) => Token;
ShortLivedToken.prototype = Object.prototype;

/** A character that cannot be seen is given by its number. */
function quoted(character: string): string {
  if (character === ' ' || !/[\p{Cf}\p{Z}]/u.test(character)) return JSON.stringify(character);
  const number = character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0');
  return `U+${number}${character === '\ufeff' ? ' (a byte-order mark)' : ''}`;
}

export class Reader {
  readonly scanner: Scanner;
  private readonly hooks: Hooks;
  /** Of those two, what each token needs. */
  private readonly names: readonly string[];
  private readonly values: Hooks['values'];
  /** The offset of the scanner's text in the whole input. */
  private base = 0;
  private line = 1;
  /** Where the current line begins and ends in the scanner's text. It may have begun in an earlier one. */
  private lineStart = 0;
  private lineEnd = 0;

  constructor(workings: Workings, hooks: Hooks) {
    this.scanner = new Scanner(workings);
    this.hooks = hooks;
    this.names = workings.actions.names;
    this.values = hooks.values;
  }

  /** `from` is the state at `start` of the text, but its past is that of the whole text. */
  load(text: string, isFinal: boolean, from?: LexerState, start = 0): this {
    if (typeof text !== 'string') {
      const found = ArrayBuffer.isView(text) ? 'bytes; decode them, or use a stream' : typeof text;
      throw this.hooks.error('INVALID_ARGUMENT', `the text must be a string, not ${found}`);
    }
    this.scanner.load(text, isFinal, from?.past, start);
    this.scanner.mode = from?.mode ?? 0;
    this.scanner.stack = from?.stack ?? null;
    this.base = (from?.offset ?? 0) - start;
    this.line = from?.line ?? 1;
    this.lineStart = start + 1 - (from?.col ?? 1);
    this.lineEnd = this.endOfLine(start);
    return this;
  }

  /** The state after the last token, with the past as it is at `cut`. */
  save(cut = this.scanner.end): LexerState {
    const { mode, stack, matcher } = this.scanner;
    const past = matcher.pastAt(cut);
    return { ...this.place(), mode, stack, ...(past && { past }) };
  }

  place(): Pick<Token, 'offset' | 'line' | 'col'> {
    const { end } = this.scanner;
    this.countLinesTo(end);
    return { offset: this.base + end, line: this.line, col: end - this.lineStart + 1 };
  }

  next(): Token | undefined {
    // The usual case has a call of its own, so that V8 keeps the token's place in registers.
    const replayed = this.scanner.replay();
    return replayed >= 0 ? this.tokenOf(replayed) : this.findNext();
  }

  /** Appends all the tokens. This repeats `tokenOf` on purpose, with a literal: these live long, and so V8 copies them less. */
  readInto(tokens: Token[]): Token[] {
    const { scanner, names, hooks } = this;
    for (let found = scanner.next(); found !== END; found = scanner.next()) {
      const rule = found < 0 ? this.recover(found) : found;
      const { start } = scanner;
      if (start > this.lineEnd) this.countLinesTo(start);
      const text = textBetween(scanner.text, start, scanner.end);
      const value = this.valueFor(rule, text);
      const [offset, col] = [this.base + start, start - this.lineStart + 1];
      const count = tokens.push({ type: names[rule], text, value, offset, line: this.line, col });
      if (count % 4096 === 0) hooks.checkTokenCount?.(count);
    }
    return tokens;
  }

  /** Takes one character as an error token, and returns its rule, which is one past the last. Throws if the failure is an error. */
  recover(failure: number): number {
    const { scanner } = this;
    const { errorType, modes, rules } = scanner.actions.outline;
    const character = String.fromCodePoint(scanner.text.codePointAt(scanner.start) ?? 0);
    if (failure !== UNDERFLOW && errorType >= 0) {
      scanner.end = scanner.start + character.length;
      return rules.length;
    }
    const mode = modes.length > 1 ? ` in mode ${JSON.stringify(modes[scanner.mode].name)}` : '';
    const cause =
      failure === UNDERFLOW
        ? `there is no mode to pop back to${mode}`
        : `no rule matches ${quoted(character)}${mode}`;
    const { offset, line, col } = this.place();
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

  private findNext(): Token | undefined {
    const found = this.scanner.next();
    return found === END ? undefined : this.tokenOf(found < 0 ? this.recover(found) : found);
  }

  private tokenOf(rule: number): Token {
    const { start, end } = this.scanner;
    const text = textBetween(this.scanner.text, start, end);
    if (start > this.lineEnd) this.countLinesTo(start);
    const value = this.valueFor(rule, text);
    return new ShortLivedToken(
      this.names[rule],
      text,
      value,
      this.base + start,
      this.line,
      start - this.lineStart + 1,
    );
  }

  private valueFor(rule: number, text: string): unknown {
    const transform = this.values?.[rule];
    return transform === undefined ? text : transform(text);
  }

  private endOfLine(from: number): number {
    const { text } = this.scanner;
    if (this.scanner.actions.outline.lineEnds === 'lf') {
      const end = text.indexOf('\n', from);
      return end < 0 ? text.length : end;
    }
    UNICODE_LINE_END.lastIndex = from;
    return UNICODE_LINE_END.test(text) ? UNICODE_LINE_END.lastIndex - 1 : text.length;
  }

  private countLinesTo(position: number): void {
    while (position > this.lineEnd) {
      this.line++;
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = this.endOfLine(this.lineStart);
    }
  }
}
