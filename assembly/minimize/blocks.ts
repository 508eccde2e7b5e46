// The partition of Hopcroft's algorithm, with the blocks that wait to be splitters.
//
// A split costs cache misses, so it touches only the states that leave. They are written to a new list, and stay on
// the old one too until that is next read. When there is no room for more lists, all are written afresh, in O(n):
// at least n states have moved since the last time.
import { Ints, Records } from '../memory/arrays';
import { Bits } from '../structures/bits';

/** The room for lists, as a multiple of the states. */
const ROOM = 3;

/** The block's `size` states are among `lists[first..past-1]`. */
@final
@unmanaged
export class Block {
  first: i32;
  past: i32;
  size: i32;
  /** During a split: how many of its states leave, and then the block that they leave for. Otherwise 0. */
  leaving: i32;
}

@final
@unmanaged
export class Blocks {
  records: Records<Block>;
  count: i32 = 0;
  lists: Ints;
  private listed: i32 = 0;
  /** States that are known to be alone in their block. Nothing can split them off. */
  settled: Bits;
  /** The blocks that the current split has met. */
  private touched: Ints;
  touchedCount: i32 = 0;
  /** The waiting blocks are `worklist[head..tail-1]`. */
  private worklist: Ints;
  private head: i32 = 0;
  private tail: i32 = 0;
  private waiting: Bits;

  constructor(
    public blockOf: Ints,
    public stateCount: i32,
    private lastInFirstOut: bool,
  ) {
    this.records = Records.uninitialized<Block>(stateCount);
    this.lists = Ints.uninitialized(<i64>ROOM * stateCount);
    this.settled = Bits.empty(stateCount);
    this.touched = Ints.uninitialized(stateCount + 1);
    this.worklist = Ints.uninitialized(stateCount);
    this.waiting = Bits.empty(stateCount);
    this.lists.fill(-1, 0, stateCount); // For `number`.
  }

  @inline wait(block: i32): void {
    this.worklist[this.tail++] = block;
    this.waiting.add(block);
  }

  /** The block that `take` would take, or -1. */
  @inline get next(): i32 {
    return this.head == this.tail ? -1 : this.worklist[this.lastInFirstOut ? this.tail - 1 : this.head];
  }

  @inline take(): void {
    this.waiting.flip(this.next);
    if (this.lastInFirstOut) this.tail--;
    else this.head++;
  }

  @inline hasRoomFor(stateCount: i32): bool {
    return this.listed <= ROOM * this.stateCount - stateCount;
  }

  /** A new block of `size` states, with an empty list that has room for them. */
  @inline private add(size: i32): i32 {
    const block = this.records[this.count];
    block.first = block.past = this.listed;
    block.size = size;
    block.leaving = 0;
    this.listed += size;
    return this.count++;
  }

  /** Gives `size` states of `old`, but not all, a new block. One of the two must be a splitter; the smaller will do. */
  @inline private divide(old: i32, size: i32): i32 {
    const rest = (this.records[old].size -= size);
    const part = this.add(size);
    this.wait(size <= rest || this.waiting.has(old) ? part : old);
    return part;
  }

  @inline private enlist(state: i32, number: i32): void {
    const block = this.records[number];
    this.lists[block.past++] = state;
    this.settled.addIf(state, i32(block.size == 1));
  }

  /** Replaces the states' keys, which are below `stateCount`, by block numbers. The blocks have no lists yet. */
  number(from: i32, to: i32): void {
    const blockOf = this.blockOf;
    const numberOfKey = this.lists;
    for (let state = from; state < to; state++) {
      const key = blockOf[state];
      if (numberOfKey[key] < 0) numberOfKey[key] = this.add(0);
      blockOf[state] = numberOfKey[key];
      this.records[numberOfKey[key]].size++;
    }
  }

  /** Writing the lists afresh: a sweep over the blocks, and then `listStates` over the states. */
  allotLists(from: i32, to: i32): void {
    if (from == 0) this.listed = 0;
    for (let number = from; number < to; number++) {
      const block = this.records[number];
      block.first = block.past = this.listed;
      this.listed += block.size;
    }
  }

  listStates(from: i32, to: i32): void {
    for (let state = from; state < to; state++) this.enlist(state, this.blockOf[state]);
  }

  /** A split by some states, none given twice, has four steps. The first counts them in their blocks. */
  @inline countLeavers(states: Ints, from: i32, to: i32): void {
    const blockOf = this.blockOf;
    const records = this.records;
    const touched = this.touched;
    let touchedCount = this.touchedCount;
    for (let i = from; i < to; i++) {
      const block = blockOf[states[i]];
      touched[touchedCount] = block;
      touchedCount += i32(records[block].leaving++ == 0);
    }
    this.touchedCount = touchedCount;
  }

  /** Step 2, over the touched blocks. One that all its states would leave stays as it is. */
  @inline divideTouched(from: i32, to: i32): void {
    for (let i = from; i < to; i++) {
      const block = this.records[this.touched[i]];
      block.leaving = block.leaving == block.size ? 0 : this.divide(this.touched[i], block.leaving);
    }
  }

  /** Step 3, over the same states as the first. */
  @inline moveLeavers(states: Ints, from: i32, to: i32): void {
    const blockOf = this.blockOf;
    for (let i = from; i < to; i++) {
      const state = states[i];
      const block = this.records[blockOf[state]];
      if (block.leaving != 0) this.enlist(state, (blockOf[state] = block.leaving));
      else if (block.size == 1) this.settled.add(state);
    }
  }

  /** Step 4, over the touched blocks. */
  @inline releaseTouched(from: i32, to: i32): void {
    for (let i = from; i < to; i++) this.records[this.touched[i]].leaving = 0;
    if (to == this.touchedCount) this.touchedCount = 0;
  }

  /** All four steps, for one state. */
  @inline splitOff(state: i32): void {
    const old = this.blockOf[state];
    if (this.records[old].size == 1) this.settled.add(state);
    else this.enlist(state, (this.blockOf[state] = this.divide(old, 1)));
  }
}

/** `blockOf` holds a key for each state. Call `numberKeys`, `allotLists` and `listStates` next. */
export function newBlocks(blockOf: Ints, stateCount: i32, lastInFirstOut: bool): Blocks {
  return new Blocks(blockOf, stateCount, lastInFirstOut);
}

/** Returns the number of blocks so far. */
export function numberKeys(blocks: Blocks, from: i32, to: i32): i32 {
  blocks.number(from, to);
  return blocks.count;
}

export function allotLists(blocks: Blocks, from: i32, to: i32): void {
  blocks.allotLists(from, to);
}

export function listStates(blocks: Blocks, from: i32, to: i32): void {
  blocks.listStates(from, to);
}

export function settledStatesOf(blocks: Blocks): Bits {
  return blocks.settled;
}

export function countOfBlocks(blocks: Blocks): i32 {
  return blocks.count;
}
