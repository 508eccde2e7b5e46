// Reads and writes decimal numbers, eight digits at a time within one 64-bit word.
import { Bytes } from '../memory/arrays';

export const ZERO = 48;
const ZEROS: u64 = 0x3030303030303030;
const HIGH_HALVES: u64 = 0xf0f0f0f0f0f0f0f0;
const HUNDRED_MILLION = 100_000_000;

/** How many digits begin at `at`, up to eight. */
export function countDigits(text: Bytes, at: i32): i32 {
  const values = text.getEight(at) ^ ZEROS;
  // A value above 9 has a high half, or gets one when 6 is added. A carry can only spoil the bytes after it.
  return <i32>(ctz((values | (values + 0x0606060606060606)) & HIGH_HALVES) >> 3);
}

/** Where the digits at the end of `text[first..past-1]` begin. */
export function startOfDigits(text: Bytes, first: i32, past: i32): i32 {
  while (past > first && <u32>(text[past - 1] - ZERO) < 10) past--;
  return past;
}

/** The value of the `count` digits at `at`, which are one to eight. */
export function readDigits(text: Bytes, at: i32, count: i32): i32 {
  let values = (text.getEight(at) ^ ZEROS) << (64 - 8 * count);
  values = (values * 10 + (values >> 8)) & 0x00ff00ff00ff00ff;
  values = (values * 100 + (values >> 16)) & 0x0000ffff0000ffff;
  return <i32>(values * 10_000 + (values >> 32));
}

/** The eight digits of a number below 10⁸, the first in the lowest byte. Multiplying and shifting divides every lane. */
function digitsOf(value: i32): u64 {
  const high = value / 10_000;
  const fours = (<u64>high) | ((<u64>(value - high * 10_000)) << 32);
  const hundreds = ((fours * 10_486) >> 20) & 0x0000007f0000007f;
  const twos = hundreds | ((fours - 100 * hundreds) << 16);
  const tens = ((twos * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((twos - 10 * tens) << 8);
}

/** Writes a number that is not negative, and returns where it ends. It may overwrite eight bytes more. */
export function writeDecimal(text: Bytes, at: i32, value: i32): i32 {
  const isLong = value >= HUNDRED_MILLION;
  const digits = digitsOf(isLong ? value / HUNDRED_MILLION : value);
  const leadingZeros = <i32>(ctz(digits | 0x0100000000000000) >> 3);
  text.setEight(at, (digits | ZEROS) >> (8 * leadingZeros));
  at += 8 - leadingZeros;
  if (!isLong) return at;
  text.setEight(at, digitsOf(value % HUNDRED_MILLION) | ZEROS);
  return at + 8;
}
