// V8 ends the process when its heap is full, and nothing can catch that. So wherever the input decides how many
// strings, objects or array items are made, they are counted first. Typed arrays lie outside the heap.
import { overLimit, showCount } from './errors.js';
import { nodeModule } from './host.js';

const MIB = 2 ** 20;
/** A job that takes less never asks how large the heap is. */
const ALWAYS_ALLOWED = 8 * MIB;
/** The rest is left to the program, and to the garbage that the estimates leave out. */
const SHARE = 0.6;
/** Where the platform does not tell. */
const ASSUMED_HEAP = 2048 * MIB;

/** V8 cannot grow an array much past this, nor a Map or a Set past the next. Its longest string is the last. */
export const MOST_ITEMS = 100_000_000;
export const MOST_KEYS = 2 ** 24 - 1;
export const LONGEST_STRING = 2 ** 29 - 32;

let allowance: number | undefined;

function heapBytes(): number {
  const v8 = nodeModule('v8') as { getHeapStatistics(): { heap_size_limit: number } } | undefined;
  if (v8 === undefined) return ASSUMED_HEAP;
  // The figure includes the young generation, which holds nothing for long. It is larger from Node 22 on.
  const limit = v8.getHeapStatistics().heap_size_limit;
  return Math.max(limit / 4, limit - (parseInt(process.versions.node) < 22 ? 48 : 192) * MIB);
}

/** How much of the heap a job may take. */
export const allowedBytes = (): number => (allowance ??= SHARE * heapBytes());

/** Whether a job may take so much of the heap. */
export const fitsHeap = (bytes: number): boolean => bytes <= ALWAYS_ALLOWED || bytes <= allowedBytes();

/** Refuses `what`, such as "the names of the states", if it would take too much of the heap. */
export function checkHeap(bytes: number, what: string): void {
  if (fitsHeap(bytes)) return;
  throw overLimit(
    `${what} would take more than the ${showCount(Math.floor(allowedBytes() / MIB))} MiB of JavaScript heap that a job may use; ` +
      'in Node, --max-old-space-size gives more',
  );
}

/** `checkHeap` for the items of one array, or with `most` of something smaller. */
export function checkItems(count: number, bytesEach: number, what: string, most = MOST_ITEMS): void {
  if (count > most)
    throw overLimit(
      `${what} would be ${showCount(count)} items, and JavaScript holds ${showCount(most)} at most`,
    );
  checkHeap(count * bytesEach, what);
}

/** Counts the bytes of something that grows, or with a negative number shrinks, and throws when they are too many. */
export type HeapMeter = (bytes: number) => void;

export function heapMeter(what: string): HeapMeter {
  let total = 0;
  return (bytes) => checkHeap((total += bytes), what);
}
