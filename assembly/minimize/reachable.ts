// Keeps the reachable part of a graph, and numbers its states breadth first in alphabet order. O(n + m).
//
// A minimizer starts from this form. Whatever numbering the caller used, chains now lie in sequence in
// memory; and the order in which blocks first occur here is the canonical order of the quotient.
//
// Fresh memory costs more than any of these loops, so there is no second graph. Once the search has given every
// state its number, the rows come in again from outside, a window at a time, and overwrite the old ones.
import { Ints } from '../memory/arrays';
import { Bits } from '../structures/bits';
import { BATCH, CHUNK } from '../structures/batch';
import { Graph } from '../structures/graph';
import { finish, spread } from '../structures/hash';
import { JUMP, NEAR, prefetchJumps } from '../structures/jumps';

/** A queue that holds no more than this has no cache misses to overlap. */
const FEW_STATES = 2;
const LOCALITY_TRIALS = 64;

@final
@unmanaged
export class Search {
  /** The states found so far, in order. After `measureQueue`, the lengths of their rows. */
  queue: Ints;
  found: Bits;
  foundCount: i32 = 0;
  searchedCount: i32 = 0;
  jumps: Ints | null = null;
  ahead: Ints = Ints.uninitialized(JUMP);

  constructor(public graph: Graph) {
    this.queue = Ints.uninitialized(graph.stateCount + 1);
    this.found = Bits.empty(graph.stateCount);
    this.found.add(-1);
  }
}

/**
 * Checks that a search from state 0 would number the states as they are numbered, as it does for any automaton that
 * was itself built by one. Takes and returns how many states it has found, or -1 once the numbers differ.
 */
export function countInOrder(graph: Graph, foundCount: i32, from: i32, to: i32): i32 {
  const targets = graph.targets;
  if (foundCount <= from) return foundCount;
  for (let state = from, arc = graph.first(from); state < to && state < foundCount; state++) {
    for (const past = graph.first(state + 1); arc < past; arc++) {
      if (targets[arc] > foundCount) return -1;
      foundCount = max(foundCount, targets[arc] + 1);
    }
  }
  return foundCount;
}

export function newSearch(graph: Graph): Search {
  return new Search(graph);
}

/** Makes `state` a start of the search. */
export function addStart(search: Search, state: i32): void {
  search.found.add(state);
  search.queue[search.foundCount++] = state;
}

/** The last JUMP states jump to the next JUMP. */
function prefetchChain(search: Search, jumps: Ints, head: i32): void {
  const ahead = search.ahead;
  for (let i = 0; i < JUMP; i++) ahead[i] = search.queue[head - i];
  prefetchJumps(search.graph, jumps, ahead);
}

/** Returns the number of states searched so far, or -1 when no more can be found. */
export function searchOn(search: Search): i32 {
  const graph = search.graph;
  const targets = graph.targets;
  const queue = search.queue;
  const found = search.found;
  const jumps = search.jumps;
  let head = search.searchedCount;
  let tail = search.foundCount;
  for (let work = 0; work < BATCH && head < tail && tail < graph.stateCount;) {
    const end = min(head + CHUNK, tail);
    if (end - head > FEW_STATES) graph.prefetchRows(queue, head, end);
    else if (jumps && head % JUMP == 0 && head > 0) prefetchChain(search, jumps, head);
    for (; head < end; head++) {
      const first = graph.first(queue[head]);
      const past = graph.first(queue[head] + 1);
      // A branch on whether the target is new would often be mispredicted.
      for (let arc = first; arc < past; arc++) {
        const target = targets[arc];
        queue[tail] = target;
        tail += 1 - found.bit(target);
        found.add(target);
      }
      work += 1 + past - first;
    }
  }
  search.searchedCount = head;
  search.foundCount = tail;
  return head < tail && tail < graph.stateCount ? head : -1;
}

/** The next state to search, if it has few others beside it; or else -1. */
export function lonelyState(search: Search): i32 {
  return search.foundCount - search.searchedCount <= FEW_STATES ? search.queue[search.searchedCount] : -1;
}

export function guideSearch(search: Search, jumps: Ints): void {
  search.jumps = jumps;
}

/** The number of states that the search found. */
export function reachedCount(search: Search): i32 {
  return search.foundCount;
}

export function queueOf(search: Search): Ints {
  return search.queue;
}

export function searchedCount(search: Search): i32 {
  return search.searchedCount;
}

/** A sweep over the states found: writes their new numbers to `numbers`, where the others are negative. */
export function numberStates(search: Search, numbers: Ints, from: i32, to: i32): void {
  const queue = search.queue;
  for (let state = from; state < to; state++) numbers[queue[state]] = state;
}

