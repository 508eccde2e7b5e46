// Groups states by their shortest ways to a rare label. O(n + m).
//
// A search goes backward from the states that lack the common label, a layer at a time. Equivalent states lie in one
// layer, and have arcs on the same symbols into the same blocks of the layer before. So each layer is grouped by a hash
// of those arcs, as in Revuz's algorithm, and the table that this takes stays in the cache.
//
// However deep the automaton, that is one pass. Other arcs are not looked at, so the blocks may be too large.
import { Ints } from '../../memory/arrays';
import { BATCH, CHUNK } from '../../structures/batch';
import { Graph } from '../../structures/graph';
import { finish, mix, spread } from '../../structures/hash';
import { HashTable } from '../../structures/hash-table';
import { Inverse } from '../../structures/inverse';

const SAMPLE_SIZE = 256;
const MOST_OUTLIERS = 4;
const MOST_RESTARTED = 64;
const WALK_LENGTH = 1 << 10;
/** The arcs into a smaller layer mostly share their cache lines with those of the layer before. */
const CACHED_LAYER = 1 << 11;
/** Larger layers have no table in the cache to gain by. */
const LARGEST_RESET = 1 << 20;

/**
 * What `blockOf` holds for a state that the search has not met. One that it has met has a hash, which is negative and
 * even, until its layer is grouped.
 */
const UNMET = -1;
const SIGN = i32.MIN_VALUE;

function sampledState(graph: Graph, index: i32): i32 {
  return spread(finish(index + 1), graph.stateCount);
}

/** The label of nearly all states of a sample, or -1 if there is none. */
export function commonLabel(graph: Graph): i32 {
  for (let candidate = 0; candidate <= MOST_OUTLIERS; candidate++) {
    const label = graph.labels[sampledState(graph, candidate)];
    let outliers = 0;
    for (let i = 0; i < SAMPLE_SIZE && outliers <= MOST_OUTLIERS; i++)
      outliers += i32(graph.labels[sampledState(graph, i)] != label);
    if (outliers <= MOST_OUTLIERS) return label;
  }
  return -1;
}

@final
@unmanaged
export class Layers {
  /** The states met, layer after layer. The current layer is `queue[first..past-1]`. */
  queue: Ints;
  metCount: i32 = 0;
  rareCount: i32 = 0;
  first: i32 = 0;
  past: i32 = 0;
  /** How far the layer has been grouped, and then how far the arcs into it have been followed. */
  grouped: i32 = 0;
  followed: i32 = 0;
  table: HashTable = new HashTable(0);
  blockCount: i32 = 0;
  /** The first of the states that the search never met. */
  unmetLeader: i32 = -1;

  constructor(
    public inverse: Inverse,
    public blockOf: Ints,
  ) {
    this.queue = Ints.uninitialized(inverse.graph.stateCount + 1);
  }

  /** Only the first layer has several labels. */
  @inline same(p: i32, q: i32): bool {
    return this.first > 0 || this.inverse.graph.labels[p] == this.inverse.graph.labels[q];
  }

  @inline beginLayer(): void {
    this.first = this.past;
    this.past = this.metCount;
    if (this.past - this.first > 1) this.table.reset(min(this.past - this.first, LARGEST_RESET));
  }

  /** Names each state's block after the first of the layer with its hash. */
  @inline group(from: i32, to: i32): void {
    const blockOf = this.blockOf;
    const queue = this.queue;
    const table = this.table;
    if (this.past - this.first == 1) {
      blockOf[queue[from]] = queue[from];
      this.blockCount++;
      return;
    }
    const before = table.count;
    for (let i = from; i < to; i++)
      blockOf[queue[i]] = table.intern<Layers>(this, queue[i], blockOf[queue[i]] << 1);
    this.blockCount += table.count - before;
  }

