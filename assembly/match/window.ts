// The piece of a text that the kernels read, as UTF-16. Places count from the start of the whole text.
import { Shorts } from '../memory/arrays';

export const CAPACITY = 1 << 14;
const UNITS = memory.data(2 * (CAPACITY + 1), 16);

/** In place of a code unit, the start or the end of the text. */
export const EDGE = -1;
/** A code unit that is given no column. It follows the window, so that a loop need not count. */
export const SENTINEL = 0xffff;

let windowStart = 0;
let windowEnd = 0;
let textLength = 0;

/** The units must be in place. */
export function setWindow(start: i32, end: i32, length: i32): void {
  windowStart = start;
  windowEnd = end;
  textLength = length;
  store<u16>((end - start) << 1, SENTINEL, UNITS);
}

export function windowUnits(): Shorts {
  return changetype<Shorts>(UNITS);
}

/** The inner loops count in bytes from the start of the window. */
export function offsetOf(at: i32): i32 {
  return (at - windowStart) << 1;
}

export function placeOf(offset: i32): i32 {
  return (offset >> 1) + windowStart;
}

export function unitAt(offset: i32): i32 {
  assert(<u32>offset <= <u32>offsetOf(windowEnd));
  return load<u16>(offset, UNITS);
}

export function setUnit(offset: i32, unit: i32): void {
  store<u16>(offset, unit, UNITS);
}

export function unitOrEdge(offset: i32): i32 {
  return <u32>placeOf(offset) < <u32>textLength ? unitAt(offset) : EDGE;
}
