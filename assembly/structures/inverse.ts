// The arcs of a graph, listed by target. Built by counting sort in three sweeps, in O(n + m).
import { Ints } from '../memory/arrays';
import { Bits } from './bits';
import { EPSILON, Graph } from './graph';

/** The arcs into `state` are `offsets[state]..offsets[state + 1] - 1`. */
@final
@unmanaged
export class Inverse {
  offsets: Ints;
  arcCount: i32 = 0;
  /** An arc takes one word, with its symbol in the low bits. If that is too little, its symbol takes a second. */
  private words: Ints;
  private extraWords: i32;
  private symbolBits: i32;
  private symbolMask: i32;

  constructor(
    public graph: Graph,
    /** The states whose outgoing arcs are left out, if any. */
    public skipped: Bits | null,
  ) {
    const symbolBits = 32 - clz(graph.symbolCount);
    const fits = symbolBits <= clz(graph.stateCount);
    this.extraWords = i32(!fits);
    this.symbolBits = fits ? symbolBits : 0;
    this.symbolMask = fits ? (1 << symbolBits) - 1 : -1;
    this.offsets = Ints.filled(graph.stateCount + 1, 0);
    this.words = Ints.uninitialized((<i64>graph.arcCount) << i64(!fits));
  }

  @inline sourceOf(arc: i32): i32 {
    return this.words[arc << this.extraWords] >>> this.symbolBits;
  }

  @inline symbolOf(arc: i32): i32 {
    return (this.words[(arc << this.extraWords) + this.extraWords] & this.symbolMask) + EPSILON;
  }

  /** The third sweep, over states of `graph`, which may be a window that begins at `base`. */
  @inline place(graph: Graph, base: i32, from: i32, to: i32): void {
    const targets = graph.targets;
    const offsets = this.offsets;
    const words = this.words;
    const symbolBits = this.symbolBits;
    if (graph.dense && this.extraWords == 0 && !this.skipped) {
      const width = graph.symbolCount;
      for (let state = from, arc = from * width; state < to; state++) {
        for (
          let word = ((base + state) << symbolBits) - EPSILON, past = arc + width;
          arc < past;
          arc++, word++
        ) {
          const target = targets[arc];
          if (target >= 0) words[offsets.increment(target + 1)] = word;
        }
      }
      return;
    }
    for (let state = from; state < to; state++) {
      if (this.skips(base + state)) continue;
      const first = graph.first(state);
      for (let arc = first, past = graph.first(state + 1); arc < past; arc++) {
        if (targets[arc] < 0) continue;
        const place = offsets.increment(targets[arc] + 1);
        const symbol = graph.symbolOf(arc, first) - EPSILON;
        if (this.extraWords == 0) words[place] = ((base + state) << symbolBits) | symbol;
        else {
          words[2 * place] = base + state;
          words[2 * place + 1] = symbol;
        }
      }
    }
  }

  @inline skips(state: i32): bool {
    const skipped = this.skipped;
    return skipped != null && skipped.has(state);
  }

  /** Prefetches the arcs into `states[first..past-1]`. */
  @inline prefetch(states: Ints, first: i32, past: i32): void {
    const offsets = this.offsets;
    const words = this.words;
    const extraWords = this.extraWords;
    offsets.prefetchEach(states, first, past);
    for (let i = first; i < past; i++) words.prefetch((offsets[states[i] + 1] << extraWords) - 1);
  }
}

export function newInverse(graph: Graph, skipped: Bits | null): Inverse {
  return new Inverse(graph, skipped);
}

/** Sweep 1: `offsets[target + 1]` counts the arcs into `target`. `graph` may be a window that begins at `base`. */
export function countInArcs(inverse: Inverse, graph: Graph, base: i32, from: i32, to: i32): void {
  const targets = graph.targets;
  const offsets = inverse.offsets;
  // Where no state is skipped, all the rows are one run.
  const step = inverse.skipped ? 1 : to - from;
  for (let state = from; state < to; state += step) {
    if (inverse.skips(base + state)) continue;
    for (let arc = graph.first(state), past = graph.first(state + step); arc < past; arc++) {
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
  inverse.place(graph, base, from, to);
}

export function inArcCountOf(inverse: Inverse): i32 {
  return inverse.arcCount;
}
