// The coarsest branching bisimulation within a partition, after J. F. Groote, D. N. Jansen, J. J. A. Keiren and A. Wijs,
// "An O(m log n) algorithm for computing stuttering equivalence and branching bisimulation" (2017). Hash tables stand in
// for the paper's cross-linked lists, so the bound is an expected one. No block may hold a cycle of epsilon arcs.
//
// As in paige-tarjan.ts, each new block is in turn cut out of its region. An epsilon arc within a block is inert. An
// unstable slice (see slices.ts) splits its block into the states that reach one of its arcs by inert steps, and those
// that avoid them. Both sides are searched for in lockstep, so a split costs only what the smaller side does.
//
// With p -ε-> q -ε-> r in one block, where only q has an a: r is the bottom state, so the slice of a is unstable. p and q
// reach it, and r avoids it. Now q is a bottom state, and every slice of its block must be looked at again.
import { Ints } from '../memory/arrays';
import { BATCH } from '../structures/batch';
import { EPSILON } from '../structures/graph';
import { Inverse } from '../structures/inverse';
import { Vector } from '../structures/vector';
import { Slices } from './slices';
import { NONE } from './tables';

/** A backward search along inert arcs, which takes one step at a time. */
@final
@unmanaged
class Side {
  found: Vector = new Vector();
  /** The next item of the ring in which its seeds lie, and how many seeds are still to be found. */
  seed: i32 = 0;
  seedsLeft: i32 = 0;
  /** How many found states have been taken up, and the arcs into the last of those that are left. */
  private taken: i32 = 0;
  private arc: i32 = 0;
  private past: i32 = 0;

  @inline begin(seed: i32, seedCount: i32): void {
    this.seed = seed;
    this.seedsLeft = seedCount;
    this.found.length = this.taken = this.arc = this.past = 0;
  }

  @inline get isDone(): bool {
    return this.seedsLeft == 0 && this.arc == this.past && this.taken == this.found.length;
  }

  /** The source of the next arc into a found state, if that is an epsilon arc; or else NONE. */
  stepBack(inverse: Inverse): i32 {
    if (this.arc == this.past) {
      const state = this.found.items[this.taken++];
      this.arc = inverse.offsets[state];
      this.past = inverse.offsets[state + 1];
      return NONE;
    }
    const arc = this.arc++;
    return inverse.symbolOf(arc) == EPSILON ? inverse.sourceOf(arc) : NONE;
  }
}

@final
@unmanaged
export class Branching {
  private reaching: Side = new Side();
  private avoiding: Side = new Side();
  /** By state: the last split in which it was found to reach the slice; and the last in which `undecided` was set. */
  private reachedIn: Ints;
  private countedIn: Ints;
  /** By state, how many of its inert arcs are not yet known to lead to avoiding states. */
  private undecided: Ints;
  private newBottoms: Vector = new Vector();
  /** The blocks from this one on have not been cut out of their regions. */
  private nextSplitter: i32 = 1;
  private work: i32 = 0;

  constructor(
    private slices: Slices,
    private inverse: Inverse,
  ) {
    this.reachedIn = Ints.filled(slices.graph.stateCount, NONE);
    this.countedIn = Ints.filled(slices.graph.stateCount, NONE);
    this.undecided = Ints.uninitialized(slices.graph.stateCount);
  }

  run(): i32 {
    const partition = this.slices.partition;
    const doubtful = this.slices.doubtful;
    const newBottoms = this.newBottoms;
    for (this.work = 0; this.work < BATCH; this.work++) {
      if (partition.blockCount == partition.elementCount) return -1;
      if (doubtful.length > 0) this.stabilize(doubtful.items[--doubtful.length]);
      else if (newBottoms.length > 0) this.admit(newBottoms.items[--newBottoms.length]);
      else if (this.nextSplitter < partition.blockCount) this.cutOut(this.nextSplitter++);
      else return -1;
    }
    return partition.blockCount;
  }

  /** Makes a region of one block. */
  private cutOut(block: i32): void {
    const slices = this.slices;
    const inverse = this.inverse;
    const region = slices.regionOf[block];
    const places = slices.partition.blocks[block];
    slices.regionOf[block] = block;
    for (let place = places.first; place < places.past; place++) {
      const state = slices.partition.elements[place];
      for (let arc = inverse.offsets[state]; arc < inverse.offsets[state + 1]; arc++, this.work++) {
        slices.removeArc(inverse.sourceOf(arc), inverse.symbolOf(arc), region);
        slices.addArc(inverse.sourceOf(arc), inverse.symbolOf(arc), block);
      }
    }
    const leaving = slices.slices.find(block, EPSILON, region);
    if (leaving != NONE) slices.doubtful.push(leaving);
  }

