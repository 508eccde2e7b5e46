// The sets of characters that UTF-16 treats apart.
import { CodePointSet } from '../alphabet/code-point-set.js';
import { joined } from '../support/utf16.js';

export const CODE_UNITS = CodePointSet.fromBounds([0, 0x10000]);
export const ASTRAL = CodePointSet.fromBounds([0x10000, 0x110000]);
export const HIGH_SURROGATES = CodePointSet.fromBounds([0xd800, 0xdc00]);
export const LOW_SURROGATES = CodePointSet.fromBounds([0xdc00, 0xe000]);

/** The code points that one of `highs` and then one of `lows` spell. */
export function pairsOf(highs: CodePointSet, lows: CodePointSet): CodePointSet {
  if (lows.equals(LOW_SURROGATES))
    return CodePointSet.fromBounds(highs.bounds.map((high) => joined(high, 0xdc00)));
  const ranges: [number, number][] = [];
  for (const [firstHigh, lastHigh] of highs.ranges) {
    for (let high = firstHigh; high <= lastHigh; high++) {
      for (const [first, last] of lows.ranges) ranges.push([joined(high, first), joined(high, last)]);
    }
  }
  return CodePointSet.fromRanges(ranges);
}
