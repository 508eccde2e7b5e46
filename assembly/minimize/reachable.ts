// Copies the reachable part of a graph, numbering its states breadth first in alphabet order. O(n + m).
//
// Every minimizer starts from this copy. Whatever numbering the caller used, chains now lie in sequence
// in memory; and the order in which blocks first occur here is the canonical order of the quotient.
//
// The search, the numbering and the renumbering are separate passes, so that each looks things up at random
// in one array only, which then has the cache to itself.
import { Bits, Ints } from '../memory/arrays';
import { BATCH, CHUNK } from '../structures/batch';
import { Graph } from '../structures/graph';

@final
@unmanaged
export class Search {
  /** The states found so far, in order. */
  queue: Ints;
  found: Bits;
  foundCount: i32 = 0;
  copiedCount: i32 = 0;

  constructor(
    public source: Graph,
    public copy: Graph,
  ) {
    this.queue = Ints.uninitialized(source.stateCount + 1);
    this.found = Bits.empty(source.stateCount);
    this.found.add(-1);
    copy.arcCount = 0;
  }

  /** Copies the rows of some queued states, with their old targets. Returns the end of the last row. */
  @inline copyRows(from: i32, to: i32): i32 {
    const source = this.source;
    const copy = this.copy;
    const queue = this.queue;
    const oldTargets = source.targets;
    const newTargets = copy.targets;
    let next = copy.first(from);
    source.prefetchRows(queue, from, to);
    for (let state = from; state < to; state++) {
      let arc = source.first(queue[state]);
      const past = source.first(queue[state] + 1);
      if (source.dense) {
        for (; arc + 4 <= past; arc += 4, next += 4) newTargets.setFour(next, oldTargets.getFour(arc));
        while (arc < past) newTargets[next++] = oldTargets[arc++];
        continue;
      }
      for (; arc < past; arc++, next++) {
        copy.symbols[next] = source.symbols[arc];
        newTargets[next] = oldTargets[arc];
      }
      copy.offsets[state + 1] = next;
    }
    return next;
  }

  /** Queues the targets of some copied arcs that are new, without a branch that could be mispredicted. */
  @inline discover(first: i32, past: i32): void {
    const targets = this.copy.targets;
    const found = this.found;
    const queue = this.queue;
    let foundCount = this.foundCount;
    for (let arc = first; arc < past; arc++) {
      const target = targets[arc];
      queue[foundCount] = target;
      foundCount += 1 - found.bit(target);
      found.add(target);
    }
    this.foundCount = foundCount;
  }
}

export function newSearch(source: Graph, copy: Graph): Search {
  return new Search(source, copy);
}

/** Makes `state` a start of the search. */
export function addStart(search: Search, state: i32): void {
  search.found.add(state);
  search.queue[search.foundCount++] = state;
}

/** Returns the number of states copied so far, or -1 when all are. */
export function searchOn(search: Search): i32 {
  for (let work = 0; work < BATCH;) {
    const from = search.copiedCount;
    const to = min(from + CHUNK, search.foundCount);
    if (from == to) {
      search.copy.stateCount = to;
      return -1;
    }
    const first = search.copy.first(from);
    const past = search.copyRows(from, to);
    if (search.foundCount < search.source.stateCount) search.discover(first, past);
    search.copiedCount = to;
    work += to - from + past - first;
  }
  return search.copiedCount;
}

/** After the search: copies labels, and writes to `numbers` each found state's number in the copy. */
export function numberStates(search: Search, numbers: Ints, from: i32, to: i32): void {
  const queue = search.queue;
  const oldLabels = search.source.labels;
  const newLabels = search.copy.labels;
  for (let state = from; state < to; state++) newLabels[state] = oldLabels[queue[state]];
  for (let state = from; state < to; state++) numbers[queue[state]] = state;
}

/** The last pass, which also counts the arcs of the copy. */
export function renumberTargets(copy: Graph, numbers: Ints, from: i32, to: i32): void {
  const targets = copy.targets;
  const first = copy.first(from);
  const past = copy.first(to);
  let missing = 0;
  numbers[-1] = -1;
  for (let arc = first; arc < past; arc++) {
    missing += targets[arc] >>> 31;
    targets[arc] = numbers[targets[arc]];
  }
  copy.arcCount += past - first - missing;
}
