// Hopcroft's algorithm as a rule of the refiner, writing down every split as evidence for a certificate. There
// blocks only ever divide in place, so a block of any moment is a range of places in the final order of the states.
import { Ints } from '../memory/arrays';
import { Refiner } from '../structures/refinement/refiner';
import { Vector } from '../structures/vector';

@final
@unmanaged
export class SplitLog {
  /** Six for each split: the block's first, middle and past; the symbol; the splitter's first and past. */
  items: Vector = new Vector();

  constructor(public refiner: Refiner) {}

  /** The items are the sources of arcs. */
  @inline collect(first: i32, past: i32, count: i32): i32 {
    const inverse = this.refiner.inverse;
    const entries = this.refiner.buckets.entries;
    const settled = this.refiner.partition.settled;
    for (let arc = first; arc < past; arc++) {
      const source = inverse.sourceOf(arc);
      entries[count].item = source;
      entries[count].symbol = inverse.symbolOf(arc);
      count += 1 - settled.bit(source);
    }
    return count;
  }

  @inline prefetch(from: i32, to: i32): void {
    this.refiner.partition.prefetch(this.refiner.buckets.sorted, from, to);
  }

  @inline mark(from: i32, to: i32): void {
    const partition = this.refiner.partition;
    const sources = this.refiner.buckets.sorted;
    for (let i = from; i < to; i++) partition.mark(sources[i]);
  }

  split(_first: i32, _past: i32): void {
    const refiner = this.refiner;
    const partition = refiner.partition;
    for (let i = 0; i < partition.touchedCount; i++) {
      const block = partition.blocks[partition.touched[i]];
      if (block.unmarked == block.past) continue;
      this.items.push(block.first);
      this.items.push(block.unmarked);
      this.items.push(block.past);
      this.items.push(refiner.buckets.symbol);
      this.items.push(refiner.splitterFirst);
      this.items.push(refiner.splitterPast);
    }
    refiner.split();
  }
}

export function newSplitLog(refiner: Refiner): SplitLog {
  return new SplitLog(refiner);
}

/** Returns the number of blocks so far, or -1 at the end. */
export function logSplitsOn(log: SplitLog): i32 {
  return log.refiner.run<SplitLog>(log);
}

export function loggedSplits(log: SplitLog): Vector {
  return log.items;
}

export function orderOf(log: SplitLog): Ints {
  return log.refiner.partition.elements;
}
