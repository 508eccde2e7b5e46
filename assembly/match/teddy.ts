// Finds where any of some short literals may begin in the window. O(length), at 16 places a step.
//
// The method is Teddy, from G. Langdale's Hyperscan: X. Wang and others, "Hyperscan: a fast multi-pattern regex matcher for
// modern CPUs" (2019). The literals lie in 8 buckets, and a mask says which buckets can have a given byte at a given offset.
// Three offsets are probed with SIMD, by looking up each half of a byte in a table of 16 masks. The few places that pass are
// then tested at all the offsets, by whole bytes. Only the low byte of each code unit is looked at.
import {
  BYTES,
  HITS,
  LARGEST_WINDOW,
  LONGEST_LITERAL,
  MASKS,
  PROBE_COUNT,
  UNITS,
} from '../../src/engine/match/layout';

/** By probe: its offset; and its masks by the low half of a byte, and then by the high half. */
const OFFSETS = memory.data(4 * PROBE_COUNT, 16);
const HALVES = memory.data(32 * PROBE_COUNT, 16);

function maskAt(offset: i32, byte: i32): i32 {
  assert(offset < LONGEST_LITERAL);
  return load<u8>((offset << 8) + byte, MASKS);
}

/** The masks must be in place. */
export function setProbe(probe: i32, offset: i32): void {
  store<i32>(4 * probe, offset, OFFSETS);
  for (let half = 0; half < 16; half++) {
    let asLow = 0;
    let asHigh = 0;
    for (let other = 0; other < 16; other++) {
      asLow |= maskAt(offset, (other << 4) | half);
      asHigh |= maskAt(offset, (half << 4) | other);
    }
    store<u8>(32 * probe + half, asLow, HALVES);
    store<u8>(32 * probe + half, asHigh, HALVES + 16);
  }
}

class Probe {
  /** For each of the 16 bytes from `at` on, the buckets that can have it. */
  @inline static at(at: i32, byLow: v128, byHigh: v128, halfMask: v128): v128 {
    const bytes = v128.load(at, BYTES);
    const lows = v128.and(bytes, halfMask);
    const highs = v128.and(i16x8.shr_u(bytes, 4), halfMask);
    return v128.and(i8x16.swizzle(byLow, lows), i8x16.swizzle(byHigh, highs));
  }
}

function isHit(at: i32, literalLength: i32): bool {
  let buckets = 0xff;
  for (let offset = 0; offset < literalLength && buckets != 0; offset++)
    buckets &= maskAt(offset, load<u8>(at + offset, BYTES));
  return buckets != 0;
}

/** What lies past the end of the text is left from earlier windows. That can add a hit, but never hides one. */
function narrow(length: i32): void {
  const lowBytes = i16x8.splat(0xff);
  for (let at = 0; at < length; at += 16) {
    const first = v128.and(v128.load(at << 1, UNITS), lowBytes);
    const second = v128.and(v128.load(at << 1, UNITS + 16), lowBytes);
    v128.store(at, i8x16.narrow_i16x8_u(first, second), BYTES);
  }
}

/** Writes the hits among the first `length` places, with `base` added to each. Returns how many there are. */
export function findHits(base: i32, length: i32, literalLength: i32): i32 {
  assert(length <= LARGEST_WINDOW);
  narrow(length + literalLength);
  const first = load<i32>(0, OFFSETS);
  const second = load<i32>(4, OFFSETS);
  const third = load<i32>(8, OFFSETS);
  const halfMask = i8x16.splat(0x0f);
  const firstLow = v128.load(0, HALVES);
  const firstHigh = v128.load(16, HALVES);
  const secondLow = v128.load(32, HALVES);
  const secondHigh = v128.load(48, HALVES);
  let count = 0;
  for (let block = 0; block < length; block += 16) {
    let buckets = v128.and(
      Probe.at(block + first, firstLow, firstHigh, halfMask),
      Probe.at(block + second, secondLow, secondHigh, halfMask),
    );
    buckets = v128.and(
      buckets,
      Probe.at(block + third, v128.load(64, HALVES), v128.load(80, HALVES), halfMask),
    );
    if (!v128.any_true(buckets)) continue;
    for (let places = i8x16.bitmask(i8x16.ne(buckets, i8x16.splat(0))); places != 0; places &= places - 1) {
      const at = block + ctz(places);
      if (at < length && isHit(at, literalLength)) store<i32>(4 * count++, base + at, HITS);
    }
  }
  return count;
}
