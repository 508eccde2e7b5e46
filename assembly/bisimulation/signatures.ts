// Signature refinement, after S. Blom and S. Orzan, "Distributed branching bisimulation reduction of state spaces"
// (2003). A state's signature is its block and the set of (symbol, block of the target) of its arcs. A round gives each
// distinct signature a new block, in expected O(n + m) but for sorting rows. If that splits none, they are a bisimulation.
//
// Hidden steps get the inductive signatures of S. Blom and J. van de Pol (2009), which are never longer than a row. The
// target of a hidden step has its turn first, and is listed by its new block. A state joins that block if the rest of
// its signature adds nothing to the block's. Only the newest such block can do, for it must list the others.
//
// With p -a-> x, p -b-> x, q -ε-> p, q -a-> x and r -ε-> q, r -c-> x, all in one block: p founds block 1 with {a, b}.
// q has {ε1, a} and joins it. r has {ε1, c}, and founds block 2.
import { Ints, Records } from '../memory/arrays';
import { ArcSorter, keyOf } from '../structures/arc-sorter';
import { CHUNK } from '../structures/batch';
import { EPSILON, Graph } from '../structures/graph';
import { finish, mix } from '../structures/hash';
import { HashTable } from '../structures/hash-table';

/** In a signature, the symbol of a hidden step. Other epsilon arcs change the label, and so are seen. */
const HIDDEN = EPSILON - 1;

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
  /** By old block, its size; and the size of its largest part so far. */
  sizes: Ints;
  largest: Ints;
  /** How many states lie in the largest part of their old block. */
  stayedCount: i32 = 0;
  private symbols: Ints;
  private blocks: Ints;
  private table: HashTable = new HashTable(64);
  private sorter: ArcSorter = new ArcSorter();

  /** If it `hides`, an epsilon arc between states of one label must lead to an earlier state. */
  constructor(
    public graph: Graph,
    public blockOf: Ints,
    private hides: bool,
  ) {
    this.newBlockOf = Ints.uninitialized(graph.stateCount);
    this.parts = Records.uninitialized<Part>(graph.stateCount);
    this.sizes = Ints.filled(graph.stateCount, 0);
    this.largest = Ints.filled(graph.stateCount, 0);
    this.symbols = Ints.uninitialized(graph.arcCount);
    this.blocks = Ints.uninitialized(graph.arcCount);
    this.parts[-1].past = 0;
  }

  restart(): void {
    this.table.clear();
    this.partCount = this.stayedCount = 0;
  }

  /** The new block of `state`. */
  @inline classify(state: i32): i32 {
    const fresh = this.partCount;
    const draft = this.parts[fresh];
    draft.oldBlock = this.blockOf[state];
    draft.first = draft.past = this.parts[fresh - 1].past;
    draft.size = 0;
    let part = fresh;
    if (this.sizes[draft.oldBlock] != 1) {
      const newest = this.write(state, draft);
      if (newest >= 0 && this.covers(newest, draft)) return newest;
      part = this.table.intern<Signatures>(this, fresh, this.hashOf(draft));
    }
    this.partCount += i32(part == fresh);
    return part;
  }

  /** Writes the pairs of a signature. Returns the newest block to which a hidden step leads, or -1. */
  @inline private write(state: i32, draft: Part): i32 {
    const graph = this.graph;
    const symbols = this.symbols;
    const blocks = this.blocks;
    const hiddenSymbol = this.hides ? EPSILON : HIDDEN;
    let next = draft.first;
    let newest = -1;
    let last = i64.MIN_VALUE;
    let isSorted = true;
    for (let arc = graph.offsets[state], past = graph.offsets[state + 1]; arc < past; arc++) {
      const target = graph.targets[arc];
      let symbol = graph.symbols[arc];
      let block = this.blockOf[target];
      if (symbol == hiddenSymbol && graph.labels[target] == graph.labels[state]) {
        symbol = HIDDEN;
        block = this.newBlockOf[target];
        newest = max(newest, block);
      }
      const key = keyOf(symbol, block);
      symbols[next] = symbol;
      blocks[next] = block;
      next += i32(key != last);
      isSorted = bool(i32(isSorted) & i32(key >= last));
      last = key;
    }
    draft.past = isSorted ? next : this.sorter.sortDistinct(symbols, blocks, draft.first, next);
    return newest;
  }

  /** Whether the signature of `part` has all that the draft has, but for the hidden step into `part`. */
  @inline private covers(part: i32, draft: Part): bool {
    const symbols = this.symbols;
    const blocks = this.blocks;
    const known = this.parts[part];
    if (known.oldBlock != draft.oldBlock) return false;
    for (let i = draft.first, low = known.first; i < draft.past; i++) {
      const key = keyOf(symbols[i], blocks[i]);
      if (key == keyOf(HIDDEN, part)) continue;
      for (let high = known.past; low < high;) {
        const middle = (low + high) >>> 1;
        if (keyOf(symbols[middle], blocks[middle]) < key) low = middle + 1;
        else high = middle;
      }
      if (low == known.past || keyOf(symbols[low], blocks[low]) != key) return false;
    }
    return true;
  }

  @inline private hashOf(part: Part): i32 {
    let hash = mix(this.table.seed, part.oldBlock);
    for (let i = part.first; i < part.past; i++) hash = mix(mix(hash, this.symbols[i]), this.blocks[i]);
    return finish(hash);
  }

  @inline same(p: i32, q: i32): bool {
    const a = this.parts[p];
    const b = this.parts[q];
    const shift = b.first - a.first;
    let differences = (a.oldBlock ^ b.oldBlock) | (b.past - shift - a.past);
    if (differences != 0) return false;
    for (let i = a.first; i < a.past; i++)
      differences |= (this.symbols[i] ^ this.symbols[i + shift]) | (this.blocks[i] ^ this.blocks[i + shift]);
    return differences == 0;
  }
}

export function newSignatures(graph: Graph, blockOf: Ints, hides: bool): Signatures {
  return new Signatures(graph, blockOf, hides);
}

/** Sweep 1 of a round, over the states in order. Returns the number of new blocks so far. */
export function classifyStates(signatures: Signatures, from: i32, to: i32): i32 {
  const graph = signatures.graph;
  if (from == 0) signatures.restart();
  for (let state = from; state < to;) {
    const past = min(state + CHUNK, to);
    signatures.blockOf.prefetchEach(graph.targets, graph.offsets[state], graph.offsets[past]);
    for (; state < past; state++) {
      const part = signatures.classify(state);
      signatures.newBlockOf[state] = part;
      signatures.parts[part].size++;
    }
  }
  return signatures.partCount;
}

/** Sweep 2, over the new blocks. Returns how many states so far lie in the largest part of their old block. */
export function weighParts(signatures: Signatures, from: i32, to: i32): i32 {
  const largest = signatures.largest;
  for (let number = from; number < to; number++) {
    const part = signatures.parts[number];
    const gain = max(part.size - largest[part.oldBlock], 0);
    largest[part.oldBlock] = largest[part.oldBlock] + gain;
    signatures.stayedCount += gain;
    signatures.sizes[number] = part.size;
  }
  return signatures.stayedCount;
}

/** Sweep 3, over the states: the new blocks become the old ones. */
export function adoptParts(signatures: Signatures, from: i32, to: i32): void {
  signatures.blockOf.copyFrom(signatures.newBlockOf, from, to - from, from);
  signatures.largest.fill(0, from, to);
}
