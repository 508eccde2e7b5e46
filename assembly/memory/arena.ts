// A bump allocator over the whole 4 GiB address space. A job allocates as it goes and is freed by
// rewinding. AssemblyScript's own allocators refuse blocks of 1 GiB or wrap past 4 GiB, so asconfig.json
// sends `new` here as well.
import { outOfMemory, overBudget } from './host';

/** Whether this is the debug build, which checks every index and poisons fresh memory. */
export const CHECKED = !ASC_NO_ASSERT;

const PAGE_BITS: u64 = 16;
const LAST_PAGE: u64 = 65535; // One short of 4 GiB, so that the top always fits 32 bits.

let top: usize = __heap_base;
let ceiling: f64 = Infinity;

export function allocate(bytes: u64): usize {
  const address = (<u64>top + 15) & ~15;
  const end = address + bytes;
  if (<f64>end > ceiling) overBudget();
  if (end > (<u64>memory.size()) << PAGE_BITS) growTo(end);
  top = <usize>end;
  if (CHECKED) memory.fill(<usize>address, 0xa5, <usize>min<u64>(bytes, 1 << 20));
  return <usize>address;
}

function growTo(end: u64): void {
  const needed = (end >> PAGE_BITS) + 1;
  if (needed > LAST_PAGE) outOfMemory(<f64>end);
  // Each growth costs V8 a new buffer object, and pages that are never touched cost nothing.
  const generous = min(needed + needed / 2, LAST_PAGE);
  if (memory.grow(<i32>generous - memory.size()) >= 0) return;
  if (memory.grow(<i32>needed - memory.size()) < 0) outOfMemory(<f64>end);
}

export function allocateObject(bytes: usize): usize {
  return allocate(bytes);
}

/** The position to which `rewind` can later return. */
export function arenaTop(): usize {
  return top;
}

/** Frees all that was allocated since `arenaTop` gave `position`. */
export function rewind(position: usize): void {
  top = position;
}

/** Refuses from now on to move the top past `position`, so that no single step of a kernel can overrun a budget. */
export function setCeiling(position: f64): void {
  ceiling = position;
}
