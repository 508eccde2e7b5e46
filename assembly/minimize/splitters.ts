// Takes Hopcroft's splitters from the worklist, and collects the arcs into them, a chunk of states at a time.
//
// A small splitter has too few arcs to overlap its own cache misses, so small ones are taken together. Each then
// splits by the states that it had when it was taken, which is as right as if its turn had come at once.
import { Ints } from '../memory/arrays';
import { CHUNK } from '../structures/batch';
import { Inverse } from '../structures/inverse';
import { Blocks } from './blocks';

const SMALL_SPLITTER = 16;
const MOST_SPLITTERS = 64;
/** So few states have no cache misses to overlap. */
const FEW_STATES = 2;
const NO_BLOCK = -1;

@final
@unmanaged
export class Splitters {
  /** The arcs of the chunk. Those into its splitter i end at `ends[i]`, and begin at `ends[i - 1]`. */
  sources: Ints;
  symbols: Ints;
  ends: Ints = Ints.filled(MOST_SPLITTERS, 0);
  count: i32 = 0;
  arcsVisited: i64 = 0;
  private states: Ints = Ints.uninitialized(CHUNK + SMALL_SPLITTER);
  /** A large splitter of which the chunk is not the last, and where its list goes on and ends. */
  private large: i32 = NO_BLOCK;
  private unread: i32 = 0;
  private past: i32 = 0;

  constructor(
    private blocks: Blocks,
    private inverse: Inverse,
  ) {
    this.sources = Ints.uninitialized(inverse.arcCount + 1);
    this.symbols = Ints.uninitialized(inverse.arcCount + 1);
  }

  /** Whether the chunk holds the end of each of its splitters. */
  @inline get areWhole(): bool {
    return this.large == NO_BLOCK;
  }

  /** Takes the next chunk, which has no splitter if none waits. Returns the work done. */
  @inline takeChunk(): i32 {
    let stateCount = this.areWhole ? this.takeSmall() : 0;
    if (!this.areWhole) stateCount = this.readLarge();
    return stateCount + this.collectArcs(stateCount);
  }

  /** Takes the small splitters that are next, or else begins a large one. Returns the number of states. */
  @inline private takeSmall(): i32 {
    const blocks = this.blocks;
    let stateCount = 0;
    let count = 0;
    for (
      let next = blocks.next;
      next >= 0 && count < MOST_SPLITTERS && stateCount < CHUNK;
      next = blocks.next
    ) {
      const block = blocks.records[next];
      const isSmall = block.past - block.first <= SMALL_SPLITTER;
      if (!isSmall && count > 0) break;
      blocks.take();
      if (!isSmall) {
        this.large = next;
        this.unread = block.first;
        this.past = block.past;
        block.past = block.first;
        break;
      }
      this.ends[count++] = stateCount = this.copyStates(next, block.first, block.past, stateCount);
    }
    this.count = count;
    return stateCount;
  }

  /** Reads on in the large splitter's list, and rids that of the states that have left. */
  @inline private readLarge(): i32 {
    const block = this.blocks.records[this.large];
    const past = min(this.unread + CHUNK, this.past);
    let stateCount = past - this.unread;
    if (this.past - block.first == block.size)
      this.states.copyFrom(this.blocks.lists, this.unread, stateCount, 0);
    else {
      stateCount = this.copyStates(this.large, this.unread, past, 0);
      this.blocks.lists.copyFrom(this.states, 0, stateCount, block.past);
    }
    block.past += stateCount;
    this.unread = past;
    if (past == this.past) this.large = NO_BLOCK;
    this.ends[0] = stateCount;
    this.count = 1;
    return stateCount;
  }

  /** Adds to the chunk's `count` states those of `lists[first..past-1]` that are in `block`. Returns the new count. */
  @inline private copyStates(block: i32, first: i32, past: i32, count: i32): i32 {
    const lists = this.blocks.lists;
    const blockOf = this.blocks.blockOf;
    const states = this.states;
    const areAll = past - first == 1 && this.areWhole;
    for (let i = first; i < past; i++) {
      states[count] = lists[i];
      count += i32(areAll || blockOf[lists[i]] == block);
    }
    return count;
  }

  /** Turns `ends` from states to arcs. Arcs from settled states are left out. Returns how many there were in all. */
  @inline private collectArcs(stateCount: i32): i32 {
    const inverse = this.inverse;
    const offsets = inverse.offsets;
    const blocks = this.blocks;
    const settled = blocks.settled;
    const states = this.states;
    const sources = this.sources;
    const symbols = this.symbols;
    if (stateCount > FEW_STATES) inverse.prefetch(states, 0, stateCount);
    let arcCount = 0;
    let visited = 0;
    for (let splitter = 0, i = 0; splitter < this.count; splitter++) {
      for (const end = this.ends[splitter]; i < end; i++) {
        const past = offsets[states[i] + 1];
        visited += past - offsets[states[i]];
        for (let arc = offsets[states[i]]; arc < past; arc++) {
          const source = inverse.sourceOf(arc);
          symbols[arcCount] = inverse.symbolOf(arc);
          sources[arcCount] = source;
          arcCount += 1 - settled.bit(source);
        }
      }
      this.ends[splitter] = arcCount;
    }
    if (this.count > 1) {
      const blockOf = blocks.blockOf;
      blockOf.prefetchEach(sources, 0, arcCount);
      for (let i = 0; i < arcCount; i++) blocks.records.prefetch(blockOf[sources[i]]);
    }
    this.arcsVisited += visited;
    return visited;
  }
}
