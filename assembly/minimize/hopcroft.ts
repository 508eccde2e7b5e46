// J. Hopcroft, "An n log n algorithm for minimizing states in a finite automaton" (1971), in a form for
// partial automata: a splitter is a whole block, and only the arcs that exist are visited. O(m log n).
//
// The states with an arc on some symbol into the splitter are parted from those without one. In a DFA the
// arcs into one part of a block decide those into the rest, which is why the smaller part is enough.
import { Ints } from '../memory/arrays';
import { BATCH, CHUNK } from '../structures/batch';
import { Inverse } from '../structures/inverse';
import { Blocks } from './blocks';
import { Splitters } from './splitters';

/** One bucket can hold half of all states, so each step of its split can be left and resumed. */
enum Step {
  None,
  AllotLists,
  ListStates,
  CountLeavers,
  DivideTouched,
  MoveLeavers,
  ReleaseTouched,
}

@final
@unmanaged
export class Hopcroft {
  splitters: Splitters;
  /** The next splitter of the chunk. */
  private turn: i32 = 0;
  /** The bucket of a symbol has the sources of its arcs into the splitter: `sources[firsts[symbol]..pasts[symbol]-1]`. */
  private sources: Ints;
  firsts: Ints;
  pasts: Ints;
  /** The symbols whose buckets are not empty. */
  private filled: Ints;
  private filledCount: i32 = 0;
  /** What is left of the current step. */
  private step: Step = Step.None;
  private cursor: i32 = 0;
  private end: i32 = 0;

  constructor(
    private blocks: Blocks,
    public inverse: Inverse,
  ) {
    const symbolCount = inverse.graph.symbolCount;
    this.splitters = new Splitters(blocks, inverse);
    this.sources = Ints.uninitialized(inverse.arcCount);
    this.firsts = Ints.uninitialized(symbolCount);
    this.pasts = Ints.filled(symbolCount, 0);
    this.filled = Ints.uninitialized(symbolCount + 1);
  }

  @inline run(): i32 {
    const splitters = this.splitters;
    for (let work = 0; work < BATCH; work++) {
      if (this.step != Step.None) work += this.resumeSplit();
      else if (this.turn < splitters.count && (this.filledCount == 0 || splitters.count == 1))
        work += this.fillBuckets();
      else if (this.filledCount > 0 && splitters.areWhole) work += this.splitByBucket();
      else {
        if (this.blocks.count == this.blocks.stateCount) return -1;
        work += splitters.takeChunk();
        if (splitters.count == 0) return -1;
        this.turn = 0;
      }
    }
    return this.blocks.count;
  }

  /** Sorts by symbol the chunk's arcs into its next splitter. Returns the work done, as the other methods do. */
  @inline private fillBuckets(): i32 {
    const splitters = this.splitters;
    const first = splitters.ends[this.turn - 1];
    const past = splitters.ends[this.turn++];
    if (past - first == 1 && this.filledCount == 0 && splitters.areWhole && this.blocks.hasRoomFor(1)) {
      this.blocks.splitOff(splitters.sources[first]);
      return 1;
    }
    const firsts = this.firsts;
    const pasts = this.pasts;
    let filledCount = this.filledCount;
    for (let arc = first; arc < past; arc++) {
      const symbol = splitters.symbols[arc];
      const place = pasts.increment(symbol);
      this.sources[place] = splitters.sources[arc];
      this.filled[filledCount] = symbol;
      filledCount += i32(place == firsts[symbol]);
    }
    this.filledCount = filledCount;
    return past - first;
  }