  /**
   * Goes round the slices of a new bottom state's block. An arc of the state pays for each stable one, and a split for
   * each other. If the state moves to a new block, all the slices of that are doubtful anyway.
   */
  private admit(state: i32): void {
    const ring = this.slices.slicesByBlock;
    const block = this.slices.blockOf(state);
    for (let left = ring.sizes[block]; left > 0; left--, this.work++) {
      if (this.slices.blockOf(state) != block || ring.sizes[block] == 0) return;
      const slice = ring.heads[block];
      ring.heads[block] = ring.after(slice);
      this.stabilize(slice);
    }
  }

  private stabilize(number: i32): void {
    const slices = this.slices;
    if (!slices.isUnstable(number)) return;
    const slice = slices.slices[number];
    const block = slice.owner;
    const half = slices.partition.blocks[block].size >> 1;
    const reaching = this.reaching;
    const avoiding = this.avoiding;
    reaching.begin(slices.countersBySlice.heads[number], slices.countersBySlice.sizes[number]);
    avoiding.begin(slices.bottomsByBlock.heads[block], slices.bottomsByBlock.sizes[block] - slice.count);
    for (let side = reaching; ; side = side == reaching ? avoiding : reaching, this.work++) {
      if (side.found.length > half) continue;
      if (side.isDone) {
        this.splitOff(block, side.found);
        return;
      }
      if (side == reaching) this.reach(block);
      else this.avoid(block, slice.symbol, slice.region);
    }
  }

  /** A step of the search for states that have an arc in the slice, or an inert arc to such a state. */
  @inline private reach(block: i32): void {
    const slices = this.slices;
    const side = this.reaching;
    const split = slices.partition.blockCount;
    const state = side.seedsLeft > 0 ? slices.counters[side.seed].owner : side.stepBack(this.inverse);
    if (side.seedsLeft > 0) {
      side.seed = slices.countersBySlice.after(side.seed);
      side.seedsLeft--;
    }
    if (state == NONE || slices.blockOf(state) != block || this.reachedIn[state] == split) return;
    this.reachedIn[state] = split;
    side.found.push(state);
  }

  /** A step of the search for states that have no arc in the slice, and inert arcs only to such states. */
  @inline private avoid(block: i32, symbol: i32, region: i32): void {
    const slices = this.slices;
    const side = this.avoiding;
    const split = slices.partition.blockCount;
    const isSeeding = side.seedsLeft > 0;
    const state = isSeeding ? side.seed : side.stepBack(this.inverse);
    if (isSeeding) side.seed = slices.bottomsByBlock.after(state);
    else {
      if (state == NONE || slices.blockOf(state) != block) return;
      const undecided = this.countedIn[state] == split ? this.undecided[state] : slices.inertCounts[state];
      this.countedIn[state] = split;
      this.undecided[state] = undecided - 1;
      if (undecided > 1) return;
    }
    if (slices.counters.find(state, symbol, region) != NONE) return;
    side.found.push(state);
    side.seedsLeft -= i32(isSeeding);
  }

  /** Makes a new block of `part`, which is at most half of `block`. */
  private splitOff(block: i32, part: Vector): void {
    const slices = this.slices;
    const graph = slices.graph;
    const inverse = this.inverse;
    slices.regionOf[slices.partition.blockCount] = slices.regionOf[block];
    for (let i = 0; i < part.length; i++) slices.partition.mark(part.items[i]);
    slices.partition.split();
    for (let i = 0; i < part.length; i++) {
      const state = part.items[i];
      if (slices.inertCounts[state] == 0) slices.moveBottom(state, block);
      slices.refile(state);
      this.work += graph.offsets[state + 1] - graph.offsets[state];
      for (let arc = graph.offsets[state], past = graph.pastEpsilons(state); arc < past; arc++)
        if (slices.blockOf(graph.targets[arc]) == block) this.loseInertArc(state);
      for (let arc = inverse.offsets[state]; arc < inverse.offsets[state + 1]; arc++) {
        const source = inverse.sourceOf(arc);
        if (inverse.symbolOf(arc) == EPSILON && slices.blockOf(source) == block) this.loseInertArc(source);
      }
    }
  }

  private loseInertArc(state: i32): void {
    const slices = this.slices;
    slices.inertCounts[state] = slices.inertCounts[state] - 1;
    if (slices.inertCounts[state] > 0) return;
    slices.bottomsByBlock.prepend(slices.blockOf(state), state);
    slices.refile(state);
    this.newBottoms.push(state);
  }
}

export function newBranching(slices: Slices, inverse: Inverse): Branching {
  return new Branching(slices, inverse);
}

/** Returns the number of blocks so far, or -1 at the end. */
export function branchingOn(branching: Branching): i32 {
  return branching.run();
}
