import { Ints } from '../memory/arrays';

/** A set of small integers, one bit each: a million states fit the second-level cache. */
@final
@unmanaged
export class Bits {
  static empty(bound: i32): Bits {
    return changetype<Bits>(Ints.filled((bound >> 5) + 1, 0));
  }

  /** 1 for a member and 0 for any other, for loops that count without branching. */
  @inline bit(index: i32): i32 {
    return (this.words[index >> 5] >>> index) & 1;
  }

  @inline prefetch(index: i32): void {
    this.words.prefetch(index >> 5);
  }

  @inline has(index: i32): bool {
    return this.bit(index) != 0;
  }

  @inline add(index: i32): void {
    this.addIf(index, 1);
  }

  /** Adds `index` if `bit` is 1. */
  @inline addIf(index: i32, bit: i32): void {
    this.words[index >> 5] = this.words[index >> 5] | (bit << index);
  }

  @inline flip(index: i32): void {
    this.words[index >> 5] = this.words[index >> 5] ^ (1 << index);
  }

  /** Member `i` is bit `i % 32` of word `i >> 5`. */
  @inline get words(): Ints {
    return changetype<Ints>(this);
  }

  /** The first member from `index` on, or -1. `bound` is that of the set. */
  next(index: i32, bound: i32): i32 {
    for (; index < bound; index = (index | 31) + 1) {
      const rest = this.words[index >> 5] >>> index;
      if (rest != 0) return index + ctz(rest);
    }
    return -1;
  }

  clear(bound: i32): void {
    this.words.fill(0, -1, (bound >> 5) + 1);
  }
}

export function newBits(bound: i32): Bits {
  return Bits.empty(bound);
}
