// Signature refinement, after S. Blom and S. Orzan, "Distributed branching bisimulation reduction of state spaces"
// (2003). A state's signature is its block and the set of (symbol, block of the target) of its arcs. A round gives each
// distinct signature a new block, in expected O(n + m) but for sorting rows. If that splits none, they are a bisimulation.
//
// Hidden steps get the inductive signatures of S. Blom and J. van de Pol (2009), which are never longer than a row. The
// target of a hidden step has its turn first, and is listed by its new block. A state joins that block if the rest of
// its signature adds nothing to the block's. Only the newest such block can do, for it must list the others.
//
// A round splits each old block into parts, which are the new blocks. A state has moved if it is not in the largest part.
// Late rounds move few states. A state is clean if none of its targets moved in the last round, and its hidden steps lead
// to the parts of clean states. The clean states of a block stay together, so only the first of them is signed.
//
// With p -a-> x, p -b-> x, q -ε-> p, q -a-> x and r -ε-> q, r -c-> x, all in one block: p founds block 1 with {a, b}.
// q has {ε1, a} and joins it. r has {ε1, c}, and founds block 2.
import { Bytes, Ints, Records } from '../memory/arrays';
import { ArcSorter, keyOf } from '../structures/arc-sorter';
import { EPSILON, Graph } from '../structures/graph';
import { finish, mix } from '../structures/hash';
import { HashTable } from '../structures/hash-table';

const NONE = -1;
/** In a signature, the symbol of a hidden step. Other epsilon arcs change the label, and so are seen. */
const HIDDEN = EPSILON - 1;

/** The pairs of a longer row are sorted before they are inserted. */
const SHORT_ROW = 16;

@final
@unmanaged
class Pair {
  key: i64;
}

/** A new block. Its signature's pairs lie at `first..past-1`, in order. */
@final
@unmanaged
class Part {
  oldBlock: i32;
  first: i32;
  past: i32;
  size: i32;
}

@final
@unmanaged
export class Signatures {
  newBlockOf: Ints;
  parts: Records<Part>;
  partCount: i32 = 0;
  /** By old block: its size, its largest part so far, and the part of its clean states or NONE. */
  sizes: Ints;
  largestParts: Ints;
  cleanParts: Ints;
  /** By state, 1 if it left the largest part of its block in the last round; and how many did. */
  moved: Bytes;
  movedCount: i32;
  /** By arc of the current batch, how many before it lead to states that moved. */
  tallies: Ints;
  private pairs: Records<Pair>;
  /** Where a long row is sorted. */
  private symbols: Ints;
  private blocks: Ints;
  private table: HashTable = new HashTable(64);
  private sorter: ArcSorter = new ArcSorter();

  constructor(
    public graph: Graph,
    public blockOf: Ints,
    /** EPSILON if that is hidden; an epsilon arc between states of one label must then lead to an earlier state. */
    private hiddenSymbol: i32,
  ) {
    this.newBlockOf = Ints.uninitialized(graph.stateCount);
    this.parts = Records.uninitialized<Part>(graph.stateCount);
    this.sizes = Ints.filled(graph.stateCount, 0);
    this.largestParts = Ints.filled(graph.stateCount, NONE);
    this.cleanParts = Ints.filled(graph.stateCount, NONE);
    this.moved = Bytes.uninitialized(graph.stateCount);
    this.tallies = Ints.uninitialized(graph.arcCount + 1);
    this.movedCount = graph.stateCount;
    this.pairs = Records.uninitialized<Pair>(graph.arcCount);
    this.symbols = Ints.uninitialized(graph.arcCount);
    this.blocks = Ints.uninitialized(graph.arcCount);
    this.parts[NONE].past = this.parts[NONE].size = 0;
  }

  restart(): void {
    this.table.clear();
    this.cleanParts.fill(NONE, 0, this.partCount);
    this.largestParts.fill(NONE, 0, this.partCount);
    this.partCount = 0;
  }

  /** One loop for all the rows of a batch, since the end of each would be a mispredicted branch. */
  @inline tally(first: i32, past: i32): void {
    const targets = this.graph.targets;
    const tallies = this.tallies;
    const moved = this.moved;
    tallies[0] = 0;
    for (let arc = first, count = 0; arc < past; arc++)
      tallies[arc - first + 1] = count += moved[targets[arc]];
  }

  /** `base` is the first arc of the batch. */
  @inline isClean(state: i32, base: i32): bool {
    const graph = this.graph;
    const past = graph.offsets[state + 1];
    let arc = graph.offsets[state];
    if (this.tallies[arc - base] != this.tallies[past - base]) return false;
    if (this.hiddenSymbol != EPSILON) return true;
    for (; arc < past && graph.symbols[arc] == EPSILON; arc++) {
      const target = graph.targets[arc];
      const isHidden = graph.labels[target] == graph.labels[state];
      if (isHidden && this.newBlockOf[target] != this.cleanParts[this.blockOf[target]]) return false;
    }
    return true;
  }

