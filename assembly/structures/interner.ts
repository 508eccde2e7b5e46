// Numbers distinct sequences of integers, such as rows of arcs or sets of states, in order of first
// appearance. Sequences are found by hash and compared in full: expected linear time in their length.
//
// Sequences are staged and then looked up together, so that the cache misses of the lookups overlap.
import { Ints } from '../memory/arrays';
import { hashOf } from './hash';
import { HashTable } from './hash-table';
import { Vector } from './vector';

/** In the pool, a sequence follows its number and its length. */
const NUMBER = 0;
export const LENGTH = 1;
export const CONTENT = 2;

@final
@unmanaged
export class Interner {
  /** The distinct sequences, in order. */
  pool: Vector = new Vector();
  /** After `flush`, the numbers of the sequences that were staged. Until then, their hashes. */
  numbers: Vector = new Vector();
  /** The staged sequences, laid out as in the pool. */
  private staged: Vector = new Vector();
  private table: HashTable;
  /** Where in `staged` the sequence that is being looked up lies. */
  private candidate: i32 = 0;

  constructor(expectedCount: i32) {
    this.table = new HashTable(expectedCount);
  }

  @inline get count(): i32 {
    return this.table.count;
  }

  clear(): void {
    this.table.clear();
    this.pool.length = 0;
  }

  /** Room for a sequence of up to `length` items, to be written from index `start` on and then staged. */
  @inline draft(length: i32): Ints {
    this.staged.reserve(CONTENT + length);
    return this.staged.items;
  }

  @inline get start(): i32 {
    return this.staged.length + CONTENT;
  }

  /** Stages the draft, which ends before index `past`. */
  @inline stage(past: i32): void {
    const staged = this.staged;
    const items = staged.items;
    const first = this.start;
    if (staged.length == 0) this.numbers.length = 0;
    items[staged.length + LENGTH] = past - first;
    staged.length = past;
    this.numbers.push(hashOf(items, first, past, this.table.seed));
  }

  /** Numbers the staged sequences. Returns how many there were. */
  flush(): i32 {
    if (this.staged.length == 0) return 0;
    const table = this.table;
    const pool = this.pool;
    const numbers = this.numbers.items;
    const count = this.numbers.length;
    const staged = this.staged.items;
    pool.reserve(this.staged.length);
    const pooled = pool.items;
    table.prefetch(numbers, 0, count);
    for (let i = 0; i < count; i++) pooled.prefetch(table.peek(numbers[i]));

    for (let i = 0, place = 0; i < count; i++) {
      const size = CONTENT + staged[place + LENGTH];
      this.candidate = place;
      const found = table.intern<Interner>(this, pool.length, numbers[i]);
      if (found == pool.length) {
        staged[place + NUMBER] = table.count - 1;
        for (let j = 0; j < size; j++) pooled[found + j] = staged[place + j];
        pool.length += size;
      }
      numbers[i] = pooled[found + NUMBER];
      place += size;
    }
    this.staged.length = 0;
    return count;
  }

  /** Whether the sequence at `place` in the pool is the candidate. */
  @inline same(place: i32, _candidate: i32): bool {
    const pooled = this.pool.items;
    const staged = this.staged.items;
    const shift = this.candidate - place;
    const past = place + CONTENT + pooled[place + LENGTH];
    let i = place + LENGTH;
    if (pooled[i] != staged[i + shift]) return false;
    for (i++; i + 4 <= past; i += 4) {
      if (v128.any_true(v128.xor(pooled.getFour(i), staged.getFour(i + shift)))) return false;
    }
    for (; i < past; i++) if (pooled[i] != staged[i + shift]) return false;
    return true;
  }
}

export function newInterner(expectedCount: i32): Interner {
  return new Interner(expectedCount);
}

export function internedCount(interner: Interner): i32 {
  return interner.count;
}

export function clearInterner(interner: Interner): void {
  interner.clear();
}
