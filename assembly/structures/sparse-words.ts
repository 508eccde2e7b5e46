// An array of 32-bit words, mostly zero, whose other words can be taken out in ascending order without a sort.
// Two levels of summary bits say which words, and which words of summary, are not zero.
import { Ints } from '../memory/arrays';

@final
@unmanaged
export class SparseWords {
  words: Ints;
  private summary: Ints;
  private top: Ints;
  private topLength: i32;
  /** No word of `top` before this one has a bit. */
  private cursor: i32 = 0;

  constructor(length: i32) {
    this.words = Ints.filled(length, 0);
    this.summary = Ints.filled((length >> 5) + 1, 0);
    this.top = Ints.filled((length >> 10) + 1, 0);
    this.topLength = (length >> 10) + 1;
    this.cursor = (length >> 10) + 1;
  }

  /** Sets `bits`, which are not zero, in the word at `index`. */
  @inline or(index: i32, bits: i32): void {
    const old = this.words[index];
    this.words[index] = old | bits;
    if (old != 0) return;
    this.summary[index >> 5] = this.summary[index >> 5] | (1 << index);
    this.top[index >> 10] = this.top[index >> 10] | (1 << (index >> 5));
    this.cursor = min(this.cursor, index >> 10);
  }

  /** The index of the first word that is not zero, or -1. */
  @inline first(): i32 {
    while (this.cursor < this.topLength && this.top[this.cursor] == 0) this.cursor++;
    if (this.cursor == this.topLength) return -1;
    const group = (this.cursor << 5) + ctz(this.top[this.cursor]);
    return (group << 5) + ctz(this.summary[group]);
  }

  /** Clears the word at `index`, which `first` gave, and returns what it held. */
  @inline take(index: i32): i32 {
    const bits = this.words[index];
    const rest = this.summary[index >> 5] & ~(1 << index);
    this.words[index] = 0;
    this.summary[index >> 5] = rest;
    this.top[index >> 10] = this.top[index >> 10] & ~(i32(rest == 0) << (index >> 5));
    return bits;
  }
}
