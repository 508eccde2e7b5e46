// The reachable part of the product of two automata (M. Rabin and D. Scott, 1959), breadth first. Where only
// one side has an arc, the pair goes on with the other side's dead state -1 if that side is optional.
// Expected time is linear in the rows of the pairs and the arcs of the result.
//
// Only the pairs are kept. Their rows are made a batch at a time, for the caller to copy out.
import { Ints } from '../memory/arrays';
import { ArcSorter } from '../structures/arc-sorter';
import { BATCH, CHUNK } from '../structures/batch';
import { EPSILON, Graph } from '../structures/graph';
import { Pairs } from '../structures/pairs';
import { RowBuffer } from '../structures/row-buffer';
import { ROOT, Trail } from '../structures/trail';
import { Vector } from '../structures/vector';

/** A side with up to this many arcs stays in the cache. */
const CACHED_ARCS = 1 << 14;

/** An optional side is deterministic. */
@final
@unmanaged
export class Product {
  pairs: Pairs;
  /** The pairs before this one have been expanded. */
  head: i32 = 0;
  /** The first pair that accepts, once a search has found it. */
  accepting: i32 = -1;
  trail: Trail | null = null;
  /** Rows that are not wanted. */
  discarded: RowBuffer = new RowBuffer(0, 64, 64);
  sorter: ArcSorter = new ArcSorter();
  private upcoming: Ints = Ints.uninitialized(CHUNK);

  constructor(
    public left: Graph,
    public right: Graph,
    public leftIsOptional: bool,
    public rightIsOptional: bool,
    /** Whether a word that both sides accept is accepted. One that one side accepts is, if the other is optional. */
    public keepsCommon: bool,
    /** Whether both sides are. */
    public isDeterministic: bool,
  ) {
    this.pairs = new Pairs(left.stateCount, right.stateCount, <i64>left.arcCount + right.arcCount);
  }

  /** Appends to `rows` those of a chunk of pairs from `head` on, which numbers their targets. */
  expandChunk(rows: RowBuffer): void {
    const pairs = this.pairs;
    const past = min(this.head + CHUNK, pairs.count);
    this.prefetch(this.left, 0, this.head, past);
    this.prefetch(this.right, 1, this.head, past);
    if (this.isDeterministic && this.left.dense && this.right.dense) this.zipRows(rows, past);
    else {
      for (; this.head < past && rows.symbols.length - rows.targets.length < BATCH; this.head++) {
        const p = pairs.leftOf(this.head);
        const q = pairs.rightOf(this.head);
        if (this.isDeterministic) this.mergeRows(rows, p, q);
        else this.crossRows(rows, p, q);
        rows.endRow(this.labelOf(p, q));
      }
    }
    pairs.flush(rows.targets);
  }

  /** Prefetches the rows of one side, 0 or 1, of some pairs. */
  private prefetch(graph: Graph, side: i32, from: i32, to: i32): void {
    if (graph.arcCount <= CACHED_ARCS) return;
    const upcoming = this.upcoming;
    const states = this.pairs.states.items;
    for (let pair = from; pair < to; pair++) upcoming[pair - from] = max(states[2 * pair + side], 0);
    graph.prefetchStates(upcoming, 0, to - from);
  }

  @inline private addArc(rows: RowBuffer, symbol: i32, p: i32, q: i32): void {
    if ((p | q) < 0 && (p < 0 ? q < 0 || !this.leftIsOptional : !this.rightIsOptional)) return;
    rows.symbols.push(symbol);
    this.pairs.stage(p, q);
  }

  /** Which side accepts cannot be predicted, so this takes no branch on it. */
  @inline private labelOf(p: i32, q: i32): i32 {
    const x = this.left.labels[p];
    const y = this.right.labels[q];
    const leftAlone = x & -i32(this.rightIsOptional);
    const rightAlone = y & -i32(this.leftIsOptional);
    const common = select(min(x, y), x, this.leftIsOptional) & -i32(this.keepsCommon);
    return select(rightAlone, select(leftAlone, common, y == 0), x == 0);
  }

  /** 1 if the pair of targets x and y is kept, and else 0. A mask is -1 for a side that is not optional. */
  @inline private static keeps(x: i32, y: i32, leftMask: i32, rightMask: i32): i32 {
    return ~((x & y) | (x & leftMask) | (y & rightMask)) >>> 31;
  }

