// An array of 32-bit words, mostly zero, whose other words can be taken out in ascending order without a sort.
// Two levels of summary bits say which words, and which words of summary, are not zero.
import { Ints } from '../memory/arrays';

@final
@unmanaged
export class SparseWords {
  words: Ints;
  private summary: Ints;
  private top: Ints;
  /** How many words are not zero. */
  private count: i32 = 0;
  /** No word of `top` before this one has a bit. */
  private cursor: i32 = i32.MAX_VALUE;

  constructor(length: i32) {
    this.words = Ints.filled(length, 0);
    this.summary = Ints.filled((length >> 5) + 1, 0);
    this.top = Ints.filled((length >> 10) + 4, 0);
  }

  /** Sets `bits`, which are not zero, in the word at `index`. */
  @inline or(index: i32, bits: i32): void {
    const old = this.words[index];
    this.words[index] = old | bits;
    if (old != 0) return;
    this.summary[index >> 5] = this.summary[index >> 5] | (1 << index);
    this.top[index >> 10] = this.top[index >> 10] | (1 << (index >> 5));
    this.cursor = min(this.cursor, index >> 10);
    this.count++;
  }

  /** The index of the first word that is not zero, or -1. */
  @inline first(): i32 {
    if (this.count == 0) {
      this.cursor = i32.MAX_VALUE;
      return -1;
    }
    const top = this.top;
    let cursor = this.cursor;
    if (top[cursor] == 0) {
      while (!v128.any_true(top.getFour(cursor))) cursor += 4;
      cursor += ctz(~i32x4.bitmask(i32x4.eq(top.getFour(cursor), i32x4.splat(0))));
      this.cursor = cursor;
    }
    const group = (cursor << 5) + ctz(top[cursor]);
    return (group << 5) + ctz(this.summary[group]);
  }

  /** Clears the word at `index`, which `first` gave, and returns what it held. */
  @inline take(index: i32): i32 {
    const bits = this.words[index];
    const rest = this.summary[index >> 5] & ~(1 << index);
    this.words[index] = 0;
    this.count--;
    this.summary[index >> 5] = rest;
    this.top[index >> 10] = this.top[index >> 10] & ~(i32(rest == 0) << (index >> 5));
    return bits;
  }
}
