// Hopcroft's algorithm, writing down every split as evidence for a certificate. Blocks only ever divide in
// place, so a block of any moment is a range of places in the final order of the states.
import { Ints } from '../memory/arrays';
import { Refiner } from '../structures/refiner';
import { Vector } from '../structures/vector';
import { Hopcroft } from './hopcroft';

@final
@unmanaged
export class SplitLog {
  /** Six for each split: the block's first, middle and past; the symbol; the splitter's first and past. */
  items: Vector = new Vector();

  constructor(public hopcroft: Hopcroft) {}

  @inline collect(first: i32, past: i32, count: i32): i32 {
    return this.hopcroft.collect(first, past, count);
  }

  @inline prefetch(from: i32, to: i32): void {
    this.hopcroft.prefetch(from, to);
  }

  @inline mark(from: i32, to: i32): void {
    this.hopcroft.mark(from, to);
  }

  split(_first: i32, _past: i32): void {
    const refiner = this.hopcroft.refiner;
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
  return new SplitLog(new Hopcroft(refiner));
}

/** Returns the number of blocks so far, or -1 at the end. */
export function logSplitsOn(log: SplitLog): i32 {
  return log.hopcroft.refiner.run<SplitLog>(log);
}

export function loggedSplits(log: SplitLog): Vector {
  return log.items;
}

export function orderOf(log: SplitLog): Ints {
  return log.hopcroft.refiner.partition.elements;
}
