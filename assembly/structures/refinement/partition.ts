// A refinable partition of the integers 0..n-1, after A. Valmari, "Fast brief practical DFA minimization"
// (2012). The elements of a block are adjacent in one array, the marked ones first. `mark` is O(1), and
// `split` is linear in the marks.
import { Ints, Records } from '../../memory/arrays';
import { Bits } from '../bits';

@final
@unmanaged
export class Member {
  block: i32;
  /** Its index in `elements`. */
  place: i32;
}

/** A block's elements lie at `first..past-1`, and those before `unmarked` are marked. */
@final
@unmanaged
export class Block {
  first: i32;
  unmarked: i32;
  past: i32;

  @inline get size(): i32 {
    return this.past - this.first;
  }
}

@final
@unmanaged
export class Partition {
  elements: Ints;
  members: Records<Member>;
  blocks: Records<Block>;
  blockCount: i32 = 0;
  /** The elements that are alone in their block. Nothing can split them off, so they need no marks. */
  settled: Bits;
  /** The blocks that hold a mark. */
  touched: Ints;
  touchedCount: i32 = 0;

  constructor(public elementCount: i32) {
    this.elements = Ints.uninitialized(elementCount);
    this.members = Records.uninitialized<Member>(elementCount);
    this.blocks = Records.uninitialized<Block>(elementCount);
    this.settled = Bits.empty(elementCount);
    this.touched = Ints.uninitialized(elementCount + 1);
  }

  /** Marks an element that is not marked. */
  @inline mark(element: i32): void {
    const elements = this.elements;
    const member = this.members[element];
    const block = this.blocks[member.block];
    const place = block.unmarked;
    const displaced = elements[place];
    this.touched[this.touchedCount] = member.block;
    this.touchedCount += i32(place == block.first);
    block.unmarked = place + 1;
    elements[member.place] = displaced;
    this.members[displaced].place = member.place;
    elements[place] = element;
    member.place = place;
  }

  /** Prefetches what marking `list[first..past-1]` will read. */
  prefetch(list: Ints, first: i32, past: i32): void {
    const members = this.members;
    const blocks = this.blocks;
    const elements = this.elements;
    members.prefetchEach(list, first, past);
    for (let i = first; i < past; i++) {
      const member = members[list[i]];
      blocks.prefetch(member.block);
      elements.prefetch(member.place);
    }
  }

  /** Splits every block into its marked and unmarked elements. The smaller part gets the new number. */
  split(): void {
    for (let i = 0; i < this.touchedCount; i++) {
      const block = this.blocks[this.touched[i]];
      const middle = block.unmarked;
      if (middle < block.past) {
        const number = this.blockCount++;
        const part = this.blocks[number];
        if (middle - block.first <= block.past - middle) {
          part.first = block.first;
          part.past = block.first = middle;
        } else {
          part.past = block.past;
          part.first = block.past = middle;
        }
        part.unmarked = part.first;
        for (let place = part.first; place < part.past; place++)
          this.members[this.elements[place]].block = number;
        this.settleIfAlone(part);
        this.settleIfAlone(block);
      }
      block.unmarked = block.first;
    }
    this.touchedCount = 0;
  }

  @inline settleIfAlone(block: Block): void {
    if (block.size == 1) this.settled.add(this.elements[block.first]);
  }
}

// A partition starts from one key for each element, in three sweeps: a counting sort by key.

/** Elements with equal `keys`, which lie in `0..keyBound-1`, will share a block. */
@final
@unmanaged
export class PartitionBuilder {
  /** By key: first the size of its block, then its number. */
  tallies: Ints;
  placed: i32 = 0;

  constructor(
    public partition: Partition,
    public keys: Ints,
    keyBound: i32,
  ) {
    this.tallies = Ints.filled(keyBound, 0);
  }
}

export function newPartition(elementCount: i32): Partition {
  return new Partition(elementCount);
}

export function newPartitionBuilder(partition: Partition, keys: Ints, keyBound: i32): PartitionBuilder {
  return new PartitionBuilder(partition, keys, keyBound);
}

/** Sweep 1, over the elements. */
export function countKeys(builder: PartitionBuilder, from: i32, to: i32): void {
  for (let element = from; element < to; element++) builder.tallies.increment(builder.keys[element]);
}

/** Sweep 2, over the keys. The blocks start empty and grow in the third. */
export function allotBlocks(builder: PartitionBuilder, from: i32, to: i32): void {
  const partition = builder.partition;
  for (let key = from; key < to; key++) {
    const size = builder.tallies[key];
    if (size == 0) continue;
    builder.tallies[key] = partition.blockCount;
    const block = partition.blocks[partition.blockCount++];
    block.first = block.unmarked = builder.placed;
    block.past = builder.placed += size;
  }
}

/** Sweep 3, over the elements. `unmarked` runs through each block as it fills, and then returns. */
export function placeElements(builder: PartitionBuilder, from: i32, to: i32): void {
  const partition = builder.partition;
  for (let element = from; element < to; element++) {
    const member = partition.members[element];
    member.block = builder.tallies[builder.keys[element]];
    const block = partition.blocks[member.block];
    member.place = block.unmarked++;
    partition.elements[member.place] = element;
    if (block.unmarked < block.past) continue;
    block.unmarked = block.first;
    partition.settleIfAlone(block);
  }
}

export function blockCountOf(partition: Partition): i32 {
  return partition.blockCount;
}

export function settledOf(partition: Partition): Bits {
  return partition.settled;
}

/** Writes each element's block to `blockOf`. */
export function readBlocks(partition: Partition, blockOf: Ints, from: i32, to: i32): void {
  for (let element = from; element < to; element++) blockOf[element] = partition.members[element].block;
}
