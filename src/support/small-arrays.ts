// V8 asks the system for the memory of every typed array of more than 64 bytes, which takes a microsecond or two: more than
// all else that is done with a small automaton. So small arrays are cut from a slab, as Node's Buffers are. A slab is
// never reused, and is freed with the last of its arrays.

/** Up to this length, V8 keeps an array in its heap. */
const MOST_IN_HEAP = 16;
const MOST_SHARING = 1024;
const SLAB_LENGTH = 4096;

let slab: ArrayBuffer;
let used = SLAB_LENGTH;

/** Zeros. The array may share its buffer with others, so it must not be given to a user, or transferred. */
export function newInts(length: number): Int32Array {
  if (length <= MOST_IN_HEAP || length > MOST_SHARING) return new Int32Array(length);
  if (used + length > SLAB_LENGTH) [slab, used] = [new ArrayBuffer(4 * SLAB_LENGTH), 0];
  const ints = new Int32Array(slab, 4 * used, length);
  used += length;
  return ints;
}

/** A copy of `values`, on the terms of `newInts`. */
export function intsOf(values: ArrayLike<number>): Int32Array {
  const ints = newInts(values.length);
  ints.set(values);
  return ints;
}
