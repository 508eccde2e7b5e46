// A window of text, with the tag of each code unit and the tokens that are kept. One serves all lexers.
//
// These arrays are not in the arena but at fixed addresses, which become part of the instructions. The loops over them
// would otherwise need more registers than there are.
import { Ints, Shorts } from '../memory/arrays';

export const CAPACITY = 1 << 15;

const UNITS = memory.data(2 * CAPACITY, 16);
const TAGS = memory.data(2 * (CAPACITY + 64), 16);
const KINDS = memory.data(2 * CAPACITY, 16);
const STARTS = memory.data(4 * CAPACITY, 16);
const ENDS = memory.data(4 * CAPACITY, 16);

export function unitAt(at: i32): i32 {
  assert(<u32>at < <u32>CAPACITY);
  return load<u16>(at << 1, UNITS);
}

export function tagAt(at: i32): i32 {
  assert(<u32>at <= <u32>CAPACITY);
  return load<u16>(at << 1, TAGS);
}

export function setTag(at: i32, tag: i32): void {
  assert(<u32>at <= <u32>CAPACITY);
  store<u16>(at << 1, tag, TAGS);
}

function untaggedSixteen(at: i32): u64 {
  const bytes = i8x16.narrow_i16x8_s(v128.load(at << 1, TAGS), v128.load(at << 1, TAGS + 16));
  return <u32>i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(0)));
}

/** Bit `i` says whether the tag at `at + i` is other than 0. */
export function taggedFrom(at: i32): u64 {
  assert(<u32>at <= <u32>CAPACITY);
  const low = untaggedSixteen(at) | (untaggedSixteen(at + 16) << 16);
  return ~(low | (untaggedSixteen(at + 32) << 32) | (untaggedSixteen(at + 48) << 48));
}

export function setToken(index: i32, kind: i32, start: i32, end: i32): void {
  assert(<u32>index < <u32>CAPACITY);
  store<u16>(index << 1, kind, KINDS);
  store<i32>(index << 2, start, STARTS);
  store<i32>(index << 2, end, ENDS);
}

export function windowUnits(): Shorts {
  return changetype<Shorts>(UNITS);
}

export function windowKinds(): Shorts {
  return changetype<Shorts>(KINDS);
}

export function windowStarts(): Ints {
  return changetype<Ints>(STARTS);
}

export function windowEnds(): Ints {
  return changetype<Ints>(ENDS);
}
