// What groote-jansen.ts knows of the arcs. A counter stands for the arcs from one state on one symbol into one region,
// and a slice for the counters of one block with one symbol and region. A bottom state has no epsilon arc within its
// block. A slice is stable if every bottom state of its block has a counter in it.
import { Ints } from '../memory/arrays';
import { Bits } from '../structures/bits';
import { EPSILON, Graph } from '../structures/graph';
import { Partition } from '../structures/refinement/partition';
import { Vector } from '../structures/vector';
import { NONE, Rings, Triples } from './tables';

@final
@unmanaged
export class Slices {
  /** By block. A region is named after the block that was cut out to form it. */
  regionOf: Ints;
  /** A counter counts arcs, and a slice counts its counters of bottom states. */
  counters: Triples;
  slices: Triples;
  countersBySlice: Rings;
  slicesByBlock: Rings;
  /** Those that were last to become bottom states, or to lose a counter, come first. */
  bottomsByBlock: Rings;
  /** By state, how many of its epsilon arcs stay in its block. */
  inertCounts: Ints;
  /** Slices that may be unstable. Some may be gone. */
  doubtful: Vector = new Vector();
  /** By counter: its slice, and whether that counts it. */
  private sliceOf: Ints;
  private counted: Bits;

  constructor(
    public graph: Graph,
    public partition: Partition,
  ) {
    const capacity = graph.arcCount + 1;
    this.regionOf = Ints.filled(graph.stateCount, 0);
    this.counters = new Triples(capacity);
    this.slices = new Triples(capacity);
    this.countersBySlice = new Rings(capacity, capacity);
    this.slicesByBlock = new Rings(graph.stateCount, capacity);
    this.bottomsByBlock = new Rings(graph.stateCount, graph.stateCount);
    this.inertCounts = Ints.filled(graph.stateCount, 0);
    this.sliceOf = Ints.uninitialized(capacity);
    this.counted = Bits.empty(capacity);
  }

  @inline blockOf(state: i32): i32 {
    return this.partition.members[state].block;
  }

  /** Epsilon arcs into a block's own region may yet prove inert, so they split nothing. */
  isUnstable(number: i32): bool {
    const slice = this.slices[number];
    if (this.countersBySlice.sizes[number] == 0) return false;
    if (slice.symbol == EPSILON && slice.region == this.regionOf[slice.owner]) return false;
    return slice.count < this.bottomsByBlock.sizes[slice.owner];
  }

  addArc(state: i32, symbol: i32, region: i32): void {
    let counter = this.counters.find(state, symbol, region);
    if (counter == NONE) this.file((counter = this.counters.add(state, symbol, region)));
    this.counters[counter].count++;
  }

  removeArc(state: i32, symbol: i32, region: i32): void {
    const counter = this.counters.find(state, symbol, region);
    if (--this.counters[counter].count > 0) return;
    if (this.counted.has(counter)) {
      this.doubtful.push(this.sliceOf[counter]);
      this.moveBottom(state, this.blockOf(state));
    }
    this.unfile(counter);
    this.counters.remove(counter);
  }

  /** Takes a bottom state from the list of `oldBlock`, and puts it first in that of its block. */
  moveBottom(state: i32, oldBlock: i32): void {
    this.bottomsByBlock.remove(oldBlock, state);
    this.bottomsByBlock.prepend(this.blockOf(state), state);
  }

  /** For a state that has changed its block, or become a bottom state. */
  refile(state: i32): void {
    const graph = this.graph;
    for (let arc = graph.offsets[state]; arc < graph.offsets[state + 1]; arc++) {
      const region = this.regionOf[this.blockOf(graph.targets[arc])];
      const counter = this.counters.find(state, graph.symbols[arc], region);
      this.unfile(counter);
      this.file(counter);
    }
  }

  private file(number: i32): void {
    const counter = this.counters[number];
    const block = this.blockOf(counter.owner);
    let slice = this.slices.find(block, counter.symbol, counter.region);
    if (slice == NONE) {
      slice = this.slices.add(block, counter.symbol, counter.region);
      this.slicesByBlock.append(block, slice);
      this.doubtful.push(slice);
    }
    this.sliceOf[number] = slice;
    this.countersBySlice.append(slice, number);
    if (this.inertCounts[counter.owner] > 0) return;
    this.counted.add(number);
    this.slices[slice].count++;
  }

  private unfile(counter: i32): void {
    const slice = this.sliceOf[counter];
    if (this.counted.has(counter)) {
      this.counted.flip(counter);
      this.slices[slice].count--;
    }
    if (this.countersBySlice.remove(slice, counter) > 0) return;
    this.slicesByBlock.remove(this.slices[slice].owner, slice);
    this.slices.remove(slice);
  }
}

export function newSlices(graph: Graph, partition: Partition): Slices {
  return new Slices(graph, partition);
}

/** A sweep that enters the arcs, which all lead into region 0. */
export function fileArcs(slices: Slices, from: i32, to: i32): void {
  const graph = slices.graph;
  for (let state = from; state < to; state++) {
    const block = slices.blockOf(state);
    for (let arc = graph.offsets[state], past = graph.pastEpsilons(state); arc < past; arc++)
      if (slices.blockOf(graph.targets[arc]) == block) slices.inertCounts.increment(state);
    if (slices.inertCounts[state] == 0) slices.bottomsByBlock.append(block, state);
    for (let arc = graph.offsets[state]; arc < graph.offsets[state + 1]; arc++)
      slices.addArc(state, graph.symbols[arc], 0);
  }
}
