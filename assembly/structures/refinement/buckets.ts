// Sorts items by symbol, in time linear in the items however large the alphabet is: a counting sort that
// visits only the symbols that occur.
import { Ints, Records } from '../../memory/arrays';

@final
@unmanaged
export class Entry {
  item: i32;
  symbol: i32;
}

@final
@unmanaged
export class Buckets {
  /** The caller writes entries here, from `count` on, and then calls `admit`. There is room for one spare. */
  entries: Records<Entry>;
  count: i32 = 0;
  /** The items, after `allot` and `sort`. */
  sorted: Ints;
  /** The symbols that occur, each once, in the order of their buckets. */
  private symbols: Ints;
  private symbolCount: i32 = 0;
  private turn: i32 = 0;
  /** By symbol: how many entries carry it, and after sorting where they end. Otherwise zero. */
  private ends: Ints;

  constructor(capacity: i32, alphabetSize: i32) {
    this.entries = Records.uninitialized<Entry>(capacity + 1);
    this.sorted = Ints.uninitialized(capacity);
    this.symbols = Ints.uninitialized(alphabetSize + 2);
    this.ends = Ints.filled(alphabetSize, 0);
  }

  /** Takes in the entries before `past`. */
  @inline admit(past: i32): void {
    for (let i = this.count; i < past; i++) {
      const symbol = this.entries[i].symbol;
      this.symbols[this.symbolCount] = symbol;
      this.symbolCount += i32(this.ends.increment(symbol) == 0);
    }
    this.count = past;
  }

  /** Turns each symbol's count into the start of its bucket. */
  @inline allot(): void {
    for (let i = 0, total = 0; i < this.symbolCount; i++) {
      const size = this.ends[this.symbols[i]];
      this.ends[this.symbols[i]] = total;
      total += size;
    }
  }

  @inline sort(from: i32, to: i32): void {
    for (let i = from; i < to; i++) {
      const entry = this.entries[i];
      this.sorted[this.ends.increment(entry.symbol)] = entry.item;
    }
  }

  /** The symbol of the current bucket. */
  @inline get symbol(): i32 {
    return this.symbols[this.turn];
  }

  /** Where in `sorted` the current bucket ends. */
  @inline get end(): i32 {
    return this.ends[this.symbol];
  }

  /** Turns to the next bucket. After the last one, the buckets are empty again. */
  @inline next(): void {
    this.ends[this.symbols[this.turn++]] = 0;
    if (this.turn == this.symbolCount) this.count = this.symbolCount = this.turn = 0;
  }
}
