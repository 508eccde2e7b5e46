// The blocks that wait to be splitters, taken as from a stack or as from a queue.
//
// A small splitter has too few arcs to overlap its own cache misses. So a run of small splitters leaves the
// worklist as one group, and what they will read is prefetched together.
import { Ints } from '../../memory/arrays';
import { Inverse } from '../inverse';
import { Partition } from './partition';

const SMALL_SPLITTER = 8;
const GROUP = 64;
/** Room for the states of a group, and as many sources of arcs again. */
const SCRATCH = 2 * GROUP * SMALL_SPLITTER;

@final
@unmanaged
export class Worklist {
  /** The waiting blocks are `blocks[head..tail-1]` and `group[taken..groupSize-1]`. */
  private blocks: Ints;
  private head: i32 = 0;
  private tail: i32 = 0;
  private group: Ints = Ints.uninitialized(GROUP);
  private groupSize: i32 = 0;
  private taken: i32 = 0;
  private scratch: Ints = Ints.uninitialized(SCRATCH + 1);

  constructor(
    private partition: Partition,
    private inverse: Inverse,
    private lastInFirstOut: bool,
  ) {
    this.blocks = Ints.uninitialized(partition.elementCount);
  }

  /** Whether the current splitter came in a group of several, and so has been prefetched. */
  @inline get isPrefetched(): bool {
    return this.groupSize > 1;
  }

  @inline add(block: i32): void {
    this.blocks[this.tail++] = block;
  }

  /** The next splitter, or -1. */
  @inline take(): i32 {
    if (this.taken == this.groupSize) this.takeGroup();
    return this.groupSize == 0 ? -1 : this.group[this.taken++];
  }

  private takeGroup(): void {
    let placeCount = 0;
    let size = 0;
    while (size < GROUP && this.head < this.tail) {
      const number = this.blocks[this.lastInFirstOut ? this.tail - 1 : this.head];
      const block = this.partition.blocks[number];
      const isSmall = block.size <= SMALL_SPLITTER;
      if (!isSmall && size > 0) break;
      this.group[size++] = number;
      if (this.lastInFirstOut) this.tail--;
      else this.head++;
      if (!isSmall) break;
      for (let place = block.first; place < block.past; place++) this.scratch[placeCount++] = place;
    }
    this.groupSize = size;
    this.taken = 0;
    if (size > 1) this.prefetch(placeCount);
  }

  /** `scratch` begins with `count` places in the partition: those of the states of the group. */
  @inline private prefetch(count: i32): void {
    const partition = this.partition;
    const inverse = this.inverse;
    const scratch = this.scratch;
    const elements = partition.elements;
    for (let i = 0; i < count; i++) scratch[i] = elements[scratch[i]];
    inverse.prefetch(scratch, 0, count);
    let past = count;
    for (let i = 0; i < count; i++) {
      const first = inverse.offsets[scratch[i]];
      const last = min(inverse.offsets[scratch[i] + 1], first + SCRATCH - past);
      for (let arc = first; arc < last; arc++) {
        scratch[past] = inverse.sourceOf(arc);
        past += 1 - partition.settled.bit(scratch[past]);
      }
    }
    partition.prefetch(scratch, count, past);
  }
}
