// The reachable part of the product of two automata (M. Rabin and D. Scott, 1959), breadth first. Where only
// one side has an arc, the pair goes on with the other side's dead state -1 if that side is optional.
// Expected time is linear in the rows of the pairs and the arcs of the result.
import { Ints } from '../memory/arrays';
import { BATCH, CHUNK } from '../structures/batch';
import { Graph, graphOver } from '../structures/graph';
import { CONTENT, Interner } from '../structures/interner';
import { Vector } from '../structures/vector';
import { EPSILON } from './moves';

const PAIR = CONTENT + 2;

/** Both graphs are sorted rows. An optional side is deterministic. */
@final
@unmanaged
export class Product {
  pairs: Interner = new Interner(64);
  labels: Vector = new Vector();
  offsets: Vector = new Vector();
  symbols: Vector = new Vector();
  targets: Vector = new Vector();

  constructor(
    public left: Graph,
    public right: Graph,
    public leftIsOptional: bool,
    public rightIsOptional: bool,
    /** Whether a word that both sides accept is accepted. One that one side accepts is, if the other is optional. */
    public keepsCommon: bool,
  ) {
    this.offsets.push(0);
  }

  @inline stage(p: i32, q: i32): void {
    const draft = this.pairs.draft(2);
    const start = this.pairs.start;
    draft[start] = p;
    draft[start + 1] = q;
    this.pairs.stage(start + 2);
  }

  @inline addArc(symbol: i32, p: i32, q: i32): void {
    this.symbols.push(symbol);
    this.stage(p, q);
  }

  @inline labelOf(p: i32, q: i32): i32 {
    const x = this.left.labels[p];
    const y = this.right.labels[q];
    if (x == 0) return this.leftIsOptional ? y : 0;
    if (y == 0) return this.rightIsOptional ? x : 0;
    if (!this.keepsCommon) return 0;
    return this.leftIsOptional ? min(x, y) : x;
  }

  expand(p: i32, q: i32): void {
    const left = this.left;
    const right = this.right;
    const leftPast = left.offsets[p + 1];
    const rightPast = right.offsets[q + 1];
    let i = left.offsets[p];
    let j = right.offsets[q];
    for (; i < leftPast && left.symbols[i] == EPSILON; i++) this.addArc(EPSILON, left.targets[i], q);
    for (; j < rightPast && right.symbols[j] == EPSILON; j++) this.addArc(EPSILON, p, right.targets[j]);
    while (i < leftPast || j < rightPast) {
      const leftSymbol = i < leftPast ? left.symbols[i] : i32.MAX_VALUE;
      const rightSymbol = j < rightPast ? right.symbols[j] : i32.MAX_VALUE;
      if (leftSymbol < rightSymbol) {
        if (this.rightIsOptional) this.addArc(leftSymbol, left.targets[i], -1);
        i++;
      } else if (rightSymbol < leftSymbol) {
        if (this.leftIsOptional) this.addArc(rightSymbol, -1, right.targets[j]);
        j++;
      } else {
        let end = j;
        while (end < rightPast && right.symbols[end] == leftSymbol) end++;
        for (; i < leftPast && left.symbols[i] == leftSymbol; i++) {
          for (let arc = j; arc < end; arc++) this.addArc(leftSymbol, left.targets[i], right.targets[arc]);
        }
        j = end;
      }
    }
    this.labels.push(this.labelOf(p, q));
    this.offsets.push(this.symbols.length);
  }
}

export function newProduct(
  left: Graph,
  right: Graph,
  leftIsOptional: bool,
  rightIsOptional: bool,
  keepsCommon: bool,
): Product {
  return new Product(left, right, leftIsOptional, rightIsOptional, keepsCommon);
}

/** Makes `p` with each of `starts` a start of the product. They are numbered in this order. */
export function addStartPairs(product: Product, p: i32, starts: Ints, startCount: i32): void {
  for (let i = 0; i < startCount; i++) product.stage(p, starts[i]);
  product.pairs.flush();
}

/** Returns the number of pairs expanded so far, or -1 when all are. */
export function multiplyOn(product: Product): i32 {
  const pairs = product.pairs;
  const labels = product.labels;
  for (let work = 0; work < BATCH;) {
    const past = min(labels.length + CHUNK, pairs.count);
    if (labels.length == past) return -1;
    for (
      let pair = labels.length;
      pair < past && product.symbols.length - product.targets.length < BATCH;
      pair++, work++
    ) {
      product.expand(pairs.pool.items[pair * PAIR + CONTENT], pairs.pool.items[pair * PAIR + CONTENT + 1]);
    }
    const count = pairs.flush();
    product.targets.append(pairs.numbers.items, count);
    work += count;
  }
  return labels.length;
}

export function pairCount(product: Product): i32 {
  return product.pairs.count;
}

export function multiplied(product: Product): Graph {
  return graphOver(
    product.left.symbolCount,
    product.labels,
    product.offsets,
    product.symbols,
    product.targets,
  );
}
