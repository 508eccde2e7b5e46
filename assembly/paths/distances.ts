// By state, the length of the shortest word that is accepted from it, or -1: a breadth-first search backwards
// from the accepting states. Epsilon arcs cost nothing, so they are followed before any other. O(n + m).
import { Ints } from '../memory/arrays';
import { BATCH, CHUNK } from '../structures/batch';
import { EPSILON } from '../structures/graph';
import { Inverse } from '../structures/inverse';

@final
@unmanaged
export class DistanceSearch {
  queue: Ints;
  queued: i32 = 0;
  /** How many of the queued states have had their epsilon arcs followed, and their other arcs. */
  closed: i32 = 0;
  searched: i32 = 0;

  constructor(
    public inverse: Inverse,
    public distances: Ints,
  ) {
    this.queue = Ints.uninitialized(inverse.graph.stateCount);
  }

  /** Queues the new sources of the arcs into `state` that read `length` symbols. Returns the work done. */
  @inline followBack(state: i32, length: i32): i32 {
    const inverse = this.inverse;
    const distances = this.distances;
    for (let arc = inverse.offsets[state]; arc < inverse.offsets[state + 1]; arc++) {
      const source = inverse.sourceOf(arc);
      if (distances[source] >= 0 || i32(inverse.symbolOf(arc) != EPSILON) != length) continue;
      distances[source] = distances[state] + length;
      this.queue[this.queued++] = source;
    }
    return 1 + inverse.offsets[state + 1] - inverse.offsets[state];
  }
}

export function newDistanceSearch(inverse: Inverse, distances: Ints): DistanceSearch {
  return new DistanceSearch(inverse, distances);
}

/** The sweep before the search. */
export function queueAccepting(search: DistanceSearch, from: i32, to: i32): void {
  for (let state = from; state < to; state++) {
    const accepts = search.inverse.graph.labels[state] != 0;
    search.distances[state] = accepts ? 0 : -1;
    if (accepts) search.queue[search.queued++] = state;
  }
}

/** Returns the number of states searched so far, or -1 at the end. */
export function searchDistancesOn(search: DistanceSearch): i32 {
  for (let work = 0; work < BATCH;) {
    if (search.searched == search.queued) return -1;
    if (search.closed < search.queued && !search.inverse.graph.dense) {
      work += search.followBack(search.queue[search.closed++], 0);
      continue;
    }
    if (search.searched % CHUNK == 0)
      search.inverse.prefetch(search.queue, search.searched, min(search.searched + CHUNK, search.queued));
    work += search.followBack(search.queue[search.searched++], 1);
  }
  return search.searched;
}