  /** Stages the successors of the pairs up to `past`, or a batch of them, where both sides are tables. */
  private zipRows(rows: RowBuffer, past: i32): void {
    const width = this.left.symbolCount;
    const count = min(past - this.head, 1 + BATCH / (width + 1));
    const staged = this.pairs.staged;
    rows.symbols.reserve(count * width);
    staged.reserve(2 * count * width);
    const leftTargets = this.left.targets;
    const rightTargets = this.right.targets;
    const pairs = this.pairs.states.items;
    const symbols = rows.symbols.items;
    const states = staged.items;
    const leftMask = i32(this.leftIsOptional) - 1;
    const rightMask = i32(this.rightIsOptional) - 1;
    let arc = rows.symbols.length;
    let place = staged.length;
    for (let pair = this.head, end = (this.head += count); pair < end; pair++) {
      const p = pairs[2 * pair];
      const q = pairs[2 * pair + 1];
      // The dead state borrows row 0, and turns all its targets into -1.
      const leftRow = max(p, 0) * width;
      const rightRow = max(q, 0) * width;
      let symbol = 0;
      // Four at a time, as long as both sides have all their arcs.
      for (; symbol + 4 <= width && (p | q) >= 0; symbol += 4, arc += 4, place += 8) {
        const xs = leftTargets.getFour(leftRow + symbol);
        const ys = rightTargets.getFour(rightRow + symbol);
        if (i32x4.bitmask(v128.or(xs, ys)) != 0) break;
        symbols.setFour(arc, i32x4.add(i32x4.splat(symbol), i32x4(0, 1, 2, 3)));
        states.setFour(place, i32x4.shuffle(xs, ys, 0, 4, 1, 5));
        states.setFour(place + 4, i32x4.shuffle(xs, ys, 2, 6, 3, 7));
      }
      for (; symbol < width; symbol++) {
        const x = leftTargets[leftRow + symbol] | (p >> 31);
        const y = rightTargets[rightRow + symbol] | (q >> 31);
        symbols[arc] = symbol;
        states[place] = x;
        states[place + 1] = y;
        const kept = Product.keeps(x, y, leftMask, rightMask);
        arc += kept;
        place += 2 * kept;
      }
      rows.symbols.length = arc;
      rows.endRow(this.labelOf(p, q));
    }
    staged.length = place;
  }

  /** Likewise for one pair of any two deterministic rows, which are merged by symbol. */
  @inline private mergeRows(rows: RowBuffer, p: i32, q: i32): void {
    const left = this.left;
    const right = this.right;
    const leftFirst = p < 0 ? 0 : left.first(p);
    const rightFirst = q < 0 ? 0 : right.first(q);
    const leftPast = left.first(p + 1);
    const rightPast = right.first(q + 1);
    const staged = this.pairs.staged;
    const most = leftPast - leftFirst + rightPast - rightFirst;
    rows.symbols.reserve(most);
    staged.reserve(2 * most);
    const symbols = rows.symbols.items;
    const states = staged.items;
    const leftMask = i32(this.leftIsOptional) - 1;
    const rightMask = i32(this.rightIsOptional) - 1;
    let arc = rows.symbols.length;
    let place = staged.length;
    let i = leftFirst;
    let j = rightFirst;
    while (i < leftPast && j < rightPast) {
      const leftSymbol = left.symbolOf(i, leftFirst);
      const rightSymbol = right.symbolOf(j, rightFirst);
      const x = left.targets[i] | -i32(leftSymbol > rightSymbol);
      const y = right.targets[j] | -i32(rightSymbol > leftSymbol);
      i += i32(leftSymbol <= rightSymbol);
      j += i32(rightSymbol <= leftSymbol);
      symbols[arc] = min(leftSymbol, rightSymbol);
      states[place] = x;
      states[place + 1] = y;
      const kept = Product.keeps(x, y, leftMask, rightMask);
      arc += kept;
      place += 2 * kept;
    }
    rows.symbols.length = arc;
    staged.length = place;
    for (; this.rightIsOptional && i < leftPast; i++)
      this.addArc(rows, left.symbolOf(i, leftFirst), left.targets[i], -1);
    for (; this.leftIsOptional && j < rightPast; j++)
      this.addArc(rows, right.symbolOf(j, rightFirst), -1, right.targets[j]);
  }

