// Counting the words of a language. A set of code points counts once for each of its members.
import { Alphabet } from '../../alphabet/alphabet.js';
import type { Automaton } from '../../automata/automaton.js';
import type { Dfa } from '../../automata/dfa.js';
import type { Rows } from '../../automata/rows.js';
import { isIndex } from '../../support/checks.js';
import { invalidArgument, show } from '../../support/errors.js';
import { checkItems, heapMeter, type HeapMeter, MOST_KEYS } from '../../support/heap.js';
import type { LimitOptions } from '../options.js';
import { isFinite } from './paths.js';
import { minimalTrim } from './words.js';

/** The states that `root` reaches, in the order in which a depth-first search leaves them: without cycles, targets first. */
export function postorder({ offsets, targets }: Omit<Rows, 'symbols'>, root: number): Int32Array {
  const nextArc = new Int32Array(offsets.length - 1).fill(-1);
  const [path, order] = [new Int32Array(nextArc.length), new Int32Array(nextArc.length)];
  let [depth, count] = [0, 0];
  const enter = (state: number): void => {
    if (nextArc[state] >= 0) return;
    nextArc[state] = offsets[state];
    path[depth++] = state;
  };
  for (enter(root); depth > 0;) {
    const state = path[depth - 1];
    if (nextArc[state] < offsets[state + 1]) enter(targets[nextArc[state]++]);
    else order[count++] = path[--depth];
  }
  return order.subarray(0, count);
}

/** How many characters or names a symbol stands for. */
export function sizeOfSymbol(alphabet: Alphabet, index: number): number {
  const symbol = alphabet.isNumbered ? '' : alphabet.symbolAt(index);
  return typeof symbol === 'string' ? 1 : symbol.size;
}

/** By state of an acyclic DFA, about how many words it accepts. Up to 2⁵³ that is exact, and far beyond, Infinity. */
export function estimateWords(dfa: Dfa): Float64Array {
  const rows = dfa.rows();
  const sizes = new Float64Array(dfa.alphabet.size).map((_, symbol) => sizeOfSymbol(dfa.alphabet, symbol));
  const counts = new Float64Array(dfa.stateCount);
  for (const state of postorder(rows, dfa.start)) {
    let count = Math.sign(dfa.labels[state]);
    for (let arc = rows.offsets[state]; arc < rows.offsets[state + 1]; arc++)
      count += sizes[rows.symbols[arc]] * counts[rows.targets[arc]];
    counts[state] = count;
  }
  return counts;
}

/** How many words lead to each of some states. A count can take kilobytes, so it is kept only until it is passed on. */
class Ways {
  readonly counts = new Map<number, bigint>();
  /** By state, the logarithm of a bound on its count. */
  private readonly bits = new Map<number, number>();
  private readonly meter: HeapMeter;

  constructor(meter: HeapMeter) {
    this.meter = meter;
  }

  /** Adds `count`, which is below 2 to the power of `bits`. */
  add(state: number, count: bigint, bits: number): void {
    const old = this.bits.get(state);
    const total = old === undefined ? bits : Math.max(old, bits) + Math.log2(1 + 2 ** -Math.abs(old - bits));
    this.meter(old === undefined ? BYTES_PER_COUNT + total / 8 : (total - old) / 8);
    checkItems(this.bits.size + 1, 0, 'the counts of words', MOST_KEYS);
    this.bits.set(state, total);
    this.counts.set(state, old === undefined ? count : (this.counts.get(state) ?? 0n) + count);
  }

  /** Moves the count of `state` along its arcs, into `next`. Returns it. */
  passOn(state: number, dfa: Dfa, { offsets, symbols, targets }: Rows, next: Ways): bigint {
    const [count, bits] = [this.counts.get(state) ?? 0n, this.bits.get(state) ?? 0];
    this.counts.delete(state);
    this.bits.delete(state);
    this.meter(-BYTES_PER_COUNT - bits / 8);
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      const size = sizeOfSymbol(dfa.alphabet, symbols[arc]);
      next.add(targets[arc], size === 1 ? count : BigInt(size) * count, bits + Math.log2(size));
    }
    return count;
  }
}

/** With its entries in two Maps. At this size, the heap ends before a Map does. */
const BYTES_PER_COUNT = 200;

/** The number of accepted words, or of those with `length` symbols. An NFA is determinized first. */
export function countWords(automaton: Automaton, length?: number, options: LimitOptions = {}): bigint {
  if (length !== undefined && !isIndex(length, Infinity)) {
    throw invalidArgument(`the length must be a whole number, not ${show(length)}`);
  }
  if (length === undefined && !isFinite(automaton)) {
    throw invalidArgument('the language is infinite; pass a length to count the words of that length');
  }
  const dfa = minimalTrim(automaton, options);
  const estimate = length === undefined ? estimateWords(dfa)[0] : Infinity;
  if (Number.isSafeInteger(estimate)) return BigInt(estimate);

  const rows = dfa.rows();
  const meter = heapMeter('the counts of words');
  let [ways, total] = [new Ways(meter), 0n];
  ways.add(0, 1n, 0);
  if (length === undefined) {
    for (const state of postorder(rows, 0).reverse()) {
      const count = ways.passOn(state, dfa, rows, ways);
      if (dfa.labels[state] > 0) total += count;
    }
    return total;
  }
  for (let read = 0; read < length && ways.counts.size > 0; read++) {
    const next = new Ways(meter);
    for (const state of ways.counts.keys()) ways.passOn(state, dfa, rows, next);
    ways = next;
  }
  for (const [state, count] of ways.counts) if (dfa.labels[state] > 0) total += count;
  return total;
}