  /** Splits by the last of the filled buckets, or begins to if that is a long job. */
  @inline private splitByBucket(): i32 {
    const blocks = this.blocks;
    const first = this.firsts[this.symbol];
    const past = this.pasts[this.symbol];
    if (!blocks.hasRoomFor(past - first)) this.begin(Step.AllotLists, 0, blocks.count);
    else if (past - first > CHUNK) this.begin(Step.CountLeavers, first, past);
    else {
      if (past - first == 1) blocks.splitOff(this.sources[first]);
      else {
        blocks.countLeavers(this.sources, first, past);
        blocks.divideTouched(0, blocks.touchedCount);
        blocks.moveLeavers(this.sources, first, past);
        blocks.releaseTouched(0, blocks.touchedCount);
      }
      this.emptyBucket();
    }
    return min(past - first, CHUNK);
  }

  private resumeSplit(): i32 {
    const blocks = this.blocks;
    const from = this.cursor;
    const to = (this.cursor = min(from + CHUNK, this.end));
    const isLast = to == this.end;
    if (this.step == Step.AllotLists) {
      blocks.allotLists(from, to);
      if (isLast) this.begin(Step.ListStates, 0, blocks.stateCount);
    } else if (this.step == Step.ListStates) {
      blocks.listStates(from, to);
      if (isLast) this.step = Step.None;
    } else if (this.step == Step.CountLeavers) {
      blocks.blockOf.prefetchEach(this.sources, from, to);
      blocks.countLeavers(this.sources, from, to);
      if (isLast) this.begin(Step.DivideTouched, 0, blocks.touchedCount);
    } else if (this.step == Step.DivideTouched) {
      blocks.divideTouched(from, to);
      if (isLast) this.begin(Step.MoveLeavers, this.firsts[this.symbol], this.pasts[this.symbol]);
    } else if (this.step == Step.MoveLeavers) {
      blocks.blockOf.prefetchEach(this.sources, from, to);
      blocks.moveLeavers(this.sources, from, to);
      if (isLast) this.begin(Step.ReleaseTouched, 0, blocks.touchedCount);
    } else {
      blocks.releaseTouched(from, to);
      if (isLast) this.emptyBucket();
    }
    return to - from;
  }

  @inline private get symbol(): i32 {
    return this.filled[this.filledCount - 1];
  }

  @inline private emptyBucket(): void {
    this.pasts[this.symbol] = this.firsts[this.symbol];
    this.filledCount--;
    this.step = Step.None;
  }

  @inline private begin(step: Step, first: i32, past: i32): void {
    this.step = step;
    this.cursor = first;
    this.end = past;
  }
}

/** With `skipsLargest`, the caller vouches that no block can be split by the set of all states. */
export function newHopcroft(blocks: Blocks, inverse: Inverse, skipsLargest: bool): Hopcroft {
  let largest = 0;
  for (let block = 1; block < blocks.count; block++) {
    if (blocks.records[block].size > blocks.records[largest].size) largest = block;
  }
  for (let block = 0; block < blocks.count; block++)
    if (block != largest || !skipsLargest) blocks.wait(block);
  return new Hopcroft(blocks, inverse);
}

/** Sweep 1, over the arcs of the inverse: a bucket needs room for all arcs of its symbol. */
export function countSymbols(hopcroft: Hopcroft, from: i32, to: i32): void {
  for (let arc = from; arc < to; arc++) hopcroft.pasts.increment(hopcroft.inverse.symbolOf(arc));
}

/** Sweep 2, over the symbols. Takes and returns the room allotted so far. */
export function allotBuckets(hopcroft: Hopcroft, allotted: i32, from: i32, to: i32): i32 {
  for (let symbol = from; symbol < to; symbol++) {
    const room = hopcroft.pasts[symbol];
    hopcroft.firsts[symbol] = hopcroft.pasts[symbol] = allotted;
    allotted += room;
  }
  return allotted;
}

/** Returns the number of blocks so far, or -1 at the end. */
export function hopcroftOn(hopcroft: Hopcroft): i32 {
  return hopcroft.run();
}

export function hopcroftArcsVisited(hopcroft: Hopcroft): f64 {
  return <f64>hopcroft.splitters.arcsVisited;
}
