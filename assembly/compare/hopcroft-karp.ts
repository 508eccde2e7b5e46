// J. Hopcroft and R. Karp, "A linear algorithm for testing equivalence of finite automata" (1971). Assume two
// states equivalent and merge them; then so must their successors be, symbol by symbol, unless they are
// merged already. There are fewer merges than states, so the cost is nearly linear in the arcs compared.
//
// Pairs are taken breadth first and in alphabet order, so the first pair with different labels is reached by
// the first of the shortest words that separate the two states. Only that word needs a memory of past pairs.
import { Ints, Records } from '../memory/arrays';
import { BATCH, CHUNK } from '../structures/batch';
import { EPSILON, Graph } from '../structures/graph';
import { JUMP, prefetchJumps } from '../structures/jumps';
import { ROOT, Trail } from '../structures/trail';
import { UnionFind } from '../structures/union-find';
import { Vector } from '../structures/vector';

const FEW_CANDIDATES = 4;
const MOST_CANDIDATES = 4 * CHUNK;

/** A state of each graph. */
@final
@unmanaged
class Pair {
  left: i32;
  right: i32;
}

/** A pair that is reached on `symbol` from the one that was merged as number `parent`. */
@final
@unmanaged
class Candidate {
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
  /** The merged pairs in order, but for the first `forgotten`. Those from `head` on are yet to be checked. */
  queue: Records<Pair>;
  forgotten: i32 = 0;
  head: i32 = 0;
  tail: i32 = 0;
  candidates: Records<Candidate>;
  trail: Trail | null = null;
  leftJumps: Ints | null = null;
  rightJumps: Ints | null = null;
  /** The number of a pair whose labels differ, or -1. */
  conflict: i32 = -1;
  scratch: Ints = Ints.uninitialized(2 * CHUNK);

  constructor(
    public left: Graph,
    public right: Graph,
    keepsTrail: bool,
  ) {
    const rightShift = left == right ? 1 : left.stateCount + 2;
    const elementCount = rightShift + right.stateCount;
    this.rightShift = rightShift;
    this.sets = new UnionFind(elementCount);
    this.candidates = Records.uninitialized<Candidate>(MOST_CANDIDATES + left.symbolCount);
    this.queue = Records.uninitialized<Pair>(elementCount);
    if (keepsTrail) this.trail = new Trail(elementCount);
  }

  @inline put(index: i32, left: i32, right: i32, parent: i32, symbol: i32): void {
    const candidate = this.candidates[index];
    candidate.left = left;
    candidate.right = right;
    candidate.parent = parent;
    candidate.symbol = symbol;
  }

