// UTF-16 spells an astral character as a pair: a high surrogate, and then a low one.

/** Stands for the character before the start of a text, or after its end. */
export const EDGE = -1;

export const isAstral = (character: number): boolean => character > 0xffff;
export const isSurrogate = (character: number): boolean => character >= 0xd800 && character < 0xe000;
export const highOf = (astral: number): number => 0xd7c0 + (astral >> 10);
export const lowOf = (astral: number): number => 0xdc00 + (astral & 0x3ff);
export const joined = (high: number, low: number): number =>
  0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);

/** Whether `at` lies between the halves of a pair. */
export const isMidPair = (text: string, at: number): boolean =>
  at > 0 &&
  at < text.length &&
  (text.charCodeAt(at) & 0xfc00) === 0xdc00 &&
  (text.charCodeAt(at - 1) & 0xfc00) === 0xd800;

/** The character that begins at `at`, or EDGE. */
export function characterAfter(text: string, at: number, readsUnits: boolean): number {
  if (at >= text.length) return EDGE;
  return readsUnits ? text.charCodeAt(at) : (text.codePointAt(at) as number);
}

/** The character that ends at `at`, or EDGE. */
export function characterBefore(text: string, at: number, readsUnits: boolean): number {
  if (at <= 0) return EDGE;
  const unit = text.charCodeAt(at - 1);
  return !readsUnits && isSurrogate(unit) && isMidPair(text, at - 1)
    ? joined(text.charCodeAt(at - 2), unit)
    : unit;
}

/** `text.substring`, which is slower than this where the result is empty or one code unit, as many are. */
export function textBetween(text: string, start: number, end: number): string {
  return end - start > 1 ? text.substring(start, end) : start === end ? '' : text[start];
}
