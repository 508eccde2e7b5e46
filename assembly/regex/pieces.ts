import { Ints, Records } from '../memory/arrays';
import { Positions } from './positions';

export const FIRST_SURROGATE = 0xd800;
export const PAST_SURROGATES = 0xe000;
export const FIRST_ASTRAL = 0x10000;
export const PAST_CODE_POINTS = 0x110000;

/** The code points, cut wherever a set of the pattern begins or ends. Each piece knows the positions that read it. */
@final
@unmanaged
export class Pieces {
  count: i32 = 1;
  /** Piece `i` runs from cut `i` to the next. */
  cuts: Ints;
  /** By piece, where in `readers` its positions lie, so that a new cut need not move them. */
  private slots: Ints;
  private readers: Records<Positions>;

  constructor(most: i32) {
    this.cuts = Ints.uninitialized(most + 1);
    this.slots = Ints.uninitialized(most);
    this.readers = Records.uninitialized<Positions>(most);
    this.cuts[0] = this.slots[0] = 0;
    this.cuts[1] = PAST_CODE_POINTS;
    this.readers[0].clear();
  }

  @inline readersOf(piece: i32): Positions {
    return this.readers[this.slots[piece]];
  }

  /** The piece that begins at `point`. It is cut off from another if need be. */
  cutAt(point: i32): i32 {
    const cuts = this.cuts;
    const slots = this.slots;
    let piece = 0;
    for (let past = this.count; piece < past;) {
      const middle = (piece + past) >> 1;
      if (cuts[middle] < point) piece = middle + 1;
      else past = middle;
    }
    if (cuts[piece] == point) return piece;
    const slot = this.count++;
    this.readers[slot].copy(this.readersOf(piece - 1));
    cuts[slot + 1] = PAST_CODE_POINTS;
    for (let moved = slot; moved > piece; moved--) {
      cuts[moved] = cuts[moved - 1];
      slots[moved] = slots[moved - 1];
    }
    cuts[piece] = point;
    slots[piece] = slot;
    return piece;
  }

  /** Lets `position` read the code points `first..past-1`. */
  add(position: i32, first: i32, past: i32): void {
    if (first >= past) return;
    for (let piece = this.cutAt(first), end = this.cutAt(past); piece < end; piece++)
      this.readersOf(piece).add(position);
  }

  /** Lets `position` read just what it did not. */
  negate(position: i32): void {
    for (let slot = 0; slot < this.count; slot++) this.readers[slot].toggle(position);
  }
}
