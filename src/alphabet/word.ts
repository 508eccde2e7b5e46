import { invalidArgument, show } from '../support/errors.js';

/** An array of symbol names, or a string, which is read by code point. */
export type Word = string | readonly string[];

const REPLACEMENT_CHARACTER = 0xfffd;

/** The code point at `index` of `text`. A lone surrogate reads as U+FFFD. */
export function codePointAt(text: string, index: number): number {
  const codePoint = text.codePointAt(index) ?? REPLACEMENT_CHARACTER;
  return codePoint >= 0xd800 && codePoint < 0xe000 ? REPLACEMENT_CHARACTER : codePoint;
}

/** The code point that a one-character name stands for, or -1 for any other name. */
export function codePointOf(name: string): number {
  if (name.length === 0 || name.length > 2) return -1;
  const codePoint = codePointAt(name, 0);
  return name.length === (codePoint > 0xffff ? 2 : 1) ? codePoint : -1;
}

/** Orders names by code point, which is also the order of their UTF-8 bytes. */
export function compareNames(a: string, b: string): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] !== b[index]) return (a.codePointAt(index) ?? 0) - (b.codePointAt(index) ?? 0);
  }
  return a.length - b.length;
}

export function checkWord(word: unknown, what = 'a word'): asserts word is Word {
  if (typeof word === 'string') return;
  if (!Array.isArray(word)) {
    throw invalidArgument(`${what} must be a string or an array of symbol names, not ${show(word)}`);
  }
  const index = word.findIndex((name) => typeof name !== 'string');
  if (index >= 0) {
    throw invalidArgument(`item ${index} of ${what} is ${show(word[index])}, but symbol names are strings`);
  }
}
