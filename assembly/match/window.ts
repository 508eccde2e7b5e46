// The piece of a text that the kernels read, as UTF-16. Places count from the start of the whole text.
import { Ints, Shorts } from '../memory/arrays';

export const CAPACITY = 1 << 14;
const UNITS = memory.data(2 * (CAPACITY + 1), 16);

/** In place of a code unit, the start or the end of the text. */
export const EDGE = -1;
/** A code unit that is given no column. A kernel puts it after its text, so that a loop need not count. */
export const SENTINEL = 0xffff;

/** Where the window starts and ends, and the length of the text. JavaScript writes these, in less time than a call takes. */
const BOUNDS = memory.data(12, 4);

export function windowBounds(): Ints {
  return changetype<Ints>(BOUNDS);
}

export function endOffset(): i32 {
  return offsetOf(load<i32>(4, BOUNDS));
}

export function windowUnits(): Shorts {
  return changetype<Shorts>(UNITS);
}

/** The inner loops count in bytes from the start of the window. */
export function offsetOf(at: i32): i32 {
  return (at - load<i32>(0, BOUNDS)) << 1;
}

export function placeOf(offset: i32): i32 {
  return (offset >> 1) + load<i32>(0, BOUNDS);
}

export function unitAt(offset: i32): i32 {
  assert(<u32>offset <= <u32>endOffset());
  return load<u16>(offset, UNITS);
}

export function setUnit(offset: i32, unit: i32): void {
  store<u16>(offset, unit, UNITS);
}

export function unitOrEdge(offset: i32): i32 {
  return <u32>placeOf(offset) < load<u32>(8, BOUNDS) ? unitAt(offset) : EDGE;
}
