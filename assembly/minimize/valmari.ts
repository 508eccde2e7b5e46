// A. Valmari, "Fast brief practical DFA minimization" (2012). States are partitioned into blocks, and arcs
// into cords: arcs with one symbol that lead into one block. Each cord splits the blocks by its sources,
// and each new block splits the cords by its incoming arcs. O(n + m log m), whatever the alphabet.
import { Ints } from '../memory/arrays';
import { BATCH } from '../structures/batch';
import { Inverse } from '../structures/inverse';
import { Partition } from '../structures/refinement/partition';

/** An arc is known by its index in the inverse. */
@final
@unmanaged
export class Valmari {
  /** Block 0 never splits the cords: the arcs into it are those that the other blocks leave. */
  nextBlock: i32 = 1;
  nextCord: i32 = 0;
  /** How many elements of the current block or cord have been dealt with. */
  done: i32 = 0;
  arcsVisited: i64 = 0;

  constructor(
    public blocks: Partition,
    public cords: Partition,
    public inverse: Inverse,
  ) {}

  /** Marks the sources of the next cord's arcs, or a batch of them. Returns the work done. */
  splitBlocks(): i32 {
    const cord = this.cords.blocks[this.nextCord];
    const from = cord.first + this.done;
    const to = min(from + BATCH, cord.past);
    for (let place = from; place < to; place++) {
      const source = this.inverse.sourceOf(this.cords.elements[place]);
      if (!this.blocks.settled.has(source)) this.blocks.mark(source);
    }
    this.arcsVisited += to - from;
    this.done += to - from;
    if (to == cord.past) {
      this.blocks.split();
      this.nextCord++;
      this.done = 0;
    }
    return to - from;
  }

  /** Marks the arcs into the next block's states, or a batch of them. Returns the work done. */
  splitCords(): i32 {
    const block = this.blocks.blocks[this.nextBlock];
    const offsets = this.inverse.offsets;
    let work = 0;
    for (; this.done < block.size && work < BATCH; this.done++) {
      const state = this.blocks.elements[block.first + this.done];
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
        if (!this.cords.settled.has(arc)) this.cords.mark(arc);
      }
      this.arcsVisited += offsets[state + 1] - offsets[state];
      work += 1 + offsets[state + 1] - offsets[state];
    }
    if (this.done == block.size) {
      this.cords.split();
      this.nextBlock++;
      this.done = 0;
    }
    return work;
  }
}

/** The keys of the first cords: each arc's symbol. */
export function readSymbols(inverse: Inverse, symbols: Ints, from: i32, to: i32): void {
  for (let arc = from; arc < to; arc++) symbols[arc] = inverse.symbolOf(arc);
}

export function newValmari(blocks: Partition, cords: Partition, inverse: Inverse): Valmari {
  return new Valmari(blocks, cords, inverse);
}

/** Returns the number of blocks so far, or -1 when blocks and cords agree. */
export function valmariOn(valmari: Valmari): i32 {
  for (let work = 0; work < BATCH;) {
    if (valmari.nextBlock < valmari.blocks.blockCount) work += valmari.splitCords();
    else if (valmari.nextCord < valmari.cords.blockCount) work += valmari.splitBlocks();
    else return -1;
  }
  return valmari.blocks.blockCount;
}

export function valmariArcsVisited(valmari: Valmari): f64 {
  return <f64>valmari.arcsVisited;
}
