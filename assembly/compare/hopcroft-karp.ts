// J. Hopcroft and R. Karp, "A linear algorithm for testing equivalence of finite automata" (1971). Assume two
// states equivalent and merge them; then so must their successors be, symbol by symbol, unless they are
// merged already. There are fewer merges than states, so the cost is nearly linear in the arcs compared.
//
// Pairs are taken breadth first and in alphabet order, so the first pair with different labels is reached by
// the first of the shortest words that separate the two states.
import { Ints, Records } from '../memory/arrays';
import { BATCH, CHUNK } from '../structures/batch';
import { Graph } from '../structures/graph';
import { UnionFind } from '../structures/union-find';

const FEW_CANDIDATES = 4;

/** A state of each graph, reached on `symbol` from the pair at index `parent`. */
@final
@unmanaged
class Pair {
  left: i32;
  right: i32;
  parent: i32;
  symbol: i32;
}

@final
@unmanaged
export class Comparison {
  /** Left state p is element p + 1, and right state q is q + `rightShift`; each side has its dead state. */
  sets: UnionFind;
  rightShift: i32;
  /** The merged pairs in order. After them come candidates, while a chunk is under way. */
  queue: Records<Pair>;
  head: i32 = 0;
  tail: i32 = 0;
  /** The index of a pair whose labels differ, or -1. */
  conflict: i32 = -1;
  scratch: Ints = Ints.uninitialized(2 * CHUNK);

  constructor(
    public left: Graph,
    public right: Graph,
  ) {
    const rightShift = left == right ? 1 : left.stateCount + 2;
    const elementCount = rightShift + right.stateCount;
    this.rightShift = rightShift;
    this.sets = new UnionFind(elementCount);
    this.queue = Records.uninitialized<Pair>(<i64>elementCount + 4 * CHUNK + left.symbolCount);
  }

  @inline put(index: i32, left: i32, right: i32, parent: i32, symbol: i32): void {
    const pair = this.queue[index];
    pair.left = left;
    pair.right = right;
    pair.parent = parent;
    pair.symbol = symbol;
  }

  /** Writes the successors of a pair as candidates from index `next` on. Returns the index after them. */
  @inline expand(parent: i32, next: i32): i32 {
    const left = this.left;
    const right = this.right;
    const p = this.queue[parent].left;
    const q = this.queue[parent].right;
    const leftFirst = p < 0 ? 0 : left.first(p);
    const rightFirst = q < 0 ? 0 : right.first(q);
    if (left.dense && right.dense && (p | q) >= 0) {
      for (let symbol = 0; symbol < left.symbolCount; symbol++) {
        this.put(
          next++,
          left.targets[leftFirst + symbol],
          right.targets[rightFirst + symbol],
          parent,
          symbol,
        );
      }
      return next;
    }
    // Merge two sorted rows. A symbol that only one of them has leads the other side to its dead state.
    const leftPast = left.first(p + 1);
    const rightPast = right.first(q + 1);
    for (let i = leftFirst, j = rightFirst; i < leftPast || j < rightPast;) {
      const leftSymbol = i < leftPast ? left.symbolOf(i, leftFirst) : i32.MAX_VALUE;
      const rightSymbol = j < rightPast ? right.symbolOf(j, rightFirst) : i32.MAX_VALUE;
      const leftTarget = leftSymbol <= rightSymbol ? left.targets[i++] : -1;
      const rightTarget = rightSymbol <= leftSymbol ? right.targets[j++] : -1;
      this.put(next++, leftTarget, rightTarget, parent, min(leftSymbol, rightSymbol));
    }
    return next;
  }

