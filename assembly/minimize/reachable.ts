// Copies the reachable part of a graph, numbering its states breadth first in alphabet order. O(n + m).
//
// Every minimizer starts from this copy. Whatever numbering the caller used, chains now lie in sequence
// in memory; and the order in which blocks first occur here is the canonical order of the quotient.
import { Ints } from '../memory/arrays';
import { BATCH, CHUNK } from '../structures/batch';
import { Graph } from '../structures/graph';

/** The number of a state that no word reaches. It differs from -1, the dead state. */
const UNREACHED = -2;

@final
@unmanaged
export class Search {
  /** The states found so far, in order. */
  queue: Ints;
  foundCount: i32 = 0;
  copiedCount: i32 = 0;

  constructor(
    public source: Graph,
    public copy: Graph,
    /** Receives each state's number in the copy. */
    public numbers: Ints,
  ) {
    this.queue = Ints.uninitialized(source.stateCount + 1);
    numbers.fill(UNREACHED, 0, source.stateCount);
    numbers[-1] = -1;
    copy.arcCount = 0;
  }

  /** Copies the rows of some queued states, with their old targets. Returns the end of the last row. */
  @inline copyRows(from: i32, to: i32): i32 {
    const source = this.source;
    const copy = this.copy;
    const oldTargets = source.targets;
    const newTargets = copy.targets;
    let next = copy.first(from);
    for (let state = from; state < to; state++) {
      const old = this.queue[state];
      copy.labels[state] = source.labels[old];
      let arc = source.first(old);
      const past = source.first(old + 1);
      if (source.dense) {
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

  /** Renumbers the targets of some arcs and queues the new ones. No branch here waits for memory. */
  @inline renumber(first: i32, past: i32): void {
    const targets = this.copy.targets;
    const numbers = this.numbers;
    const queue = this.queue;
    let foundCount = this.foundCount;
    let missing = 0;
    for (let arc = first; arc < past; arc++) {
      const old = targets[arc];
      const isNew = i32(numbers[old] == UNREACHED);
      const number = numbers[old] + (-isNew & (foundCount - UNREACHED));
      numbers[old] = number;
      targets[arc] = number;
      queue[foundCount] = old;
      foundCount += isNew;
      missing += old >>> 31;
    }
    this.foundCount = foundCount;
    this.copy.arcCount += past - first - missing;
  }
}

export function newSearch(source: Graph, copy: Graph, numbers: Ints): Search {
  return new Search(source, copy, numbers);
}

/** Makes `state` a start of the search. */
export function addStart(search: Search, state: i32): void {
  search.numbers[state] = search.foundCount;
  search.queue[search.foundCount++] = state;
}

/** Returns the number of states copied so far, or -1 when the copy is whole. */
export function searchOn(search: Search): i32 {
  for (let work = 0; work < BATCH; ) {
    const from = search.copiedCount;
    const to = min(from + CHUNK, search.foundCount);
    if (from == to) {
      search.copy.stateCount = to;
      return -1;
    }
    const first = search.copy.first(from);
    const past = search.copyRows(from, to);
    search.renumber(first, past);
    search.copiedCount = to;
    work += to - from + past - first;
  }
  return search.copiedCount;
}
