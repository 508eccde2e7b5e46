// The table-filling algorithm of the textbooks (Huffman, 1954; Moore, 1956). A pair of states is marked if
// their labels differ or some symbol leads to a marked pair; passes repeat until one marks nothing.
// The table takes n²/2 bits, a pass O(n·m), and there can be n passes.
import { Ints } from '../memory/arrays';
import { Bits } from '../structures/bits';
import { Graph } from '../structures/graph';

/** The bit of the pair `p > q`. The caller keeps n at most 65,536, so that this fits. */
function pair(p: i32, q: i32): i32 {
  return <i32>((<u32>p * <u32>(p - 1)) >>> 1) + q;
}

@final
@unmanaged
export class PairTable {
  marked: Bits;
  arcsVisited: i64 = 0;

  constructor(public graph: Graph) {
    this.marked = Bits.empty(pair(graph.stateCount, 0));
  }

  /** Every state is live, so it differs from the dead state -1. */
  @inline isMarked(p: i32, q: i32): bool {
    return p != q && (min(p, q) < 0 || this.marked.has(pair(max(p, q), min(p, q))));
  }

  @inline separates(p: i32, q: i32): bool {
    const graph = this.graph;
    const first = graph.first(p);
    const past = graph.first(p + 1);
    const shift = graph.first(q) - first;
    if (graph.labels[p] != graph.labels[q] || graph.first(q + 1) - shift != past) return true;
    for (let arc = first; arc < past; arc++) {
      this.arcsVisited += 2;
      if (!graph.dense && graph.symbols[arc] != graph.symbols[arc + shift]) return true;
      if (this.isMarked(graph.targets[arc], graph.targets[arc + shift])) return true;
    }
    return false;
  }
}

export function newPairTable(graph: Graph): PairTable {
  return new PairTable(graph);
}

/** Visits rows of the table, counting from the last, as marks travel backwards. Returns the new marks. */
export function markPairs(table: PairTable, from: i32, to: i32): i32 {
  const last = table.graph.stateCount - 1;
  let marks = 0;
  for (let p = last - from; p > last - to; p--) {
    for (let q = p - 1; q >= 0; q--) {
      if (table.marked.has(pair(p, q)) || !table.separates(p, q)) continue;
      table.marked.add(pair(p, q));
      marks++;
    }
  }
  return marks;
}

/** A state's block is the first state that no mark separates from it. Returns the blocks begun. */
export function readUnmarked(table: PairTable, blockOf: Ints, from: i32, to: i32): i32 {
  let begun = 0;
  for (let p = from; p < to; p++) {
    let q = 0;
    while (table.isMarked(p, q)) q++;
    blockOf[p] = q;
    begun += i32(p == q);
  }
  return begun;
}

export function pairTableArcsVisited(table: PairTable): f64 {
  return <f64>table.arcsVisited;
}
