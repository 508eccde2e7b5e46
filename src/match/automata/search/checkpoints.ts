// What is known to become of threads, at every few places of one text.
//
// A run that reads past its match reads text that the next run will read again. So it notes its threads at checkpoints, and a
// later run stops where all of its own have failed before. A run that goes on adds a thread to those, which makes all the
// matches of a text linear: T. Reps, "Maximal-munch tokenization in linear time" (1998), with threads in place of states.
import type { HeapMeter } from '../../../support/heap.js';

export type { HeapMeter };

/** There is a checkpoint in every so many code units. That costs a run as many steps more, at most. */
export const CHECKPOINT_BITS = 6;

type Threads = readonly number[];

const NO_THREADS: Threads = [];
/** About what an item of a growing array takes of the heap; and a list of threads, and each of those. */
const [ITEM_BYTES, LIST_BYTES, THREAD_BYTES] = [16, 64, 8];

/** Most neighbours are the very same list, that of a state which stays. */
const bytesOf = (threads: Threads, neighbour: Threads | undefined): number =>
  threads === neighbour || threads === NO_THREADS ? 0 : LIST_BYTES + THREAD_BYTES * threads.length;

/** The threads of a run at each checkpoint that it passed, from `first` on. Checkpoint `c` ends the `c`th stretch of the text. */
export class Visits {
  readonly first: number;
  readonly lists: Threads[] = [];
  private readonly meter: HeapMeter;

  /** `meter` is its own, for it is dropped without notice. */
  constructor(first: number, meter: HeapMeter) {
    this.first = first;
    this.meter = meter;
  }

  push(threads: Threads): void {
    this.meter(ITEM_BYTES + bytesOf(threads, this.lists.at(-1)));
    this.lists.push(threads);
  }
}

/** A set of threads for each checkpoint. */
export class Checkpoints {
  private readonly lists: Threads[] = [];
  /** By checkpoint, what its list was charged. */
  private readonly charges: number[] = [];
  private readonly meter: HeapMeter;
  private forgotten = 0;

  constructor(meter: HeapMeter) {
    this.meter = meter;
  }

  hasAll(checkpoint: number, threads: Threads): boolean {
    const known = this.lists[checkpoint] ?? NO_THREADS;
    if (known === threads || known.length < threads.length) return known === threads;
    const members = new Set(known);
    return threads.every((thread) => members.has(thread));
  }

  hasAny(checkpoint: number, threads: Threads): boolean {
    const members = new Set(this.lists[checkpoint]);
    return threads.some((thread) => members.has(thread));
  }

  add(checkpoint: number, threads: Threads): void {
    const { lists, charges } = this;
    this.meter(2 * ITEM_BYTES * Math.max(checkpoint + 1 - lists.length, 0));
    while (lists.length <= checkpoint) charges[lists.push(NO_THREADS) - 1] = 0;
    const known = lists[checkpoint];
    this.set(checkpoint, known === NO_THREADS ? threads : [...new Set([...known, ...threads])]);
  }

  addVisits({ first, lists }: Visits): void {
    lists.forEach((threads, index) => this.add(first + index, threads));
  }

  /** Frees what lies before `at`. */
  forgetUpTo(at: number): void {
    const past = Math.min(at >> CHECKPOINT_BITS, this.lists.length);
    while (this.forgotten < past) this.set(this.forgotten++, NO_THREADS);
  }

  private set(checkpoint: number, threads: Threads): void {
    const bytes = bytesOf(threads, this.lists[checkpoint - 1]);
    this.meter(bytes - this.charges[checkpoint]);
    this.lists[checkpoint] = threads;
    this.charges[checkpoint] = bytes;
  }
}