  /** The new block of `state`, by its signature. */
  @inline classify(state: i32): i32 {
    const graph = this.graph;
    const pairs = this.pairs;
    const fresh = this.partCount;
    const draft = this.parts[fresh];
    const first = this.parts[fresh - 1].past;
    draft.oldBlock = this.blockOf[state];
    draft.first = draft.past = first;
    draft.size = 0;
    if (this.sizes[draft.oldBlock] == 1) return this.partCount++;

    const firstArc = graph.offsets[state];
    const length = graph.offsets[state + 1] - firstArc;
    if (length > SHORT_ROW) this.sortRow(state, firstArc, length);
    let hash = this.table.seed + draft.oldBlock;
    let next = first;
    let last = i64.MIN_VALUE;
    let newest = NONE;
    for (let i = 0; i < length; i++) {
      const key =
        length > SHORT_ROW ? keyOf(this.symbols[i], this.blocks[i]) : this.keyAt(state, firstArc + i);
      if (key > last) pairs[next].key = last = key;
      else if (!this.insert(key, first, next)) continue;
      next++;
      if (key < keyOf(EPSILON, 0)) newest = max(newest, <i32>key);
      hash += mix(mix(this.table.seed ^ (<i32>(key >> 32)), <i32>key), 0);
    }
    draft.past = next;
    if (newest != NONE && this.covers(newest, draft)) return newest;
    const part = this.table.intern<Signatures>(this, fresh, finish(hash));
    this.partCount += i32(part == fresh);
    return part;
  }

  @inline private keyAt(state: i32, arc: i32): i64 {
    const graph = this.graph;
    const symbol = graph.symbols[arc];
    const target = graph.targets[arc];
    if (symbol == this.hiddenSymbol && graph.labels[target] == graph.labels[state])
      return keyOf(HIDDEN, this.newBlockOf[target]);
    return keyOf(symbol, this.blockOf[target]);
  }

  private sortRow(state: i32, firstArc: i32, length: i32): void {
    for (let i = 0; i < length; i++) {
      const key = this.keyAt(state, firstArc + i);
      this.symbols[i] = <i32>(key >> 32);
      this.blocks[i] = <i32>key;
    }
    this.sorter.sort(this.symbols, this.blocks, 0, length);
  }

  /** Puts `key` among the sorted pairs `first..past-1`. Returns false if it is one of them. */
  @inline private insert(key: i64, first: i32, past: i32): bool {
    const pairs = this.pairs;
    let place = past;
    while (place > first && pairs[place - 1].key > key) place--;
    if (place > first && pairs[place - 1].key == key) return false;
    for (let i = past; i > place; i--) pairs[i].key = pairs[i - 1].key;
    pairs[place].key = key;
    return true;
  }

  /** Whether the signature of `part` has all that the draft has, but for the hidden step into `part`. */
  @inline private covers(part: i32, draft: Part): bool {
    const pairs = this.pairs;
    const known = this.parts[part];
    if (known.oldBlock != draft.oldBlock) return false;
    for (let i = draft.first, low = known.first; i < draft.past; i++) {
      const key = pairs[i].key;
      if (key == keyOf(HIDDEN, part)) continue;
      for (let high = known.past; low < high;) {
        const middle = (low + high) >>> 1;
        if (pairs[middle].key < key) low = middle + 1;
        else high = middle;
      }
      if (low == known.past || pairs[low].key != key) return false;
    }
    return true;
  }

  @inline same(p: i32, q: i32): bool {
    const pairs = this.pairs;
    const a = this.parts[p];
    const b = this.parts[q];
    const shift = b.first - a.first;
    if (a.oldBlock != b.oldBlock || a.past + shift != b.past) return false;
    for (let i = a.first, past = a.past; i < past; i++)
      if (pairs[i].key != pairs[i + shift].key) return false;
    return true;
  }
}

export function newSignatures(graph: Graph, blockOf: Ints, hides: bool): Signatures {
  return new Signatures(graph, blockOf, hides ? EPSILON : HIDDEN);
}

/** Sweep 1 of a round, over the states in order. Returns the number of new blocks so far. */
export function classifyStates(signatures: Signatures, from: i32, to: i32): i32 {
  const graph = signatures.graph;
  const seeksClean = signatures.movedCount < graph.stateCount / 2;
  const base = graph.offsets[from];
  if (from == 0) signatures.restart();
  if (seeksClean) signatures.tally(base, graph.offsets[to]);
  else signatures.blockOf.prefetchEach(graph.targets, base, graph.offsets[to]);
  const blockOf = signatures.blockOf;
  const newBlockOf = signatures.newBlockOf;
  const cleanParts = signatures.cleanParts;
  const parts = signatures.parts;
  for (let state = from; state < to; state++) {
    const isClean = seeksClean && signatures.isClean(state, base);
    let part = isClean ? cleanParts[blockOf[state]] : NONE;
    if (part == NONE) {
      part = signatures.classify(state);
      if (isClean) cleanParts[blockOf[state]] = part;
    }
    newBlockOf[state] = part;
    parts[part].size++;
  }
  return signatures.partCount;
}

/** Sweep 2, over the new blocks. */
export function weighParts(signatures: Signatures, from: i32, to: i32): void {
  const parts = signatures.parts;
  const largestParts = signatures.largestParts;
  for (let number = from; number < to; number++) {
    const part = parts[number];
    if (part.size > parts[largestParts[part.oldBlock]].size) largestParts[part.oldBlock] = number;
    signatures.sizes[number] = part.size;
  }
}

/** Sweep 3, over the states in order: the new blocks become the old ones. Returns how many states have moved so far. */
export function adoptParts(signatures: Signatures, from: i32, to: i32): i32 {
  const blockOf = signatures.blockOf;
  let movedCount = from == 0 ? 0 : signatures.movedCount;
  for (let state = from; state < to; state++) {
    const part = signatures.newBlockOf[state];
    const moves = i32(part != signatures.largestParts[blockOf[state]]);
    signatures.moved[state] = moves;
    movedCount += moves;
    blockOf[state] = part;
  }
  return (signatures.movedCount = movedCount);
}
