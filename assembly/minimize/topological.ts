// Orders states so that every arc points forward, by A. B. Kahn, "Topological sorting of large networks"
// (1962), or finds that there is a cycle. O(n + m). Every state must be reachable from state 0.
import { Ints } from '../memory/arrays';
import { BATCH } from '../structures/batch';
import { Graph } from '../structures/graph';

@final
@unmanaged
export class Ordering {
  /** By state, the arcs into it from states that are not yet in the order. */
  waiting: Ints;
  listed: i32 = 0;
  followed: i32 = 0;

  constructor(
    public graph: Graph,
    public order: Ints,
  ) {
    this.waiting = Ints.filled(graph.stateCount, 0);
  }
}

/** Lists these states as they are numbered. Returns whether their arcs all point forward, as a trie's do. */
export function orderAsNumbered(graph: Graph, order: Ints, from: i32, to: i32): bool {
  for (let state = from; state < to; state++) {
    order[state] = state;
    for (let arc = graph.first(state), past = graph.first(state + 1); arc < past; arc++) {
      // Unsigned, the target of a missing arc lies far ahead.
      if (<u32>graph.targets[arc] <= <u32>state) return false;
    }
  }
  return true;
}

export function newOrdering(graph: Graph, order: Ints): Ordering {
  return new Ordering(graph, order);
}

export function countWaiting(ordering: Ordering, from: i32, to: i32): void {
  const graph = ordering.graph;
  for (let arc = graph.first(from), past = graph.first(to); arc < past; arc++) {
    ordering.waiting.increment(graph.targets[arc]);
  }
}

/** Returns the number of states dealt with so far, or -1 when no more can be. */
export function orderOn(ordering: Ordering): i32 {
  const graph = ordering.graph;
  const waiting = ordering.waiting;
  if (ordering.listed == 0 && waiting[0] == 0) ordering.order[ordering.listed++] = 0;
  for (let work = 0; work < BATCH; work++) {
    if (ordering.followed == ordering.listed) return -1;
    const state = ordering.order[ordering.followed++];
    for (let arc = graph.first(state), past = graph.first(state + 1); arc < past; arc++, work++) {
      const target = graph.targets[arc];
      waiting[target] = waiting[target] - 1;
      if (waiting[target] == 0 && target >= 0) ordering.order[ordering.listed++] = target;
    }
  }
  return ordering.followed;
}

export function orderedCount(ordering: Ordering): i32 {
  return ordering.listed;
}

/** A state on a cycle. Each state still waiting has a waiting predecessor, so n steps back end on one. */
export function stateOnCycle(ordering: Ordering): i32 {
  const graph = ordering.graph;
  const predecessors = Ints.uninitialized(graph.stateCount);
  let found = 0;
  for (let state = 0; state < graph.stateCount; state++) {
    if (ordering.waiting[state] == 0) continue;
    found = state;
    for (let arc = graph.first(state); arc < graph.first(state + 1); arc++)
      predecessors[graph.targets[arc]] = state;
  }
  for (let step = 0; step < graph.stateCount; step++) found = predecessors[found];
  return found;
}
