// Numbers pairs of states in order of first appearance, in expected O(1) each. State -1 may be one of them. Pairs are
// staged and then looked up together, so that the cache misses overlap. They are found by hash until they fill enough
// of the grid of all possible pairs, and from then on by their place in it.
import { Ints } from '../memory/arrays';
import { CHUNK } from './batch';
import { finish, mix } from './hash';
import { HashTable } from './hash-table';
import { Vector } from './vector';

/** With this many cells for each pair, the grid takes no more memory than a growing hash table does. */
const CELLS_PER_PAIR = 16;

@final
@unmanaged
export class Pairs {
  /** The two states of each pair, in turn. */
  states: Vector;
  private staged: Vector = new Vector();
  private table: HashTable = new HashTable(64);
  private grid: Ints | null = null;
  /** For a chunk of staged pairs, their hashes or their cells. */
  private keys: Ints = Ints.uninitialized(CHUNK);

  constructor(
    private leftCount: i32,
    private rightCount: i32,
  ) {
    this.states = new Vector();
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
    numbers.reserve(count);
    for (let first = 0; first < count; first += CHUNK) {
      const size = min(CHUNK, count - first);
      const cellCount = (<i64>this.leftCount + 1) * (this.rightCount + 1);
      if (!this.grid && cellCount <= min<i64>(<i64>CELLS_PER_PAIR * this.count, 1 << 29))
        this.layGrid(cellCount);
      this.states.reserve(2 * size);
      if (this.grid) this.findInGrid(first, size, numbers);
      else this.findByHash(first, size, numbers);
    }
    this.staged.length = 0;
  }

  @inline same(a: i32, b: i32): bool {
    return this.leftOf(a) == this.leftOf(b) && this.rightOf(a) == this.rightOf(b);
  }

  @inline private cellOf(states: Ints, pair: i32): i32 {
    return (states[2 * pair] + 1) * (this.rightCount + 1) + states[2 * pair + 1] + 1;
  }

  /** Writes a staged pair after the last one, where it stays if it is new. Returns the number that it would have. */
  @inline private propose(index: i32): i32 {
    const states = this.states;
    states.items[states.length] = this.staged.items[2 * index];
    states.items[states.length + 1] = this.staged.items[2 * index + 1];
    return this.count;
  }

  private layGrid(cellCount: i64): void {
    const grid = Ints.filled(cellCount, -1);
    for (let pair = 0; pair < this.count; pair++) grid[this.cellOf(this.states.items, pair)] = pair;
    this.grid = grid;
  }

  private findInGrid(first: i32, count: i32, numbers: Vector): void {
    const grid = this.grid!;
    const cells = this.keys;
    for (let i = 0; i < count; i++) cells[i] = this.cellOf(this.staged.items, first + i);
    grid.prefetchEach(cells, 0, count);
    for (let i = 0; i < count; i++) {
      const fresh = this.propose(first + i);
      const number = select(fresh, grid[cells[i]], grid[cells[i]] < 0);
      grid[cells[i]] = numbers.items[numbers.length++] = number;
      this.states.length += 2 * i32(number == fresh);
    }
  }

  private findByHash(first: i32, count: i32, numbers: Vector): void {
    const table = this.table;
    const hashes = this.keys;
    const staged = this.staged.items;
    // A search that gets this far usually meets most states of the larger side.
    const expected = max(this.leftCount, this.rightCount);
    if (CELLS_PER_PAIR * <i64>this.count > expected && this.count < expected) {
      table.reserve(expected);
      this.states.reserve(2 * (expected - this.count + CHUNK));
    }
    for (let i = 0; i < count; i++)
      hashes[i] = finish(mix(table.seed ^ staged[2 * (first + i)], staged[2 * (first + i) + 1]));
    table.prefetch(hashes, 0, count);
    for (let i = 0; i < count; i++) this.states.items.prefetch(2 * max(table.peek(hashes[i]), 0));
    for (let i = 0; i < count; i++) {
      const fresh = this.propose(first + i);
      const number = table.intern<Pairs>(this, fresh, hashes[i]);
      numbers.items[numbers.length++] = number;
      this.states.length += 2 * i32(number == fresh);
    }
  }
}