/** Sweep 1 of reordering in place, over the same. */
export function measureQueue(search: Search, from: i32, to: i32): void {
  const queue = search.queue;
  const offsets = search.graph.offsets;
  if (search.graph.dense) return;
  for (let state = from; state < to; state++)
    queue[state] = offsets[queue[state] + 1] - offsets[queue[state]];
}

/** Sweep 2, over the same: makes room for their rows. */
export function allotRows(search: Search, from: i32, to: i32): void {
  const copy = search.graph;
  copy.stateCount = search.foundCount;
  copy.arcCount = 0;
  if (copy.dense) return;
  for (let state = from; state < to; state++)
    copy.offsets[state + 1] = copy.offsets[state] + search.queue[state];
}

/** Sweep 3, over a window of the old graph that begins at state `base`: moves each row to its place in `copy`. */
export function placeRows(window: Graph, base: i32, numbers: Ints, copy: Graph, from: i32, to: i32): void {
  const targets = window.targets;
  numbers[-1] = -1;
  for (let arc = window.first(from), past = window.first(to); arc < past; arc++)
    targets[arc] = numbers[targets[arc]];
  for (let first = from; first < to; first += CHUNK) {
    const past = min(first + CHUNK, to);
    if (copy.dense) placeTableRows(window, base, numbers, copy, first, past);
    else placeSortedRows(window, base, numbers, copy, first, past);
  }
  for (let state = from; state < to; state++) {
    if (numbers[base + state] >= 0) copy.labels[numbers[base + state]] = window.labels[state];
  }
}

function placeTableRows(window: Graph, base: i32, numbers: Ints, copy: Graph, from: i32, to: i32): void {
  const oldTargets = window.targets;
  const newTargets = copy.targets;
  const width = window.symbolCount;
  let arcCount = copy.arcCount;
  for (let state = from; state < to; state++)
    newTargets.prefetch(max(numbers[base + state] * width + width - 1, -1));
  for (let state = from; state < to; state++) {
    const number = numbers[base + state];
    if (number < 0) continue;
    for (let arc = state * width, past = arc + width, place = number * width; arc < past; arc++) {
      const target = oldTargets[arc];
      newTargets[place++] = target;
      arcCount += ~target >>> 31;
    }
  }
  copy.arcCount = arcCount;
}

function placeSortedRows(window: Graph, base: i32, numbers: Ints, copy: Graph, from: i32, to: i32): void {
  const oldOffsets = window.offsets;
  const oldSymbols = window.symbols;
  const oldTargets = window.targets;
  const offsets = copy.offsets;
  const symbols = copy.symbols;
  const targets = copy.targets;
  for (let state = from; state < to; state++) offsets.prefetch(max(numbers[base + state], 0));
  for (let state = from; state < to; state++) {
    const last = offsets[max(numbers[base + state] + 1, 0)] - 1;
    symbols.prefetch(last);
    targets.prefetch(last);
  }
  for (let state = from; state < to; state++) {
    const number = numbers[base + state];
    if (number < 0) continue;
    for (
      let arc = oldOffsets[state], past = oldOffsets[state + 1], place = offsets[number];
      arc < past;
      arc++
    ) {
      symbols[place] = oldSymbols[arc];
      targets[place++] = oldTargets[arc];
    }
  }
  copy.arcCount = offsets[copy.stateCount];
}

/** A sweep that gives each state its own number. */
export function numberInOrder(numbers: Ints, from: i32, to: i32): void {
  for (let state = from; state < to; state++) numbers[state] = state;
}

/** Whether neighbouring states mostly have neighbouring targets, as in a product. Passes in any order then hit the cache. */
export function isNumberedLocally(graph: Graph): bool {
  let nearCount = 0;
  for (let i = 0; i < LOCALITY_TRIALS; i++) {
    const state = spread(finish(i + 1), graph.stateCount - 1);
    const choice = i % max(1, graph.first(state + 1) - graph.first(state));
    nearCount += i32(abs(graph.follow(state + 1, choice) - graph.follow(state, choice)) <= NEAR);
  }
  return 4 * nearCount >= 3 * LOCALITY_TRIALS;
}

/** Whether some state of a breadth-first graph lies more than `depth` arcs from state 0. */
export function isDeeperThan(graph: Graph, depth: i32): bool {
  // A layer ends with the highest target of the layer before it.
  let past = 1;
  for (let layer = 0, arc = 0; layer < depth && past < graph.stateCount; layer++) {
    const end = graph.first(past);
    past = max(past, graph.targets.highest(arc, end) + 1);
    arc = end;
  }
  return past < graph.stateCount;
}
