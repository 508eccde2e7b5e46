import { Ints, Records } from '../memory/arrays';

export const MOST_POSITIONS = 256;
/** The position that stands for the end of the pattern. */
export const END = 0;
/** How many 32-bit words a set takes. */
export const WORDS = MOST_POSITIONS / 32;

/** A set of positions. A position is a place in a pattern that reads a character. */
@final
@unmanaged
export class Positions {
  low: v128 = i32x4.splat(0);
  high: v128 = i32x4.splat(0);

  @inline get isEmpty(): bool {
    return !v128.any_true(v128.or(this.low, this.high));
  }

  @inline has(position: i32): bool {
    return ((<i32>load<u8>(changetype<usize>(this) + (position >> 3))) & (1 << (position & 7))) != 0;
  }

  @inline add(position: i32): void {
    const address = changetype<usize>(this) + (position >> 3);
    store<u8>(address, (<i32>load<u8>(address)) | (1 << (position & 7)));
  }

  @inline toggle(position: i32): void {
    const address = changetype<usize>(this) + (position >> 3);
    store<u8>(address, (<i32>load<u8>(address)) ^ (1 << (position & 7)));
  }

  @inline clear(): void {
    this.low = this.high = i32x4.splat(0);
  }

  @inline copy(other: Positions): void {
    this.low = other.low;
    this.high = other.high;
  }

  @inline addAll(other: Positions): void {
    this.low = v128.or(this.low, other.low);
    this.high = v128.or(this.high, other.high);
  }

  /** Becomes what `a` and `b` have in common. */
  @inline intersect(a: Positions, b: Positions): void {
    this.low = v128.and(a.low, b.low);
    this.high = v128.and(a.high, b.high);
  }

  /** Becomes the union of `sets[member]` over the members of `members`. */
  gather(sets: Records<Positions>, members: Positions): void {
    this.clear();
    for (let base = 0; base < MOST_POSITIONS; base += 64)
      for (let bits = members.from(base); bits != 0; bits &= bits - 1)
        this.addAll(sets[base + <i32>ctz(bits)]);
  }

  /** Adds itself to `sets[member]` for each member of `members`. */
  scatter(sets: Records<Positions>, members: Positions): void {
    for (let base = 0; base < MOST_POSITIONS; base += 64)
      for (let bits = members.from(base); bits != 0; bits &= bits - 1)
        sets[base + <i32>ctz(bits)].addAll(this);
  }

  @inline readFrom(words: Ints, index: i32): void {
    this.low = words.getFour(index);
    this.high = words.getFour(index + 4);
  }

  @inline writeTo(words: Ints, index: i32): void {
    words.setFour(index, this.low);
    words.setFour(index + 4, this.high);
  }

  /** A bit for each of the 64 positions from `base` on. */
  @inline private from(base: i32): u64 {
    return load<u64>(changetype<usize>(this) + (base >> 3));
  }
}
