// Numbers pairs of states in order of first appearance, in expected O(1) each. State -1 may be one of them. Pairs are
// staged and then looked up together, so that the cache misses overlap.
//
// Often a state of the larger side is in one pair only, so its first pair is found by that state, and only its others
// by hash. As soon as a grid of all possible pairs costs no more than the job has so far, they are found by their place in that.
import { Ints } from '../memory/arrays';
import { CHUNK } from './batch';
import { finish, mix } from './hash';
import { HashTable } from './hash-table';
import { Vector } from './vector';

/** With this many cells for each pair, the grid takes no more memory than a growing hash table does. */
const CELLS_PER_PAIR = 16;
const MOST_CELLS = 1 << 29;
const MOST_RESERVED = 1 << 24;

function cellOf(states: Ints, pair: i32, width: i32): i32 {
  return (states[2 * pair] + 1) * width + states[2 * pair + 1] + 1;
}

/** `cellOf`, for four pairs from `pair` on. */
function cellsOfFour(states: Ints, pair: i32, width: i32): v128 {
  const low = states.getFour(2 * pair);
  const high = states.getFour(2 * pair + 4);
  const rows = i32x4.mul(i32x4.shuffle(low, high, 0, 2, 4, 6), i32x4.splat(width));
  return i32x4.add(i32x4.add(rows, i32x4.shuffle(low, high, 1, 3, 5, 7)), i32x4.splat(width + 1));
}

@final
@unmanaged
export class Pairs {
  /** The two states of each pair, in turn. */
  states: Vector;
  /** Likewise, those that wait to be looked up. */
  staged: Vector = new Vector();
  /** Which of a pair's two states is of the larger side; and by that state, its first pair or -1. */
  private side: i32;
  private firstPairs: Ints;
  private others: HashTable = new HashTable(64);
  private grid: Ints | null = null;
  /** For a chunk of staged pairs, their states of the larger side or their cells; and their hashes. */
  private keys: Ints = Ints.uninitialized(CHUNK);
  private hashes: Ints = Ints.uninitialized(CHUNK);
  /** The places in that chunk of the pairs that the grid did not have. */
  private unknown: Ints = Ints.uninitialized(CHUNK);

  constructor(
    private leftCount: i32,
    private rightCount: i32,
    /** How many arcs the job has dealt with. Each takes as much memory as a cell, and more time. */
    private arcCount: i64,
  ) {
    const largerCount = max(leftCount, rightCount);
    this.states = new Vector(2 * (largerCount + CHUNK));
    this.side = i32(rightCount > leftCount);
    this.firstPairs = Ints.filled(largerCount, -1);
  }

  @inline get count(): i32 {
    return this.states.length >> 1;
  }

  @inline leftOf(pair: i32): i32 {
    return this.states.items[2 * pair];
  }

  @inline rightOf(pair: i32): i32 {
    return this.states.items[2 * pair + 1];
  }

  /** Makes room to stage `count` more, or fails before any time is spent on them. */
  @inline reserve(count: i64): void {
    this.staged.reserve(<i32>min<i64>(2 * count, i32.MAX_VALUE >> 1));
  }

  @inline stage(p: i32, q: i32): void {
    this.staged.push(p);
    this.staged.push(q);
  }

  /** Appends the numbers of the staged pairs to `numbers`. */
  flush(numbers: Vector): void {
    const count = this.staged.length >> 1;
    const cellCount = (<i64>this.leftCount + 1) * (this.rightCount + 1);
    const affordable = max(<i64>CELLS_PER_PAIR * this.count, (this.arcCount += count));
    if (!this.grid && cellCount <= min<i64>(affordable, MOST_CELLS)) this.layGrid(cellCount);
    numbers.reserve(count);
    for (let first = 0; first < count; first += CHUNK) {
      const size = min(CHUNK, count - first);
      this.states.reserve(2 * size);
      if (this.grid) this.findInGrid(first, size, numbers.items, numbers.length);
      else this.findByState(first, size, numbers.items, numbers.length);
      numbers.length += size;
    }
    this.staged.length = 0;
  }

  @inline same(a: i32, b: i32): bool {
    return this.leftOf(a) == this.leftOf(b) && this.rightOf(a) == this.rightOf(b);
  }

  private layGrid(cellCount: i64): void {
    const grid = Ints.filled(cellCount, -1);
    for (let pair = 0; pair < this.count; pair++)
      grid[cellOf(this.states.items, pair, this.rightCount + 1)] = pair;
    this.grid = grid;
    // Room that stays unused is never touched, while growing would touch all of it twice.
    if (cellCount <= MOST_RESERVED) this.states.reserve(2 * (<i32>cellCount - this.count + CHUNK));
  }

  /** Most pairs are known, and for them the grid is only read. */
  private findInGrid(first: i32, count: i32, numbers: Ints, place: i32): void {
    const grid = this.grid!;
    const cells = this.keys;
    const unknown = this.unknown;
    const staged = this.staged.items;
    const states = this.states.items;
    const width = this.rightCount + 1;
    let i = 0;
    for (; i + 4 <= count; i += 4) cells.setFour(i, cellsOfFour(staged, first + i, width));
    for (; i < count; i++) cells[i] = cellOf(staged, first + i, width);
    grid.prefetchEach(cells, 0, count);
    let unknownCount = 0;
    for (i = 0; i < count; i++) {
      const known = grid[cells[i]];
      numbers[place + i] = known;
      unknown[unknownCount] = i;
      unknownCount += known >>> 31;
    }
    let fresh = this.count;
    for (let j = 0; j < unknownCount; j++) {
      i = unknown[j];
      const known = grid[cells[i]];
      grid[cells[i]] = numbers[place + i] = select(fresh, known, known < 0);
      states[2 * fresh] = staged[2 * (first + i)];
      states[2 * fresh + 1] = staged[2 * (first + i) + 1];
      fresh += known >>> 31;
    }
    this.states.length = 2 * fresh;
  }

  private findByState(first: i32, count: i32, numbers: Ints, place: i32): void {
    const others = this.others;
    const firstPairs = this.firstPairs;
    const keys = this.keys;
    const hashes = this.hashes;
    const staged = this.staged.items;
    const states = this.states.items;
    for (let i = 0; i < count; i++) {
      keys[i] = staged[2 * (first + i) + this.side];
      hashes[i] = finish(mix(others.seed ^ staged[2 * (first + i)], staged[2 * (first + i) + 1]));
    }
    firstPairs.prefetchEach(keys, 0, count);
    others.prefetch(hashes, 0, count);
    for (let i = 0; i < count; i++) {
      states.prefetch(2 * max(firstPairs[keys[i]], 0));
      states.prefetch(2 * max(others.peek(hashes[i]), 0));
    }
    for (let i = 0; i < count; i++) {
      // The pair is written after the last one, where it stays if it is new.
      const fresh = this.count;
      states[2 * fresh] = staged[2 * (first + i)];
      states[2 * fresh + 1] = staged[2 * (first + i) + 1];
      let number = firstPairs[keys[i]];
      firstPairs[keys[i]] = number = select(fresh, number, number < 0);
      if (!this.same(number, fresh)) number = others.intern<Pairs>(this, fresh, hashes[i]);
      numbers[place + i] = number;
      this.states.length += 2 * i32(number == fresh);
    }
  }
}
