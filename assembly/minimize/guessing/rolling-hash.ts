// Along a chain or a cycle, a Moore round sees only one state further. This pass sees the whole way, in O(n).
//
// Each state follows one arc, chosen by its symbols alone, and so lies on an endless path. Its new signature is
// the rolling hash (R. Karp and M. Rabin, 1987) of the old ones on that path: h(s) = old(s) + X h(next(s)), modulo a
// prime. Around a cycle of length L that is one equation, h = sum + Xᴸ h, and every other state follows from its
// successor. The hash depends on the sequence alone, not on where it starts to repeat, so equivalent states keep
// equal signatures.
//
// Walking the paths would miss the cache at every step. But in a breadth-first graph most arcs point forward, so a
// sweep from the last state compresses each path up to its first backward arc: h(s) = sum + Xᵈ h(anchor). Only the
// anchors are then walked.
import { Ints } from '../../memory/arrays';
import { Bits } from '../../structures/bits';
import { BATCH } from '../../structures/batch';
import { Graph } from '../../structures/graph';
import { finish } from '../../structures/hash';

const PRIME: i64 = 0x7fffffff;
/** A primitive root (G. Fishman and L. Moore, 1986), so that Xᴸ is never 1. */
const X: i64 = 950706376;
/** There are few lengths of cycles, so the inverses that they need are kept in a cache of this size. */
const CACHE_SIZE = 256;

/** For a product of two remainders, plus one more. */
function remainder(value: i64): i64 {
  const folded = (value & PRIME) + (value >> 31);
  return select(folded - PRIME, folded, folded >= PRIME);
}

/** By Fermat's little theorem. */
function inverse(value: i64): i64 {
  let result: i64 = 1;
  for (let exponent = PRIME - 2; exponent > 0; exponent >>= 1, value = remainder(value * value)) {
    if (exponent & 1) result = remainder(result * value);
  }
  return result;
}

/** A walk can visit all states, so each stage of its work can be left and resumed. */
enum Stage {
  Follow,
  CloseCycle,
  Unwind,
}

@final
@unmanaged
export class RollingHash {
  /** By state, the h(s) = signatures[s] + powers[s] h(anchors[s]) of its compressed path. Anchor -1: h(s) is known. */
  powers: Ints;
  /** The anchors of the current walk, and those of all walks so far. */
  walk: Ints;
  seen: Bits;
  stage: Stage = Stage.Follow;
  /** The states before this one have their hashes. */
  root: i32 = 0;
  /** The length of the walk, and the state after it. */
  depth: i32 = 0;
  next: i32 = 0;
  /** While a cycle is closed: from which place of the walk on it has been summed, and X to the length of that. */
  cursor: i32 = 0;
  power: i64 = 1;
  hash: i64 = 0;
  /** Pairs of a number and its inverse. */
  inverses: Ints = Ints.filled(2 * CACHE_SIZE, 0);

  constructor(
    public graph: Graph,
    public signatures: Ints,
    public anchors: Ints,
  ) {
    this.powers = Ints.uninitialized(graph.stateCount);
    this.walk = Ints.uninitialized(graph.stateCount);
    this.seen = Bits.empty(graph.stateCount);
  }

  /** The hash of `state`, given that of its anchor. */
  @inline extend(state: i32, hash: i64): i64 {
    return remainder(hash * this.powers[state] + this.signatures[state]);
  }

  @inline settle(state: i32, hash: i64): void {
    this.signatures[state] = <i32>hash;
    this.anchors[state] = -1;
  }

  /** Lengthens the walk until it meets a known hash, or itself. Returns the work done, as the other stages do. */
  @inline follow(): i32 {
    const start = this.depth;
    let state = this.next;
    for (; this.anchors[state] >= 0 && !this.seen.has(state); state = this.anchors[state]) {
      if (this.depth - start == BATCH) break;
      this.seen.add(state);
      this.walk[this.depth++] = state;
    }
    this.next = state;
    this.cursor = this.depth;
    this.power = 1;
    this.hash = this.anchors[state] < 0 ? this.signatures[state] : 0;
    if (this.anchors[state] < 0) this.stage = Stage.Unwind;
    else if (this.seen.has(state)) this.stage = Stage.CloseCycle;
    return this.depth - start;
  }

  /** The walk has met itself at `next`. Finds the hash of that state. */
  @inline closeCycle(): i32 {
    const start = this.cursor;
    let state = -1;
    while (state != this.next) {
      if (start - this.cursor == BATCH) return BATCH;
      state = this.walk[--this.cursor];
      this.hash = this.extend(state, this.hash);
      this.power = remainder(this.power * this.powers[state]);
    }
    const divisor = <i32>(PRIME + 1 - this.power);
    const slot = 2 * (divisor & (CACHE_SIZE - 1));
    if (this.inverses[slot] != divisor) this.inverses[slot + 1] = <i32>inverse(divisor);
    this.inverses[slot] = divisor;
    this.hash = remainder(this.hash * this.inverses[slot + 1]);
    this.stage = Stage.Unwind;
    return start - this.cursor;
  }

  /** Gives the states of the walk their hashes, last first. */
  @inline unwind(): i32 {
    const count = min(this.depth, BATCH);
    for (let i = 0; i < count; i++) {
      const state = this.walk[--this.depth];
      this.hash = this.extend(state, this.hash);
      this.settle(state, this.hash);
    }
    if (this.depth == 0) this.stage = Stage.Follow;
    return count;
  }
}

/** It changes `signatures` in place, and needs `spare` for room. */
export function newRollingHash(graph: Graph, signatures: Ints, spare: Ints): RollingHash {
  return new RollingHash(graph, signatures, spare);
}

export function beginRolling(rolling: RollingHash): void {
  rolling.root = 0;
  rolling.seen.clear(rolling.graph.stateCount);
}

/** The sweep, counted from the last state. `choice` says which arc of a row to follow. */
export function compressPaths(rolling: RollingHash, choice: i32, from: i32, to: i32): void {
  const graph = rolling.graph;
  const sums = rolling.signatures;
  const powers = rolling.powers;
  const anchors = rolling.anchors;
  for (let state = graph.stateCount - 1 - from, end = graph.stateCount - to; state >= end; state--) {
    const next = graph.follow(state, choice);
    const own = <i64>(finish(sums[state]) >>> 1);
    const isForward = next > state;
    sums[state] = <i32>remainder(isForward ? own + X * sums[next] : own);
    powers[state] = <i32>(isForward ? remainder(X * powers[next]) : X);
    anchors[state] = isForward ? anchors[next] : next;
  }
}

/** Returns how many states are known to have their hashes, or -1 when all do. */
export function rollOn(rolling: RollingHash): i32 {
  const anchors = rolling.anchors;
  for (let work = 0; work < BATCH;) {
    if (rolling.depth == 0) {
      // Most states need no walk, as their anchors are settled.
      let root = rolling.root;
      for (const end = min(root + BATCH, rolling.graph.stateCount); root < end; root++, work++) {
        const anchor = anchors[root];
        if (anchor < 0) continue;
        if (anchors[anchor] >= 0) break;
        rolling.settle(root, rolling.extend(root, rolling.signatures[anchor]));
      }
      if (root == rolling.graph.stateCount) return -1;
      rolling.next = rolling.root = root;
    }
    if (rolling.stage == Stage.Follow) work += rolling.follow();
    if (rolling.stage == Stage.CloseCycle) work += rolling.closeCycle();
    if (rolling.stage == Stage.Unwind) work += rolling.unwind();
  }
  return rolling.root;
}
