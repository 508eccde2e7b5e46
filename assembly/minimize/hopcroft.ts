// J. Hopcroft, "An n log n algorithm for minimizing states in a finite automaton" (1971), in a form for
// partial automata: a splitter is a whole block, and only the arcs that exist are sorted by symbol.
//
// When a block splits, the smaller part gets the new number and joins the worklist; the larger one keeps
// its place there, if it had one. A state is thus in O(log n) splitters, and the total is O(m log n).
import { Ints, Records } from '../memory/arrays';
import { BATCH, CHUNK } from '../structures/batch';
import { InArc, Inverse } from '../structures/inverse';
import { Partition } from '../structures/partition';

/**
 * A small splitter has too few arcs to overlap its own cache misses. So a run of small splitters is taken from
 * the worklist as one hand, and prefetched together.
 */
const SMALL_SPLITTER = 8;
const HAND = 64;
const SCRATCH = HAND * SMALL_SPLITTER;

/** A splitter can hold half of all arcs, so each stage of its work can be left and resumed. */
enum Stage {
  Choose,
  Gather,
  Sort,
  Mark,
}

@final
@unmanaged
export class Hopcroft {
  /** The waiting splitters are `worklist[head..tail-1]`. */
  worklist: Ints;
  head: i32 = 0;
  tail: i32 = 0;
  /** Splitters that have left the worklist; `hand[played..handSize-1]` are still to come. */
  hand: Ints = Ints.uninitialized(HAND);
  handSize: i32 = 0;
  played: i32 = 0;
  scratch: Ints = Ints.uninitialized(2 * SCRATCH + 1);

  stage: Stage = Stage.Choose;
  /** What is left of the stage: places in the partition, or indexes of `gathered`, or of `sources`. */
  cursor: i32 = 0;
  end: i32 = 0;

  /** The arcs into the splitter from states that are not settled. */
  gathered: Records<InArc>;
  gatheredCount: i32 = 0;
  /** Their symbols, each once, and the one whose turn it is. */
  symbols: Ints;
  symbolCount: i32 = 0;
  turn: i32 = 0;
  /** By symbol: how many arcs carry it, and after sorting where they end. Zero between splitters. */
  buckets: Ints;
  /** Their sources, sorted by symbol. */
  sources: Ints;

  arcsVisited: i64 = 0;

  constructor(
    public partition: Partition,
    public inverse: Inverse,
    public lastInFirstOut: bool,
  ) {
    const graph = inverse.graph;
    this.worklist = Ints.uninitialized(graph.stateCount);
    this.gathered = Records.uninitialized<InArc>(inverse.arcCount + 1);
    this.sources = Ints.uninitialized(inverse.arcCount);
    this.symbols = Ints.uninitialized(graph.symbolCount + 1);
    this.buckets = Ints.filled(graph.symbolCount, 0);

    // In a complete automaton, the arcs into one block are those into no other, so it need not wait.
    let largest = 0;
    for (let block = 1; block < partition.blockCount; block++) {
      if (partition.blocks[block].size > partition.blocks[largest].size) largest = block;
    }
    for (let block = 0; block < partition.blockCount; block++) {
      if (block != largest || !graph.isComplete) this.worklist[this.tail++] = block;
    }
  }

  @inline enter(stage: Stage, first: i32, past: i32): void {
    this.stage = stage;
    this.cursor = first;
    this.end = past;
  }

  /** Turns to the next splitter. Returns false if there is none. */
  @inline choose(): bool {
    if (this.played == this.handSize) this.drawHand();
    if (this.handSize == 0) return false;
    const splitter = this.partition.blocks[this.hand[this.played++]];
    this.gatheredCount = 0;
    this.enter(Stage.Gather, splitter.first, splitter.past);
    return true;
  }

  drawHand(): void {
    const partition = this.partition;
    const states = this.scratch;
    let stateCount = 0;
    let size = 0;
    while (size < HAND && this.head < this.tail) {
      const number = this.worklist[this.lastInFirstOut ? this.tail - 1 : this.head];
      const block = partition.blocks[number];
      const isSmall = block.size <= SMALL_SPLITTER;
      if (!isSmall && size > 0) break;
      this.hand[size++] = number;
      if (this.lastInFirstOut) this.tail--;
      else this.head++;
      if (!isSmall) break;
      for (let place = block.first; place < block.past; place++) states[stateCount++] = place;
    }
    this.handSize = size;
    this.played = 0;
    if (size > 1) this.prefetchSplitters(stateCount);
  }

