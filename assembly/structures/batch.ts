// A kernel does a bounded amount of work and returns. That lets the caller report progress or give up,
// and lets V8 swap in optimized code, which it can only do between calls.

/** Roughly how many states and arcs a resumable kernel visits in one call. */
export const BATCH = 1 << 14;

/** How many independent items go through one loop before the next, so that their cache misses overlap. */
export const CHUNK = 256;