  /**
   * Drops, without a branch, the candidates whose right state hangs directly under the left one. A pair that comes
   * up again usually does, for the left root wins a tie. Returns the index after those that remain.
   */
  @inline sift(past: i32): i32 {
    const queue = this.queue;
    const parents = this.sets.parents;
    const rightShift = this.rightShift;
    let kept = this.tail;
    for (let i = kept; i < past; i++) parents.prefetch(queue[i].right + rightShift);
    for (let i = kept; i < past; i++) {
      const pair = queue[i];
      const isNew = parents[pair.right + rightShift] != pair.left + 1;
      this.put(kept, pair.left, pair.right, pair.parent, pair.symbol);
      kept += i32(isNew);
    }
    return kept;
  }

  /** Keeps, in order, the candidates before `past` that join two sets. */
  @inline merge(past: i32): void {
    const queue = this.queue;
    const sets = this.sets;
    const rightShift = this.rightShift;
    let tail = this.tail;
    const parents = sets.parents;
    // On a chain there are no other pairs whose misses could overlap, so fetch the next rows meanwhile.
    const isThin = past - tail <= FEW_CANDIDATES;
    for (let i = tail; i < past; i++) {
      parents.prefetch(queue[i].left + 1);
      parents.prefetch(queue[i].right + rightShift);
      if (!isThin) continue;
      this.left.prefetchState(queue[i].left);
      this.right.prefetchState(queue[i].right);
    }
    for (let i = tail; i < past; i++) {
      const pair = queue[i];
      if (!sets.union(pair.left + 1, pair.right + rightShift)) continue;
      this.put(tail++, pair.left, pair.right, pair.parent, pair.symbol);
    }
    this.tail = tail;
  }

  /** Prefetches the labels and arcs of some pairs. */
  @inline prefetchRows(from: i32, to: i32): void {
    const queue = this.queue;
    const states = this.scratch;
    const count = to - from;
    for (let i = 0; i < count; i++) {
      states[i] = max(queue[from + i].left, 0);
      states[count + i] = max(queue[from + i].right, 0);
    }
    this.left.labels.prefetchEach(states, 0, count);
    this.right.labels.prefetchEach(states, count, 2 * count);
    this.left.prefetchRows(states, 0, count);
    this.right.prefetchRows(states, count, 2 * count);
  }
}

/** Compares state `p` of `left` with state `q` of `right`. They have one alphabet, and may be one graph. */
export function newComparison(left: Graph, right: Graph, p: i32, q: i32): Comparison {
  const comparison = new Comparison(left, right);
  comparison.put(0, p, q, -1, -1);
  comparison.merge(1);
  return comparison;
}

/** Returns the number of pairs checked so far, or -1 when the answer is known. */
export function compareOn(comparison: Comparison): i32 {
  const queue = comparison.queue;
  let rowsFetched = comparison.head;
  for (let work = 0; work < BATCH;) {
    const tail = comparison.tail;
    let head = comparison.head;
    if (head == tail) return -1;
    if (head >= rowsFetched) {
      rowsFetched = min(head + CHUNK, tail);
      if (rowsFetched - head > 1) comparison.prefetchRows(head, rowsFetched);
    }
    let next = tail;
    for (; head < rowsFetched && next - tail < 4 * CHUNK; head++, work++) {
      if (comparison.left.labels[queue[head].left] != comparison.right.labels[queue[head].right]) {
        comparison.conflict = head;
        return -1;
      }
      next = comparison.expand(head, next);
    }
    comparison.head = head;
    comparison.merge(next - tail > FEW_CANDIDATES ? comparison.sift(next) : next);
    work += next - tail;
  }
  return comparison.head;
}

/** The length of the separating word, or -1 if the states are equivalent. */
export function separatorLength(comparison: Comparison): i32 {
  let length = -1;
  for (let index = comparison.conflict; index >= 0; index = comparison.queue[index].parent) length++;
  return length;
}

/** The symbols of the separating word. */
export function separator(comparison: Comparison, length: i32): Ints {
  const word = Ints.uninitialized(length);
  for (let index = comparison.conflict; index > 0; index = comparison.queue[index].parent) {
    word[--length] = comparison.queue[index].symbol;
  }
  return word;
}
