// Puts states with the same label and the same hash of their keys into one block, named after its first state.
// With equal keys, this is the partition from which refinement starts. Expected O(n).
//
// When most states are alone, a table of them all would not fit the cache. A sieve of two bits a cell does:
// a state whose cell was hit only once is alone, and only the rest go to the table. The sieve is cut into
// shards, so that each thread can write to one of its own.
import { Ints, Labels } from '../memory/arrays';
import { Bits } from '../structures/bits';
import { CHUNK } from '../structures/batch';
import { Graph } from '../structures/graph';
import { finish, mix, spread } from '../structures/hash';
import { HashTable } from '../structures/hash-table';

/** With this many cells for each state, about one lone state in eight shares its cell. */
const CELLS_PER_STATE = 8;
const MOST_CELLS = 1 << 29;
const CELLS_PER_WORD = 16;
/** A hash keeps its sign until its state has a block. */
const SIGN = i32.MIN_VALUE;

@final
@unmanaged
export class Grouping {
  table: HashTable;
  /** Bit 2c: cell c was hit. Bit 2c + 1: it was hit again. With no cell, every state goes to the table. */
  sieve: Bits;
  cellCount: i32;
  loneCount: i32 = 0;
  /** The states of a chunk that go to the table. */
  suspects: Ints;
  /** Their hashes; or, while sieving, a chunk of hashes for each shard. */
  hashes: Ints;

  constructor(
    public labels: Labels,
    stateCount: i32,
    expectedCount: i32,
    public shardCount: i32,
  ) {
    const sieves = expectedCount > stateCount / 2 && stateCount > CHUNK;
    const wanted = min(stateCount, MOST_CELLS / CELLS_PER_STATE) * CELLS_PER_STATE;
    // No word of the sieve lies in two shards.
    const cellCount = sieves
      ? max(wanted - (wanted % (CELLS_PER_WORD * shardCount)), CELLS_PER_WORD * shardCount)
      : 0;
    this.cellCount = cellCount;
    this.sieve = Bits.empty(2 * cellCount);
    this.table = new HashTable(sieves ? stateCount / 6 : expectedCount);
    this.suspects = Ints.uninitialized(min(stateCount, CHUNK));
    this.hashes = Ints.uninitialized(min(stateCount, CHUNK) * shardCount);
  }

  @inline same(p: i32, q: i32): bool {
    return this.labels[p] == this.labels[q];
  }
}

function cellBit(hash: i32, cellCount: i32): i32 {
  return 2 * spread(hash << 1, cellCount);
}

export function newGrouping(graph: Graph, expectedCount: i32, shardCount: i32): Grouping {
  return new Grouping(graph.labels, graph.stateCount, expectedCount, shardCount);
}

/** Sweep 1: replaces each state's key in `blockOf` by its hash. */
export function hashKeys(grouping: Grouping, blockOf: Ints, from: i32, to: i32): void {
  const labels = grouping.labels;
  const seed = grouping.table.seed;
  for (let state = from; state < to; state++)
    blockOf[state] = (finish(mix(seed ^ labels[state], blockOf[state])) >>> 1) | SIGN;
}

/** Sweep 2, over the shards: each sieves those hashes of the states `first..past-1` that fall into it. */
export function sieveShards(
  grouping: Grouping,
  blockOf: Ints,
  first: i32,
  past: i32,
  from: i32,
  to: i32,
): void {
  const sieve = grouping.sieve;
  const cellCount = grouping.cellCount;
  const shardCount = grouping.shardCount;
  const bits = grouping.hashes;
  if (cellCount == 0) return;
  for (let shard = from; shard < to; shard++) {
    const base = shard * CHUNK;
    const width = 2 * (cellCount / shardCount);
    for (let state = first; state < past;) {
      let end = base;
      for (const last = min(state + CHUNK, past); state < last; state++) {
        bits[end] = cellBit(blockOf[state], cellCount);
        end += i32(<u32>(bits[end] - shard * width) < <u32>width);
      }
      for (let i = base; i < end; i++) sieve.prefetch(bits[i]);
      for (let i = base; i < end; i++) sieve.add(bits[i] + sieve.bit(bits[i]));
    }
  }
}

/** Sweep 3: a state whose cell was hit once is a block of its own. */
export function groupLoneStates(grouping: Grouping, blockOf: Ints, from: i32, to: i32): void {
  const sieve = grouping.sieve;
  const cellCount = grouping.cellCount;
  if (cellCount == 0) return;
  for (let first = from; first < to; first += CHUNK) {
    const past = min(first + CHUNK, to);
    for (let state = first; state < past; state++) sieve.prefetch(cellBit(blockOf[state], cellCount));
    for (let state = first; state < past; state++) {
      const hash = blockOf[state];
      blockOf[state] = state ^ ((state ^ hash) & -sieve.bit(cellBit(hash, cellCount) + 1));
    }
  }
}

/** Sweep 4, in order: the others go to the table. Returns the number of blocks so far. */
export function groupStates(grouping: Grouping, blockOf: Ints, from: i32, to: i32): i32 {
  const table = grouping.table;
  const suspects = grouping.suspects;
  const hashes = grouping.hashes;
  for (let state = from; state < to;) {
    const first = state;
    let count = 0;
    for (; state < to && count < CHUNK; state++) {
      suspects[count] = state;
      hashes[count] = blockOf[state] << 1;
      count += blockOf[state] >>> 31;
    }
    grouping.loneCount += state - first - count;
    table.prefetch(hashes, 0, count);
    for (let i = 0; i < count; i++)
      blockOf[suspects[i]] = table.intern<Grouping>(grouping, suspects[i], hashes[i]);
  }
  return table.count + grouping.loneCount;
}
