// Puts states with the same label and the same key into one block, named after its first state.
// With equal keys, this is the partition from which refinement starts. Expected O(n).
//
// When most states are alone, a table of them all would not fit the cache. A sieve of two bits a cell does:
// a state whose cell was hit only once is alone, and only the rest go to the table.
import { Ints, Labels } from '../memory/arrays';
import { Bits } from '../structures/bits';
import { CHUNK } from '../structures/batch';
import { Graph } from '../structures/graph';
import { finish, mix, spread } from '../structures/hash';
import { HashTable } from '../structures/hash-table';

/** With this many cells for each state, about one lone state in eight shares its cell. */
const CELLS_PER_STATE = 8;
const MOST_CELLS = 1 << 29;

@final
@unmanaged
export class Grouping {
  table: HashTable;
  /** Bit 2c: cell c was hit. Bit 2c + 1: it was hit again. Without a sieve there is one cell, hit twice. */
  sieve: Bits;
  cellCount: i32;
  loneCount: i32 = 0;
  /** The states of a chunk that go to the table, and their hashes. */
  suspects: Ints;
  hashes: Ints;

  constructor(
    public labels: Labels,
    stateCount: i32,
    expectedCount: i32,
  ) {
    const sieves = expectedCount > stateCount / 2 && stateCount > CHUNK;
    const cellCount = sieves ? min(stateCount, MOST_CELLS / CELLS_PER_STATE) * CELLS_PER_STATE : 1;
    this.cellCount = cellCount;
    this.sieve = Bits.empty(2 * cellCount);
    this.table = new HashTable(sieves ? stateCount / 4 : expectedCount);
    this.suspects = Ints.uninitialized(min(stateCount, CHUNK));
    this.hashes = Ints.uninitialized(min(stateCount, CHUNK));
    if (!sieves) this.sieve.add(1);
  }

  /** Two states with one label and one hash have one key, because `mix` adds the key last. */
  @inline same(p: i32, q: i32): bool {
    return this.labels[p] == this.labels[q];
  }
}

function cellBit(hash: i32, cellCount: i32): i32 {
  return 2 * spread(hash, cellCount);
}

export function newGrouping(graph: Graph, expectedCount: i32): Grouping {
  return new Grouping(graph.labels, graph.stateCount, expectedCount);
}

/** Sweep 1: replaces each state's key in `blockOf` by its hash, and sieves that. */
export function hashKeys(grouping: Grouping, blockOf: Ints, from: i32, to: i32): void {
  const labels = grouping.labels;
  const seed = grouping.table.seed;
  for (let state = from; state < to; state++)
    blockOf[state] = finish(mix(seed ^ labels[state], blockOf[state]));
  const sieve = grouping.sieve;
  const cellCount = grouping.cellCount;
  if (cellCount == 1) return;
  for (let first = from; first < to; first += CHUNK) {
    const past = min(first + CHUNK, to);
    for (let state = first; state < past; state++) sieve.prefetch(cellBit(blockOf[state], cellCount));
    for (let state = first; state < past; state++) {
      const bit = cellBit(blockOf[state], cellCount);
      sieve.add(bit + sieve.bit(bit));
    }
  }
}

/** Sweep 2. Returns the number of blocks so far. */
export function groupStates(grouping: Grouping, blockOf: Ints, from: i32, to: i32): i32 {
  const table = grouping.table;
  const sieve = grouping.sieve;
  const cellCount = grouping.cellCount;
  const suspects = grouping.suspects;
  const hashes = grouping.hashes;
  for (let first = from; first < to; first += CHUNK) {
    const past = min(first + CHUNK, to);
    let count = 0;
    for (let state = first; state < past; state++) sieve.prefetch(cellBit(blockOf[state], cellCount));
    for (let state = first; state < past; state++) {
      const hash = blockOf[state];
      blockOf[state] = state;
      suspects[count] = state;
      hashes[count] = hash;
      count += sieve.bit(cellBit(hash, cellCount) + 1);
    }
    grouping.loneCount += past - first - count;
    table.prefetch(hashes, 0, count);
    for (let i = 0; i < count; i++)
      blockOf[suspects[i]] = table.intern<Grouping>(grouping, suspects[i], hashes[i]);
  }
  return table.count + grouping.loneCount;
}
