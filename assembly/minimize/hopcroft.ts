// J. Hopcroft, "An n log n algorithm for minimizing states in a finite automaton" (1971), in a form for
// partial automata: a splitter is a whole block, and only the arcs that exist are visited. O(m log n).
//
// The states with an arc on some symbol into the splitter are parted from those without one. In a DFA the
// arcs into one part of a block decide those into the rest, which is why the smaller part is enough.
import { Refiner } from '../structures/refiner';

/** The refiner's rule for DFAs. Its items are the sources of arcs. */
@final
@unmanaged
export class Hopcroft {
  constructor(public refiner: Refiner) {}

  @inline collect(first: i32, past: i32, count: i32): i32 {
    const arcs = this.refiner.inverse.arcs;
    const entries = this.refiner.buckets.entries;
    const settled = this.refiner.partition.settled;
    for (let arc = first; arc < past; arc++) {
      const source = arcs[arc].source;
      entries[count].item = source;
      entries[count].symbol = arcs[arc].symbol;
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

  @inline split(_first: i32, _past: i32): void {
    this.refiner.split();
  }
}

export function newHopcroft(refiner: Refiner): Hopcroft {
  return new Hopcroft(refiner);
}

/** Returns the number of blocks so far, or -1 at the end. */
export function hopcroftOn(hopcroft: Hopcroft): i32 {
  return hopcroft.refiner.run<Hopcroft>(hopcroft);
}
