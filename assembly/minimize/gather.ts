// Copies the rows of the states that a search has found into a second graph, in the order found. O(n + m).
//
// Fetching a row is what a search waits for, and any thread can fetch any row. So the search's frontier is copied
// first. One thread then reads the copies in sequence, and finds the new states in the very order of a plain search.
import { Ints } from '../memory/arrays';
import { CHUNK } from '../structures/batch';
import { Graph } from '../structures/graph';
import { Search } from './reachable';

/** Sweep 1, over states found, for sorted rows only: the lengths of their rows. */
export function measureRows(search: Search, copy: Graph, from: i32, to: i32): void {
  const offsets = search.graph.offsets;
  const queue = search.queue;
  for (let state = from; state < to; state++)
    copy.offsets[state + 1] = offsets[queue[state] + 1] - offsets[queue[state]];
}

/** Sweep 2, likewise, in order. */
export function sumOffsets(copy: Graph, from: i32, to: i32): void {
  const offsets = copy.offsets;
  for (let state = from; state < to; state++) offsets[state + 1] = offsets[state] + offsets[state + 1];
}

/** Sweep 3. The targets keep their old numbers. */
export function gatherRows(search: Search, copy: Graph, from: i32, to: i32): void {
  const graph = search.graph;
  const queue = search.queue;
  const oldTargets = graph.targets;
  const targets = copy.targets;
  for (let state = from, place = copy.first(from); state < to;) {
    const end = min(state + CHUNK, to);
    graph.prefetchStates(queue, state, end);
    for (; state < end; state++) {
      copy.labels[state] = graph.labels[queue[state]];
      for (let arc = graph.first(queue[state]), past = graph.first(queue[state] + 1); arc < past; arc++) {
        if (!graph.dense) copy.symbols[place] = graph.symbols[arc];
        targets[place++] = oldTargets[arc];
      }
    }
  }
}

/** Searches on from the next states, in order, by their gathered rows. */
export function searchGathered(search: Search, copy: Graph, from: i32, to: i32): void {
  const targets = copy.targets;
  const queue = search.queue;
  const found = search.found;
  let tail = search.foundCount;
  search.searchedCount = to;
  if (tail == search.graph.stateCount) return;
  // Near the end hardly any target is new, and a branch on that is well predicted.
  const isLate = search.graph.stateCount - tail < tail >> 4;
  for (let arc = copy.first(from), past = copy.first(to); arc < past; arc++) {
    const target = targets[arc];
    if (isLate && found.has(target)) continue;
    queue[tail] = target;
    tail += 1 - found.bit(target);
    found.add(target);
  }
  search.foundCount = tail;
}

/** The last sweep, once the states have their `numbers`. */
export function renumberTargets(copy: Graph, numbers: Ints, from: i32, to: i32): void {
  const targets = copy.targets;
  numbers[-1] = -1;
  for (let arc = copy.first(from), past = copy.first(to); arc < past; arc++)
    targets[arc] = numbers[targets[arc]];
}

/** Cuts `copy` down to the states found. Returns whether its arcs are yet to be counted. */
export function fitCopy(search: Search, copy: Graph): bool {
  const graph = search.graph;
  const areCounted = !graph.dense || graph.arcCount == graph.first(graph.stateCount);
  copy.stateCount = search.foundCount;
  copy.arcCount = areCounted ? copy.first(copy.stateCount) : 0;
  return !areCounted;
}

export function countArcs(copy: Graph, from: i32, to: i32): void {
  let count = 0;
  for (let arc = copy.first(from), past = copy.first(to); arc < past; arc++)
    count += i32(copy.targets[arc] >= 0);
  copy.arcCount += count;
}
