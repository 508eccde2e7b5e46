import { type NerodeError, problemAt } from '../../support/errors.js';

/** A position in the text of a pattern, which moves past what is read. */
export class Cursor {
  readonly source: string;
  offset = 0;

  constructor(source: string) {
    this.source = source;
  }

  get isAtEnd(): boolean {
    return this.offset === this.source.length;
  }

  /** Reads `text`, if it comes next. */
  skip(text: string): boolean {
    const isNext = this.source.startsWith(text, this.offset);
    if (isNext) this.offset += text.length;
    return isNext;
  }

  /** Reads a match of `token`, which has the flag y, if one comes next. */
  read(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.offset;
    const found = token.exec(this.source);
    if (found !== null) this.offset = token.lastIndex;
    return found;
  }

  readCodePoint(): number {
    const codePoint = this.source.codePointAt(this.offset) ?? 0;
    this.offset += codePoint > 0xffff ? 2 : 1;
    return codePoint;
  }

  /** The error for what has been read from `start` on. `complaint` ends a sentence that begins with that text. */
  errorFrom(start: number, complaint: string): NerodeError {
    const text = this.source.slice(start, this.offset);
    return problemAt('PARSE', `${text.length > 60 ? `${text.slice(0, 60)}…` : text} ${complaint}`, start);
  }
}