  /** Prefetches what the splitters at the first `count` places in `scratch` will read. */
  @inline prefetchSplitters(count: i32): void {
    const partition = this.partition;
    const inverse = this.inverse;
    const scratch = this.scratch;
    const elements = partition.elements;
    for (let i = 0; i < count; i++) scratch[i] = elements[scratch[i]];
    inverse.prefetch(scratch, 0, count);
    let past = count;
    for (let i = 0; i < count; i++) {
      const first = inverse.offsets[scratch[i]];
      const last = min(inverse.offsets[scratch[i] + 1], first + 2 * SCRATCH - past);
      for (let arc = first; arc < last; arc++) {
        scratch[past] = inverse.arcs[arc].source;
        past += 1 - partition.settled.bit(scratch[past]);
      }
    }
    partition.prefetch(scratch, count, past);
  }

  /** Collects the arcs into some states of the splitter. Returns the work done. */
  @inline gather(from: i32, to: i32): i32 {
    const elements = this.partition.elements;
    const settled = this.partition.settled;
    const offsets = this.inverse.offsets;
    const arcs = this.inverse.arcs;
    const gathered = this.gathered;
    if (this.handSize == 1) this.inverse.prefetch(elements, from, to);
    let count = this.gatheredCount;
    let visited = 0;
    for (let place = from; place < to; place++) {
      const first = offsets[elements[place]];
      const past = offsets[elements[place] + 1];
      for (let arc = first; arc < past; arc++) {
        const source = arcs[arc].source;
        gathered[count].source = source;
        gathered[count].symbol = arcs[arc].symbol;
        count += 1 - settled.bit(source);
      }
      visited += past - first;
    }
    for (let i = this.gatheredCount; i < count; i++) {
      const symbol = gathered[i].symbol;
      this.symbols[this.symbolCount] = symbol;
      this.symbolCount += i32(this.buckets.increment(symbol) == 0);
    }
    this.gatheredCount = count;
    this.arcsVisited += visited;
    return visited;
  }

  /** Turns each symbol's count into the start of its bucket. */
  @inline allotBuckets(): void {
    for (let i = 0, total = 0; i < this.symbolCount; i++) {
      const size = this.buckets[this.symbols[i]];
      this.buckets[this.symbols[i]] = total;
      total += size;
    }
  }

  @inline sort(from: i32, to: i32): void {
    for (let i = from; i < to; i++) {
      const arc = this.gathered[i];
      this.sources[this.buckets.increment(arc.symbol)] = arc.source;
    }
  }

  /** Marks some sources, and splits whenever those of a symbol are all marked. */
  @inline mark(from: i32, to: i32): void {
    const partition = this.partition;
    if (this.handSize == 1) partition.prefetch(this.sources, from, to);
    while (from < to) {
      const symbol = this.symbols[this.turn];
      const bucketEnd = this.buckets[symbol];
      for (const past = min(bucketEnd, to); from < past; from++) partition.mark(this.sources[from]);
      if (from < bucketEnd) return;
      let block = partition.blockCount;
      partition.split();
      while (block < partition.blockCount) this.worklist[this.tail++] = block++;
      this.buckets[symbol] = 0;
      this.turn++;
    }
  }

  /** Does one chunk of the current stage, and moves on if that was the last. Returns the work done. */
  @inline advance(): i32 {
    const from = this.cursor;
    const to = min(from + CHUNK, this.end);
    const finishes = to == this.end;
    let work = to - from;
    this.cursor = to;
    if (this.stage == Stage.Gather) {
      work += this.gather(from, to);
      if (finishes) {
        this.allotBuckets();
        this.enter(this.gatheredCount > 0 ? Stage.Sort : Stage.Choose, 0, this.gatheredCount);
      }
    } else if (this.stage == Stage.Sort) {
      this.sort(from, to);
      if (finishes) this.enter(Stage.Mark, 0, this.gatheredCount);
    } else {
      this.mark(from, to);
      if (finishes) {
        this.symbolCount = this.turn = 0;
        this.stage = Stage.Choose;
      }
    }
    return work;
  }
}

export function newHopcroft(partition: Partition, inverse: Inverse, lastInFirstOut: bool): Hopcroft {
  return new Hopcroft(partition, inverse, lastInFirstOut);
}

/** Returns the number of blocks so far, or -1 when no splitter can split any. */
export function hopcroftOn(hopcroft: Hopcroft): i32 {
  const partition = hopcroft.partition;
  for (let work = 0; work < BATCH; work += hopcroft.advance()) {
    if (hopcroft.stage != Stage.Choose) continue;
    if (partition.blockCount == partition.elementCount || !hopcroft.choose()) return -1;
  }
  return partition.blockCount;
}

export function hopcroftArcsVisited(hopcroft: Hopcroft): f64 {
  return <f64>hopcroft.arcsVisited;
}
