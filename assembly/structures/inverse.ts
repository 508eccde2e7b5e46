// The arcs of a graph, listed by target. Built by counting sort in three sweeps, in O(n + m).
import { Ints, Records } from '../memory/arrays';
import { Bits } from './bits';
import { Graph } from './graph';

@final
@unmanaged
export class InArc {
  source: i32;
  symbol: i32;
}

/** The arcs into `state` are `arcs[offsets[state]..offsets[state + 1] - 1]`. */
@final
@unmanaged
export class Inverse {
  offsets: Ints;
  arcs: Records<InArc>;
  arcCount: i32 = 0;

  constructor(
    public graph: Graph,
    /** The states whose outgoing arcs are left out. */
    public skipped: Bits,
  ) {
    this.offsets = Ints.filled(graph.stateCount + 1, 0);
    this.arcs = Records.uninitialized<InArc>(graph.arcCount);
  }

  /** Prefetches the arcs into `states[first..past-1]`. */
  @inline prefetch(states: Ints, first: i32, past: i32): void {
    const offsets = this.offsets;
    const arcs = this.arcs;
    offsets.prefetchEach(states, first, past);
    for (let i = first; i < past; i++) arcs.prefetch(offsets[states[i] + 1] - 1);
  }
}

export function newInverse(graph: Graph, skipped: Bits): Inverse {
  return new Inverse(graph, skipped);
}

/** Sweep 1: `offsets[target + 1]` counts the arcs into `target`. `graph` may be a window that begins at `base`. */
export function countInArcs(inverse: Inverse, graph: Graph, base: i32, from: i32, to: i32): void {
  const targets = graph.targets;
  const offsets = inverse.offsets;
  for (let state = from; state < to; state++) {
    if (inverse.skipped.has(base + state)) continue;
    for (let arc = graph.first(state), past = graph.first(state + 1); arc < past; arc++) {
      offsets.increment(targets[arc] + 1);
    }
  }
  offsets[0] = 0; // It has counted the missing arcs.
}

/** Sweep 2: `offsets[target + 1]` is where the arcs into `target` begin. */
export function allotInArcs(inverse: Inverse, from: i32, to: i32): void {
  const offsets = inverse.offsets;
  let total = inverse.arcCount;
  for (let state = from; state < to; state++) {
    const count = offsets[state + 1];
    offsets[state + 1] = total;
    total += count;
  }
  inverse.arcCount = total;
}

/** Sweep 3: placing the arcs moves `offsets[target + 1]` to where they end. */
export function placeInArcs(inverse: Inverse, graph: Graph, base: i32, from: i32, to: i32): void {
  const targets = graph.targets;
  const offsets = inverse.offsets;
  const arcs = inverse.arcs;
  for (let state = from; state < to; state++) {
    if (inverse.skipped.has(base + state)) continue;
    const first = graph.first(state);
    for (let arc = first, past = graph.first(state + 1); arc < past; arc++) {
      if (targets[arc] < 0) continue;
      const inArc = arcs[offsets.increment(targets[arc] + 1)];
      inArc.source = base + state;
      inArc.symbol = graph.symbolOf(arc, first);
    }
  }
}