  /** For any two rows: an epsilon arc moves its own side, and each arc on a symbol meets all the other side's on it. */
  private crossRows(rows: RowBuffer, p: i32, q: i32): void {
    const left = this.left;
    const right = this.right;
    const leftFirst = p < 0 ? 0 : left.first(p);
    const rightFirst = q < 0 ? 0 : right.first(q);
    const leftPast = left.first(p + 1);
    const rightPast = right.first(q + 1);
    let i = leftFirst;
    let j = rightFirst;
    let loops = false;
    for (; i < leftPast && left.symbolOf(i, leftFirst) == EPSILON; i++) {
      loops = loops || left.targets[i] == p;
      this.addArc(rows, EPSILON, left.targets[i], q);
    }
    for (; j < rightPast && right.symbolOf(j, rightFirst) == EPSILON; j++) {
      if (!loops || right.targets[j] != q) this.addArc(rows, EPSILON, p, right.targets[j]);
    }
    while (i < leftPast || j < rightPast) {
      const leftSymbol = i < leftPast ? left.symbolOf(i, leftFirst) : i32.MAX_VALUE;
      const rightSymbol = j < rightPast ? right.symbolOf(j, rightFirst) : i32.MAX_VALUE;
      if (leftSymbol < rightSymbol) this.addArc(rows, leftSymbol, left.targets[i++], -1);
      else if (rightSymbol < leftSymbol) this.addArc(rows, rightSymbol, -1, right.targets[j++]);
      else {
        const leftEnd = left.pastSymbol(i, leftPast);
        const rightEnd = right.pastSymbol(j, rightPast);
        this.pairs.reserve(<i64>(leftEnd - i) * (rightEnd - j));
        for (; i < leftEnd; i++) {
          for (let arc = j; arc < rightEnd; arc++)
            this.addArc(rows, leftSymbol, left.targets[i], right.targets[arc]);
        }
        j = rightEnd;
      }
    }
  }
}

export function newProduct(
  left: Graph,
  right: Graph,
  leftIsOptional: bool,
  rightIsOptional: bool,
  keepsCommon: bool,
  isDeterministic: bool,
): Product {
  return new Product(left, right, leftIsOptional, rightIsOptional, keepsCommon, isDeterministic);
}

/** Makes `p` with each of `starts` a start of the product. They are numbered in this order. */
export function addStartPairs(product: Product, p: i32, starts: Ints, startCount: i32): void {
  for (let i = 0; i < startCount; i++) product.pairs.stage(p, starts[i]);
  product.pairs.flush(product.discarded.targets);
  product.discarded.resize(0);
}

export function pairCount(product: Product): i32 {
  return product.pairs.count;
}

/** The two states of each pair, in turn. */
export function pairStates(product: Product): Ints {
  return product.pairs.states.items;
}

/** Appends a batch of rows to `rows`, which is empty. Returns the number of pairs expanded so far, or -1 when all are. */
export function appendPairRowsOn(product: Product, rows: RowBuffer): i32 {
  while (product.head < product.pairs.count && rows.count + rows.targets.length < BATCH)
    product.expandChunk(rows);
  for (let row = 0; row < rows.count && !product.isDeterministic; row++) {
    const offsets = rows.offsets.items;
    product.sorter.sort(rows.symbols.items, rows.targets.items, offsets[row], offsets[row + 1]);
  }
  return product.head < product.pairs.count ? product.head : -1;
}

/**
 * Finds the pairs as `appendPairRowsOn` does, without their rows. Where the right state of one accepts, its left state
 * gets `mark`, unless that has a mark.
 */
export function markLeftStatesOn(product: Product, marks: Ints, mark: i32): i32 {
  const rows = product.discarded;
  const pairs = product.pairs;
  for (let work = 0; work < BATCH; rows.resize(0)) {
    const base = product.head;
    if (base == pairs.count) return -1;
    product.expandChunk(rows);
    for (let pair = base; pair < product.head; pair++) {
      const state = pairs.leftOf(pair);
      if (marks[state] == 0 && product.right.labels[pairs.rightOf(pair)] != 0) marks[state] = mark;
    }
    work += rows.count + rows.targets.length;
  }
  return product.head;
}

/** Has a search of the product of two DFAs remember its way. */
export function keepProductTrail(product: Product): void {
  const trail = new Trail();
  trail.add(ROOT, EPSILON);
  product.trail = trail;
}

/** Finds the pairs, up to the first that accepts. Returns the number expanded so far, or -1 at the end. */
export function searchPairsOn(product: Product): i32 {
  const rows = product.discarded;
  const trail = product.trail;
  for (let work = 0; work < BATCH; rows.resize(0)) {
    const base = product.head;
    if (base == product.pairs.count) return -1;
    product.expandChunk(rows);
    for (let row = 0; row < rows.count; row++) {
      if (rows.labels.items[row] != 0) {
        product.accepting = base + row;
        return -1;
      }
      for (let arc = rows.offsets.items[row]; trail && arc < rows.offsets.items[row + 1]; arc++) {
        if (rows.targets.items[arc] == trail.parents.length) trail.add(base + row, rows.symbols.items[arc]);
      }
    }
    work += rows.count + rows.targets.length;
  }
  return product.head;
}

export function foundAcceptingPair(product: Product): bool {
  return product.accepting >= 0;
}

/** The symbols of the first of the shortest words that the product accepts, if a search with a trail found one. */
export function wordOfProduct(product: Product): Vector {
  return product.trail!.wordTo(product.accepting);
}
