import { isBytes } from '../support/realms.js';
import { NerodeError } from '../support/errors.js';
import type { Alphabet } from './alphabet.js';
import { checkWord, codePointAt, type Word } from './word.js';

/** What `next` gives for bytes that are not UTF-8. */
export const MALFORMED = -2;

/** From this length on, a text pays for a table of the symbols of all UTF-16 code units. */
const LONG_TEXT = 2 ** 14;
/** By the number of its bytes, the least code point that needs so many. */
const LEAST_CODE_POINTS = [0, 0, 0x80, 0x800, 0x10000];

/** Reads the symbols of a word one at a time, with no array of them. */
export class SymbolReader {
  readonly word: Word | Uint8Array;
  /** By code point, its symbol or -1, for as many as it covers. A surrogate has -1. */
  readonly columns: Int32Array;
  /** The next name, code unit or byte. */
  at = 0;
  private readonly alphabet: Alphabet;

  constructor(alphabet: Alphabet, word: Word | Uint8Array) {
    if (!isBytes(word)) checkWord(word);
    this.alphabet = alphabet;
    this.word = word;
    this.columns = alphabet.columns(word.length >= LONG_TEXT);
  }

  /** The next symbol, or -1 for one outside the alphabet. At MALFORMED it stays where it is. */
  next(): number {
    const { word, columns } = this;
    let codePoint: number;
    if (typeof word === 'string') {
      codePoint = codePointAt(word, this.at);
      this.at += codePoint > 0xffff ? 2 : 1;
    } else if (Array.isArray(word)) return this.alphabet.indexOf(word[this.at++] as string);
    else if ((codePoint = this.decode(word as Uint8Array)) < 0) return MALFORMED;
    return codePoint < columns.length ? columns[codePoint] : this.alphabet.indexOfCodePoint(codePoint);
  }

  /** The error for MALFORMED. */
  failure(): NerodeError {
    return new NerodeError('PARSE', `the bytes at offset ${this.at} of the word are not UTF-8`, {
      offset: this.at,
    });
  }

  private decode(bytes: Uint8Array): number {
    const lead = bytes[this.at];
    if (lead < 0x80) return bytes[this.at++];
    const length = Math.clz32(~(lead << 24));
    if (length < 2 || length > 4 || this.at + length > bytes.length) return -1;
    let codePoint = lead & (0x7f >> length);
    for (let i = 1; i < length; i++) {
      if ((bytes[this.at + i] & 0xc0) !== 0x80) return -1;
      codePoint = (codePoint << 6) | (bytes[this.at + i] & 0x3f);
    }
    if (codePoint < LEAST_CODE_POINTS[length] || codePoint > 0x10ffff || codePoint >> 11 === 0xd800 >> 11)
      return -1;
    this.at += length;
    return codePoint;
  }
}