  /** Writes the successors of the pair at `index` as candidates from `next` on. Returns the place after them. */
  @inline expand(index: i32, next: i32): i32 {
    const left = this.left;
    const right = this.right;
    const parent = this.forgotten + index;
    const p = this.queue[index].left;
    const q = this.queue[index].right;
    const leftFirst = p < 0 ? 0 : left.first(p);
    const rightFirst = q < 0 ? 0 : right.first(q);
    if (left.dense && right.dense && (p | q) >= 0) {
      for (let symbol = 0; symbol < left.symbolCount; symbol++)
        this.put(
          next++,
          left.targets[leftFirst + symbol],
          right.targets[rightFirst + symbol],
          parent,
          symbol,
        );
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
   * up again usually does, for the left root wins a tie. Returns how many remain.
   */
  @inline sift(count: i32): i32 {
    const candidates = this.candidates;
    const parents = this.sets.parents;
    const rightShift = this.rightShift;
    let kept = 0;
    for (let i = 0; i < count; i++) parents.prefetch(candidates[i].right + rightShift);
    for (let i = 0; i < count; i++) {
      const pair = candidates[i];
      const isNew = parents[pair.right + rightShift] != pair.left + 1;
      this.put(kept, pair.left, pair.right, pair.parent, pair.symbol);
      kept += i32(isNew);
    }
    return kept;
  }

  /** On a chain there are no other pairs whose misses could overlap, but for those that jumps foretell. */
  prefetchChain(head: i32): void {
    const states = this.scratch;
    const leftJumps = this.leftJumps;
    const rightJumps = this.rightJumps;
    if (leftJumps) {
      for (let i = 0; i < JUMP; i++) states[i] = this.queue[head - i].left;
      prefetchJumps(this.left, leftJumps, states);
      this.left.labels.prefetchEach(states, 0, JUMP);
    }
    if (rightJumps) {
      for (let i = 0; i < JUMP; i++) states[i] = this.queue[head - i].right;
      prefetchJumps(this.right, rightJumps, states);
      this.right.labels.prefetchEach(states, 0, JUMP);
      for (let i = 0; i < JUMP; i++) this.sets.parents.prefetch(states[i] + this.rightShift);
    }
  }

  /** Queues, in order, the candidates that join two sets. */
  @inline merge(count: i32): void {
    const sets = this.sets;
    const trail = this.trail;
    const rightShift = this.rightShift;
    let tail = this.tail;
    for (let i = 0; i < count; i++) {
      const candidate = this.candidates[i];
      const left = candidate.left + 1;
      const right = candidate.right + rightShift;
      // Most right states are met for the first time. With two graphs, only left states get such leaves.
      if (rightShift > 1 && sets.isAlone(right)) sets.addLeaf(right, left);
      else if (!sets.union(left, right)) continue;
      const pair = this.queue[tail++];
      pair.left = candidate.left;
      pair.right = candidate.right;
      if (trail) trail.add(candidate.parent, candidate.symbol);
    }
    this.tail = tail;
  }

  /** Moves the waiting pairs to the front, so that the queue touches little fresh memory. */
  @inline forgetChecked(): void {
    const head = this.head;
    this.tail -= head;
    this.queue.moveToFront(head, this.tail);
    this.forgotten += head;
    this.head = 0;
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
    this.left.prefetchStates(states, 0, count);
    this.right.prefetchStates(states, count, 2 * count);
  }
}

/** Compares state `p` of `left` with state `q` of `right`. They have one alphabet, and may be one graph. */
export function newComparison(left: Graph, right: Graph, p: i32, q: i32, keepsTrail: bool): Comparison {
  const comparison = new Comparison(left, right, keepsTrail);
  comparison.put(0, p, q, ROOT, EPSILON);
  comparison.merge(1);
  return comparison;
}

/** Returns the number of pairs checked so far, or -1 when the answer is known. */
export function compareOn(comparison: Comparison): i32 {
  const queue = comparison.queue;
  if (4 * comparison.head >= comparison.tail) comparison.forgetChecked();
  let rowsFetched = comparison.head;
  for (let work = 0; work < BATCH;) {
    let head = comparison.head;
    if (head == comparison.tail) return -1;
    if (head >= rowsFetched) {
      rowsFetched = min(head + CHUNK, comparison.tail);
      if (rowsFetched - head > 1) comparison.prefetchRows(head, rowsFetched);
      else if (head % JUMP == 0 && head > 0) comparison.prefetchChain(head);
    }
    let count = 0;
    for (; head < rowsFetched && count < MOST_CANDIDATES; head++, work++) {
      if (comparison.left.labels[queue[head].left] != comparison.right.labels[queue[head].right]) {
        comparison.conflict = comparison.forgotten + head;
        return -1;
      }
      count = comparison.expand(head, count);
    }
    comparison.head = head;
    comparison.merge(count > FEW_CANDIDATES ? comparison.sift(count) : count);
    work += count;
  }
  return comparison.forgotten + comparison.head;
}

/** A state of the next pair to check, if that has no other beside it; or else -1. */
export function lonelyMember(comparison: Comparison, onRight: bool): i32 {
  if (comparison.tail - comparison.head != 1) return -1;
  return onRight ? comparison.queue[comparison.head].right : comparison.queue[comparison.head].left;
}

export function guideComparison(comparison: Comparison, onRight: bool, jumps: Ints): void {
  if (onRight) comparison.rightJumps = jumps;
  else comparison.leftJumps = jumps;
}

export function foundConflict(comparison: Comparison): bool {
  return comparison.conflict >= 0;
}

/** The symbols of the separating word, if there is a conflict and a trail. */
export function separator(comparison: Comparison): Vector {
  return comparison.trail!.wordTo(comparison.conflict);
}
