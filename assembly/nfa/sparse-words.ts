// An array of 32-bit words, mostly zero, with a list of the others. Setting bits takes no branch. The list is sorted
// by marking its items in two levels of summary bits and reading those in order, in time nearly linear in its length.
import { Ints, Records } from '../memory/arrays';
import { Move } from './moves';

/** A list of up to this length is sorted by insertion. */
const SHORT = 8;

@final
@unmanaged
export class SparseWords {
  words: Ints;
  /** The first `count` are the indexes of the words that are not zero. */
  indexes: Ints;
  count: i32 = 0;
  private summary: Ints;
  private top: Ints;

  constructor(length: i32) {
    this.words = Ints.filled(length, 0);
    this.indexes = Ints.uninitialized(length + 4);
    this.summary = Ints.filled((length >> 5) + 1, 0);
    this.top = Ints.filled((length >> 10) + 4, 0);
  }

  /** Sets `bits`, which are not zero, in the word at `index`. */
  @inline or(index: i32, bits: i32): void {
    this.count = this.orAfter(this.count, index, bits);
  }

  /** `or` for each of `moves[first..past-1]`. */
  @inline orEach(moves: Records<Move>, first: i32, past: i32): void {
    let count = this.count;
    for (let i = first; i < past; i++) count = this.orAfter(count, moves[i].cell, moves[i].bits);
    this.count = count;
  }

  /** Sorts `indexes`, and returns how many there are. The caller must then `take` each. */
  @inline drain(): i32 {
    const count = this.count;
    const indexes = this.indexes;
    this.count = 0;
    if (count > SHORT) this.sortByMarking(count);
    else {
      for (let i = 1; i < count; i++) {
        const index = indexes[i];
        let place = i;
        for (; place > 0 && indexes[place - 1] > index; place--) indexes[place] = indexes[place - 1];
        indexes[place] = index;
      }
    }
    return count;
  }

  /** Clears the word at `index`, and returns what it held. */
  @inline take(index: i32): i32 {
    const bits = this.words[index];
    this.words[index] = 0;
    return bits;
  }

  @inline private orAfter(count: i32, index: i32, bits: i32): i32 {
    const old = this.words[index];
    this.words[index] = old | bits;
    this.indexes[count] = index;
    return count + i32(old == 0);
  }

  private sortByMarking(count: i32): void {
    const indexes = this.indexes;
    const summary = this.summary;
    const top = this.top;
    let lowest = i32.MAX_VALUE;
    for (let i = 0; i < count; i++) {
      const index = indexes[i];
      summary[index >> 5] = summary[index >> 5] | (1 << index);
      top[index >> 10] = top[index >> 10] | (1 << (index >> 5));
      lowest = min(lowest, index);
    }
    for (let cursor = lowest >> 10, sorted = 0; sorted < count; cursor++) {
      while (!v128.any_true(top.getFour(cursor))) cursor += 4;
      for (let groups = top[cursor]; groups != 0; groups &= groups - 1) {
        const group = (cursor << 5) + ctz(groups);
        let marks = summary[group];
        summary[group] = 0;
        // Writing four at a time, even past the last, leaves the processor fewer ends of loops to guess.
        const past = sorted + popcnt(marks);
        do {
          indexes[sorted] = (group << 5) + ctz(marks);
          indexes[sorted + 1] = (group << 5) + ctz((marks &= marks - 1));
          indexes[sorted + 2] = (group << 5) + ctz((marks &= marks - 1));
          indexes[sorted + 3] = (group << 5) + ctz((marks &= marks - 1));
          sorted += 4;
        } while ((marks &= marks - 1) != 0);
        sorted = past;
      }
      top[cursor] = 0;
    }
  }
}