  /** Adds each arc into these states to the hash of its source, if that is in the next layer. Returns the work done. */
  @inline follow(from: i32, to: i32): i32 {
    const blockOf = this.blockOf;
    const queue = this.queue;
    const inverse = this.inverse;
    const offsets = inverse.offsets;
    const seed = this.table.seed;
    let metCount = this.metCount;
    let work = to - from;
    if (this.past - this.first > CACHED_LAYER) inverse.prefetch(queue, from, to);
    for (let i = from; i < to; i++) {
      const state = queue[i];
      const block = mix(blockOf[state] ^ seed, 0);
      const first = offsets[state];
      const past = offsets[state + 1];
      work += past - first;
      for (let arc = first; arc < past; arc++) {
        const source = inverse.sourceOf(arc);
        const hash = blockOf[source];
        if (hash >= 0) continue;
        blockOf[source] = ((hash & ~1) + (mix(block + inverse.symbolOf(arc), 0) << 1)) | SIGN;
        queue[metCount] = source;
        metCount += hash & 1;
      }
    }
    this.metCount = metCount;
    return work;
  }
}

export function newLayers(inverse: Inverse, blockOf: Ints): Layers {
  return new Layers(inverse, blockOf);
}

/** The sweep before the search: the states that lack the `common` label are the first layer. */
export function listRare(layers: Layers, common: i32, from: i32, to: i32): void {
  const labels = layers.inverse.graph.labels;
  layers.blockOf.fill(UNMET, from, to);
  for (let state = labels.skip(common, from, to); state < to; state = labels.skip(common, state + 1, to)) {
    layers.queue[layers.metCount++] = state;
    layers.blockOf[state] = (finish(labels[state] ^ layers.table.seed) & ~1) | SIGN;
  }
  layers.rareCount = layers.metCount;
}

/** Returns the number of states dealt with so far, or -1 at the end. */
export function groupLayersOn(layers: Layers): i32 {
  for (let work = 0; work < BATCH;) {
    if (layers.followed == layers.metCount) return -1;
    if (layers.followed == layers.past) layers.beginLayer();
    if (layers.grouped < layers.past) {
      const from = layers.grouped;
      layers.group(from, (layers.grouped = min(from + CHUNK, layers.past)));
      work += layers.grouped - from;
    }
    if (layers.grouped == layers.past) {
      const from = layers.followed;
      work += layers.follow(from, (layers.followed = min(from + CHUNK, layers.past)));
    }
  }
  return layers.followed;
}

/**
 * After a search. If a few rare states began as one block, all that leads to them alike has been merged. So if one long walk from each now
 * tells them apart, this prepares another search, in which they begin apart.
 */
export function restartFromRare(layers: Layers): bool {
  const graph = layers.inverse.graph;
  const blockOf = layers.blockOf;
  const count = layers.rareCount;
  if (count > MOST_RESTARTED) return false;
  const hashes = Ints.uninitialized(count);
  let isSplit = false;
  for (let i = 0; i < count; i++) {
    const state = layers.queue[i];
    let hash = layers.table.seed;
    for (
      let step = 1, at = state;
      step <= WALK_LENGTH && at >= 0;
      at = graph.follow(at, spread(finish(step++), graph.symbolCount))
    )
      hash = mix(hash, blockOf[at]);
    hashes[i] = (finish(hash) & ~1) | SIGN;
    for (let j = 0; j < i; j++)
      if (blockOf[layers.queue[j]] == blockOf[state] && hashes[j] != hashes[i]) isSplit = true;
  }
  if (!isSplit) return false;
  blockOf.fill(UNMET, 0, graph.stateCount);
  for (let i = 0; i < count; i++) blockOf[layers.queue[i]] = hashes[i];
  layers.metCount = count;
  layers.first = layers.past = layers.grouped = layers.followed = layers.blockCount = 0;
  return true;
}

/** The sweep after the search: the states that lead to no rare label are one block. Returns the number of blocks so far. */
export function groupUnmet(layers: Layers, from: i32, to: i32): i32 {
  if (layers.metCount == layers.inverse.graph.stateCount) return layers.blockCount;
  for (let state = from; state < to; state++) {
    if (layers.blockOf[state] != UNMET) continue;
    if (layers.unmetLeader < 0) layers.unmetLeader = state;
    layers.blockOf[state] = layers.unmetLeader;
  }
  return layers.blockCount + i32(layers.unmetLeader >= 0);
}
