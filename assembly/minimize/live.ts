// Finds the live states: those from which some word is accepted.
//
// A pass makes every state live that has a live target. In a breadth-first numbering most arcs of a long
// path point forward, so a few passes from the last state to the first settle most automata, with no need
// for inverse arcs. The caller bounds the passes and finishes with a backward search, in O(n + m).
import { Ints } from '../memory/arrays';
import { Bits } from '../structures/bits';
import { BATCH, CHUNK } from '../structures/batch';
import { Graph } from '../structures/graph';
import { Inverse } from '../structures/inverse';

@final
@unmanaged
export class Liveness {
  live: Bits;
  /** In the passes, the states not known to be live. In the search, its queue. */
  list: Ints;
  listed: i32 = 0;
  searched: i32 = 0;

  constructor(public graph: Graph) {
    this.live = Bits.empty(graph.stateCount);
    this.list = Ints.uninitialized(graph.stateCount + 1);
  }
}

export function newLiveness(graph: Graph): Liveness {
  return new Liveness(graph);
}

export function liveOf(liveness: Liveness): Bits {
  return liveness.live;
}

/** Ends a pass. Returns the number of states that it left on the list. */
export function endLivePass(liveness: Liveness): i32 {
  const listed = liveness.listed;
  liveness.listed = 0;
  return listed;
}

/** The first pass: accepting states are live, and the others are listed, last first. */
export function listRejecting(liveness: Liveness, from: i32, to: i32): void {
  const labels = liveness.graph.labels;
  const last = liveness.graph.stateCount - 1;
  const live = liveness.live;
  const list = liveness.list;
  let listed = liveness.listed;
  for (let state = last - from; state > last - to; state--) {
    const accepts = i32(labels[state] != 0);
    live.addIf(state, accepts);
    list[listed] = state;
    listed += 1 - accepts;
  }
  liveness.listed = listed;
}

/** A later pass, over the list. */
export function passLive(liveness: Liveness, from: i32, to: i32): void {
  const graph = liveness.graph;
  const targets = graph.targets;
  const live = liveness.live;
  const list = liveness.list;
  let listed = liveness.listed;
  for (let i = from; i < to; i++) {
    const state = list[i];
    let isLive = 0;
    for (let arc = graph.first(state), past = graph.first(state + 1); arc < past; arc++) {
      isLive |= live.bit(targets[arc]);
    }
    live.addIf(state, isLive);
    list[listed] = state;
    listed += 1 - isLive;
  }
  liveness.listed = listed;
}

/** Starts the backward search from the states known to be live. */
export function queueLive(liveness: Liveness, from: i32, to: i32): void {
  for (let state = from; state < to; state++) {
    if (liveness.live.has(state)) liveness.list[liveness.listed++] = state;
  }
}

/** Returns the number of states searched so far, or -1 at the end. */
export function searchLiveOn(liveness: Liveness, inverse: Inverse): i32 {
  const live = liveness.live;
  const list = liveness.list;
  for (let work = 0; work < BATCH;) {
    let listed = liveness.listed;
    const past = min(liveness.searched + CHUNK, listed);
    if (liveness.searched == past) return -1;
    inverse.prefetch(list, liveness.searched, past);
    for (let i = liveness.searched; i < past; i++, work++) {
      for (let arc = inverse.offsets[list[i]], end = inverse.offsets[list[i] + 1]; arc < end; arc++, work++) {
        const source = inverse.sourceOf(arc);
        list[listed] = source;
        listed += 1 - live.bit(source);
        live.add(source);
      }
    }
    liveness.searched = past;
    liveness.listed = listed;
  }
  return liveness.searched;
}

/** The blocks whose quotient is the live part: each live state alone, and the dead ones in block -1. */
export function blocksOfLive(liveness: Liveness, blockOf: Ints, from: i32, to: i32): void {
  for (let state = from; state < to; state++) blockOf[state] = liveness.live.has(state) ? state : -1;
}

/** A state among these, in a complete graph, that rejects and only loops. Or -1. */
export function findSink(graph: Graph, from: i32, to: i32): i32 {
  const targets = graph.targets;
  const width = graph.symbolCount;
  for (let state = from, past = (from + 1) * width; state < to; state++, past += width) {
    if (targets[past - 1] != state && width > 0) continue;
    let arc = past - width;
    while (arc < past && targets[arc] == state) arc++;
    if (arc == past && graph.labels[state] == 0) return state;
  }
  return -1;
}
