// The loop that Hopcroft's and Paige and Tarjan's algorithms share: take a block from the worklist, gather
// the arcs into it, sort them by symbol, and let each symbol's arcs split the blocks of their sources.
//
// When a block splits, the smaller part gets the new number and joins the worklist; the larger one keeps
// its place there, if it had one. A state is thus in O(log n) splitters, and the total is O(m log n).
import { BATCH, CHUNK } from '../batch';
import { Buckets } from './buckets';
import { Inverse } from '../inverse';
import { Partition } from './partition';
import { Worklist } from './worklist';

/** A splitter can hold half of all arcs, so each stage of its work can be left and resumed. */
enum Stage {
  Choose,
  Gather,
  Sort,
  Mark,
}

/**
 * A `Rule` says what arcs mean. Its methods, which the compiler inlines, are:
 * - `collect(first, past, count): i32` writes entries for some arcs of the inverse, and returns the new count;
 * - `prefetch(from, to)` and `mark(from, to)` deal with sorted items of one symbol;
 * - `split(first, past)` follows when all the items of a symbol have been marked.
 */
@final
@unmanaged
export class Refiner {
  worklist: Worklist;
  buckets: Buckets;
  /** The places of the current splitter, as it was when it was taken. */
  splitterFirst: i32 = 0;
  splitterPast: i32 = 0;
  private stage: Stage = Stage.Choose;
  /** What is left of the stage: places in the partition, or entries, or sorted items. */
  private cursor: i32 = 0;
  private end: i32 = 0;
  private bucketStart: i32 = 0;

  /** With `skipsLargest`, the caller vouches that no block can be split by the set of all states. */
  constructor(
    public partition: Partition,
    public inverse: Inverse,
    lastInFirstOut: bool,
    skipsLargest: bool,
  ) {
    const worklist = new Worklist(partition, inverse, lastInFirstOut);
    this.worklist = worklist;
    this.buckets = new Buckets(inverse.arcCount, inverse.graph.symbolCount);
    let largest = 0;
    for (let block = 1; block < partition.blockCount; block++) {
      if (partition.blocks[block].size > partition.blocks[largest].size) largest = block;
    }
    for (let block = 0; block < partition.blockCount; block++) {
      if (block != largest || !skipsLargest) worklist.add(block);
    }
  }

  /** Does a batch of work. Returns the number of blocks so far, or -1 when no splitter can split any. */
  @inline run<Rule>(rule: Rule): i32 {
    const partition = this.partition;
    for (let work = 0; work < BATCH; work += this.advance<Rule>(rule)) {
      if (this.stage != Stage.Choose) continue;
      const splitter = partition.blockCount < partition.elementCount ? this.worklist.take() : -1;
      if (splitter < 0) return -1;
      this.splitterFirst = partition.blocks[splitter].first;
      this.splitterPast = partition.blocks[splitter].past;
      this.enter(Stage.Gather, this.splitterFirst, this.splitterPast);
    }
    return partition.blockCount;
  }

  /** Splits the blocks at their marks, and puts the new ones on the worklist. */
  @inline split(): void {
    const partition = this.partition;
    let block = partition.blockCount;
    partition.split();
    while (block < partition.blockCount) this.worklist.add(block++);
  }

  @inline private enter(stage: Stage, first: i32, past: i32): void {
    this.stage = stage;
    this.cursor = this.bucketStart = first;
    this.end = past;
  }

  /** Does one chunk of the current stage, and moves on if that was the last. Returns the work done. */
  @inline private advance<Rule>(rule: Rule): i32 {
    const buckets = this.buckets;
    const from = this.cursor;
    const to = min(from + CHUNK, this.end);
    const finishes = to == this.end;
    let work = to - from;
    this.cursor = to;
    if (this.stage == Stage.Gather) {
      work += this.gather<Rule>(rule, from, to);
      if (finishes) {
        buckets.allot();
        this.enter(buckets.count > 0 ? Stage.Sort : Stage.Choose, 0, buckets.count);
      }
    } else if (this.stage == Stage.Sort) {
      buckets.sort(from, to);
      if (finishes) this.enter(Stage.Mark, 0, buckets.count);
    } else {
      this.mark<Rule>(rule, from, to);
      if (finishes) this.stage = Stage.Choose;
    }
    return work;
  }

  /** Collects the arcs into some states of the splitter. Returns how many there were. */
  @inline private gather<Rule>(rule: Rule, from: i32, to: i32): i32 {
    const elements = this.partition.elements;
    const offsets = this.inverse.offsets;
    if (!this.worklist.isPrefetched) this.inverse.prefetch(elements, from, to);
    let count = this.buckets.count;
    let visited = 0;
    for (let place = from; place < to; place++) {
      const first = offsets[elements[place]];
      const past = offsets[elements[place] + 1];
      count = rule.collect(first, past, count);
      visited += past - first;
    }
    this.buckets.admit(count);
    return visited;
  }

  @inline private mark<Rule>(rule: Rule, from: i32, to: i32): void {
    if (!this.worklist.isPrefetched) rule.prefetch(from, to);
    while (from < to) {
      const bucketEnd = this.buckets.end;
      rule.mark(from, min(bucketEnd, to));
      if (to < bucketEnd) return;
      rule.split(this.bucketStart, bucketEnd);
      this.buckets.next();
      this.bucketStart = from = bucketEnd;
    }
  }
}

export function newRefiner(
  partition: Partition,
  inverse: Inverse,
  lastInFirstOut: bool,
  skipsLargest: bool,
): Refiner {
  return new Refiner(partition, inverse, lastInFirstOut, skipsLargest);
}
