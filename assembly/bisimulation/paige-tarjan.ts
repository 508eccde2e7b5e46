// The coarsest bisimulation, by R. Paige and R. E. Tarjan, "Three partition refinement algorithms" (1987),
// with labelled arcs. O(m log n). Epsilon is a symbol like any other.
//
// The states fall into regions, which are unions of blocks, and no region can split a block. At first all
// states form one region; each splitter is then cut out of its region to form a new one. In an NFA the arcs
// into the splitter do not decide those into the rest of its region, so a counter tells how many arcs lead
// from a state on a symbol into a region. Blocks split three ways: arcs into the rest, the splitter, or both.
import { Ints, Records } from '../memory/arrays';
import { Refiner } from '../structures/refinement/refiner';

const NONE = -1;

@final
@unmanaged
class Counter {
  source: i32;
  count: i32;
  /** The counter of the same state and symbol for the current splitter. In a free counter, the next free one. */
  child: i32;

  @inline reset(source: i32, count: i32): void {
    this.source = source;
    this.count = count;
    this.child = NONE;
  }
}

/** The refiner's rule for NFAs. Its items are counters. */
@final
@unmanaged
export class Bisimulation {
  counters: Records<Counter>;
  counterCount: i32 = 0;
  firstFree: i32 = NONE;
  /** By arc of the inverse. */
  counterOf: Ints;
  /** While the counters are set up: by state, how many of the arcs into it have theirs. */
  counted: Ints;

  constructor(public refiner: Refiner) {
    const inverse = refiner.inverse;
    this.counters = Records.uninitialized<Counter>(2 * <i64>inverse.arcCount);
    this.counterOf = Ints.uninitialized(inverse.arcCount);
    this.counted = Ints.filled(inverse.graph.stateCount, 0);
  }

  @inline newCounter(source: i32): i32 {
    const number = this.firstFree == NONE ? this.counterCount++ : this.firstFree;
    if (number == this.firstFree) this.firstFree = this.counters[number].child;
    this.counters[number].reset(source, 0);
    return number;
  }

  /** Moves arcs to the splitter's counters, and lists each counter that they leave once. */
  @inline collect(first: i32, past: i32, count: i32): i32 {
    const inverse = this.refiner.inverse;
    const entries = this.refiner.buckets.entries;
    for (let arc = first; arc < past; arc++) {
      if (this.refiner.partition.settled.has(inverse.sourceOf(arc))) continue;
      const counter = this.counters[this.counterOf[arc]];
      if (counter.child == NONE) {
        counter.child = this.newCounter(counter.source);
        entries[count].item = this.counterOf[arc];
        entries[count++].symbol = inverse.symbolOf(arc);
      }
      counter.count--;
      this.counters[counter.child].count++;
      this.counterOf[arc] = counter.child;
    }
    return count;
  }

  @inline prefetch(from: i32, to: i32): void {
    const sorted = this.refiner.buckets.sorted;
    const members = this.refiner.partition.members;
    const counters = this.counters;
    counters.prefetchEach(sorted, from, to);
    for (let i = from; i < to; i++) members.prefetch(counters[sorted[i]].source);
  }

  @inline mark(from: i32, to: i32): void {
    for (let i = from; i < to; i++)
      this.refiner.partition.mark(this.counters[this.refiner.buckets.sorted[i]].source);
  }

  /** Parts the states with an arc into the splitter from the others, then those that also have one into the rest. */
  @inline split(first: i32, past: i32): void {
    const refiner = this.refiner;
    refiner.split();
    for (let i = first; i < past; i++) {
      const number = refiner.buckets.sorted[i];
      const counter = this.counters[number];
      if (counter.count > 0) {
        refiner.partition.mark(counter.source);
        counter.child = NONE;
      } else {
        counter.child = this.firstFree;
        this.firstFree = number;
      }
    }
    refiner.split();
  }
}

export function newBisimulation(refiner: Refiner): Bisimulation {
  return new Bisimulation(refiner);
}

/** Gives each state and symbol a counter. Arcs come in the order in which they entered the inverse. */
export function countArcsBySymbol(bisimulation: Bisimulation, from: i32, to: i32): void {
  const inverse = bisimulation.refiner.inverse;
  const graph = inverse.graph;
  for (let state = from, counter = NONE; state < to; state++) {
    if (inverse.skips(state)) continue;
    const first = graph.offsets[state];
    for (let arc = first; arc < graph.offsets[state + 1]; arc++) {
      if (arc == first || graph.symbols[arc] != graph.symbols[arc - 1])
        counter = bisimulation.newCounter(state);
      const target = graph.targets[arc];
      bisimulation.counters[counter].count++;
      bisimulation.counterOf[inverse.offsets[target] + bisimulation.counted.increment(target)] = counter;
    }
  }
}

/** Returns the number of blocks so far, or -1 at the end. */
export function bisimulationOn(bisimulation: Bisimulation): i32 {
  return bisimulation.refiner.run<Bisimulation>(bisimulation);
}
