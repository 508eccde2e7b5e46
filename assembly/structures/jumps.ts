// A search along a chain whose states lie all over memory waits for one cache miss after another. Jump pointers
// say where the chain will be some steps later, so that the search can prefetch it. They are built by pointer
// doubling (J. Wyllie, 1979), whose misses overlap, in O(n) a round. A wrong pointer costs time and nothing else.
import { Ints } from '../memory/arrays';
import { Graph } from './graph';

/** The length of a jump, after four rounds. */
export const JUMP = 16;
/** How many steps, and which arcs of a row, are tried. */
const TRIAL_STEPS = 64;
const TRIAL_CHOICES = 4;
/** States with numbers this close share the cache. */
export const NEAR = 256;

/** The place in a row of the arc that leads from `start` along a scattered chain, or -1. */
export function findChain(graph: Graph, start: i32): i32 {
  const path = Ints.uninitialized(TRIAL_STEPS);
  for (let choice = 0; choice < TRIAL_CHOICES; choice++) {
    let length = 0;
    let farSteps = 0;
    let state = start;
    for (; state >= 0 && length < TRIAL_STEPS; state = graph.follow(state, choice)) {
      farSteps += i32(length > 0 && abs(state - path[length - 1]) > NEAR);
      path[length++] = state;
    }
    while (length > 0 && path[length - 1] != state) length--;
    if (length == 0 && 2 * farSteps > TRIAL_STEPS) return choice;
  }
  return -1;
}

/** Sweep 1. A chain that ends jumps to state 0. */
export function chooseJumps(graph: Graph, choice: i32, jumps: Ints, from: i32, to: i32): void {
  for (let state = from; state < to; state++) jumps[state] = max(graph.follow(state, choice), 0);
}

/** A later sweep, which doubles the length of the jumps. */
export function doubleJumps(jumps: Ints, doubled: Ints, from: i32, to: i32): void {
  for (let state = from; state < to; state++) doubled[state] = jumps[jumps[state]];
}
/** Replaces JUMP consecutive states of a chain by the next JUMP, and prefetches their rows and jumps. */
export function prefetchJumps(graph: Graph, jumps: Ints, states: Ints): void {
  for (let i = 0; i < JUMP; i++) states[i] = jumps[max(states[i], 0)];
  jumps.prefetchEach(states, 0, JUMP);
  graph.prefetchRows(states, 0, JUMP);
}
