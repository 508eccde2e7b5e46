// The subset construction (M. Rabin and D. Scott, 1959), breadth first from the start sets. The empty set is
// left out, so the result may be partial. Expected time is linear in the moves of the members of all sets.
import { BATCH, CHUNK } from '../structures/batch';
import { Graph, graphOver } from '../structures/graph';
import { Vector } from '../structures/vector';
import { Subsets } from './subsets';

/** The moves of an NFA with up to this many states stay in the cache. */
const CACHED_STATES = 1 << 12;
/** Growing a vector copies it, so they start with room for twice the NFA's states and arcs, counted up to this. */
const MOST_EXPECTED = 1 << 18;
/** In time, writing a word of a successor is about so many moves, and looking a successor up so many. */
const WORD_COST = 10;
const ARC_COST = 20;

@final
@unmanaged
export class Determinization {
  labels: Vector = new Vector();
  offsets: Vector = new Vector();
  /** The sets before this one need no prefetching. It starts past the start sets, which alone may be empty. */
  prefetched: i32;

  constructor(public subsets: Subsets) {
    const graph = subsets.moves.graph;
    this.prefetched = graph.stateCount > CACHED_STATES ? subsets.sets.count : i32.MAX_VALUE;
    const setCount = 2 * min(graph.stateCount, MOST_EXPECTED);
    subsets.reserve(setCount, 2 * min(graph.arcCount, MOST_EXPECTED));
    this.labels.reserve(setCount);
    this.offsets.reserve(setCount);
    this.offsets.push(0);
  }
}

export function newDeterminization(subsets: Subsets): Determinization {
  return new Determinization(subsets);
}

/** Returns the number of sets expanded so far, or -1 when all are. */
export function determinizeOn(determinization: Determinization): i32 {
  const subsets = determinization.subsets;
  const labels = determinization.labels;
  for (const enough = subsets.work + BATCH; subsets.work < enough; subsets.flush()) {
    const known = subsets.sets.count;
    if (labels.length == known) return -1;
    while (
      labels.length < known &&
      subsets.symbols.length - subsets.targets.length < CHUNK &&
      subsets.work < enough
    ) {
      if (labels.length == determinization.prefetched) {
        determinization.prefetched = min(labels.length + CHUNK, known);
        subsets.prefetch(labels.length, determinization.prefetched);
      }
      labels.push(subsets.expand(labels.length));
      determinization.offsets.push(subsets.symbols.length);
    }
  }
  return labels.length;
}

/** The time that the construction has taken, counted in moves. */
export function costSoFar(determinization: Determinization): f64 {
  const subsets = determinization.subsets;
  return <f64>(subsets.work + WORD_COST * subsets.wordCount + ARC_COST * <i64>subsets.symbols.length);
}

/** The members of the sets that wait, for each member of those that have been expanded. */
export function backlog(determinization: Determinization): f64 {
  const subsets = determinization.subsets;
  return (
    <f64>(subsets.memberCount - subsets.expandedMemberCount) / <f64>max<i64>(1, subsets.expandedMemberCount)
  );
}

/** The states of the NFA that are in some set, and as many of its arcs as fall to them on average. */
export function sizeReached(determinization: Determinization): f64 {
  const graph = determinization.subsets.moves.graph;
  return determinization.subsets.reachedCount * (1 + <f64>graph.arcCount / max(1, graph.stateCount));
}

export function determinized(determinization: Determinization): Graph {
  const subsets = determinization.subsets;
  const symbolCount = subsets.moves.graph.symbolCount;
  return graphOver(
    symbolCount,
    determinization.labels,
    determinization.offsets,
    subsets.symbols,
    subsets.targets,
  );
}
