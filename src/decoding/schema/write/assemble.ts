// From arcs that read sets of characters to a trim NFA over symbols, in time linear in its arcs.
//
// A set is cut into some ten symbols, so the dead states are dropped before that. The arcs are then dealt out to their rows
// symbol by symbol, which leaves most rows sorted.
import type { Alphabet } from '../../../alphabet/alphabet.js';
import { type ArcList, sortRows } from '../../../automata/arc-list.js';
import { Nfa } from '../../../automata/nfa.js';
import { EPSILON, type Rows } from '../../../automata/rows.js';
import { checkLimit } from '../../../support/limits.js';
import { markTrim } from '../../known-trim.js';
import { BYTES_PER_ARC, type SchemaBudget } from '../budget.js';

/** Where the texts begin and end. */
export const [START, END] = [0, 1];

/** Its `symbols` are guards. */
type Arcs = ArcList<Int32Array>;
/** By guard, its symbols in order. */
type Members = readonly (readonly number[])[];

/** Arcs in chains: by key, the first arc; and by arc, the next. A chain ends in -1. */
interface Chains {
  readonly firsts: Int32Array;
  readonly nexts: Int32Array;
}

/** Working arrays are cut from this while it lasts. For a small schema, fresh ones would cost more than all the passes over them. */
const SCRATCH_INTS = 2 ** 16;
let [scratch, scratchUsed] = [new Int32Array(0), 0];

/** An array that holds until the next `assemble`. */
function borrow(length: number, value: number): Int32Array {
  if (scratchUsed + length > SCRATCH_INTS) return new Int32Array(length).fill(value);
  if (scratch.length === 0) scratch = new Int32Array(SCRATCH_INTS);
  return scratch.subarray(scratchUsed, (scratchUsed += length)).fill(value);
}

function chainsBy(states: Int32Array, stateCount: number): Chains {
  const firsts = borrow(stateCount, -1);
  const nexts = borrow(states.length, -1);
  for (let arc = 0; arc < states.length; arc++) {
    nexts[arc] = firsts[states[arc]];
    firsts[states[arc]] = arc;
  }
  return { firsts, nexts };
}

/** Adds `bit` to the marks of the states that the chains lead to from `root`. `ends` has the far end of each arc. */
function markFrom(
  root: number,
  { firsts, nexts }: Chains,
  ends: Int32Array,
  marks: Int32Array,
  bit: number,
): void {
  const stack = [root];
  marks[root] |= bit;
  for (let state = stack.pop(); state !== undefined; state = stack.pop()) {
    for (let arc = firsts[state]; arc >= 0; arc = nexts[arc]) {
      if ((marks[ends[arc]] & bit) === 0) stack.push(ends[arc]);
      marks[ends[arc]] |= bit;
    }
  }
}

const [REACHABLE, LIVE] = [1, 2];

/** Turns the marks into new numbers, with -1 for a state that lacks either. Returns how many are left. */
function renumber(marks: Int32Array): number {
  let count = 0;
  for (let state = 0; state < marks.length; state++)
    marks[state] = marks[state] === (REACHABLE | LIVE) ? count++ : -1;
  return count;
}

/** Chains the arcs that are left by their guards, in order of their targets. Sets `offsets` to where each row will begin. */
function chainsByGuard(
  arcs: Arcs,
  incoming: Chains,
  numbers: Int32Array,
  members: Members,
  offsets: Int32Array,
): Chains {
  const { sources, symbols: guards } = arcs;
  const firsts = borrow(members.length, -1);
  const nexts = borrow(sources.length, -1);
  for (let target = numbers.length - 1; target >= 0; target--) {
    if (numbers[target] < 0) continue;
    for (let arc = incoming.firsts[target]; arc >= 0; arc = incoming.nexts[arc]) {
      if (numbers[sources[arc]] < 0) continue;
      nexts[arc] = firsts[guards[arc]];
      firsts[guards[arc]] = arc;
      offsets[numbers[sources[arc]] + 1] += members[guards[arc]].length;
    }
  }
  return { firsts, nexts };
}

function accumulate(counts: Int32Array): number {
  let sum = 0;
  for (let at = 0; at < counts.length; at++) counts[at] = sum += counts[at];
  return sum;
}

class Dealer {
  readonly rows: Rows;
  /** False once two guards with a common symbol have left a row out of order. */
  isSorted = true;
  private readonly free: Int32Array;

  constructor(offsets: Int32Array, arcCount: number) {
    this.rows = { offsets, symbols: new Int32Array(arcCount), targets: new Int32Array(arcCount) };
    this.free = borrow(offsets.length, 0);
    this.free.set(offsets);
  }

  /** Adds a chain of arcs, on a symbol that is no lower than any before. */
  deal(arcs: Arcs, numbers: Int32Array, nexts: Int32Array, first: number, symbol: number): void {
    const { offsets, symbols, targets } = this.rows;
    const { free } = this;
    for (let arc = first; arc >= 0; arc = nexts[arc]) {
      const source = numbers[arcs.sources[arc]];
      const target = numbers[arcs.targets[arc]];
      const place = free[source]++;
      symbols[place] = symbol;
      targets[place] = target;
      if (place > offsets[source] && symbols[place - 1] === symbol && targets[place - 1] >= target)
        this.isSorted = false;
    }
  }
}

export function assemble(
  arcs: Arcs,
  stateCount: number,
  alphabet: Alphabet,
  members: Members,
  budget: SchemaBudget,
): Nfa {
  scratchUsed = 0;
  const numbers = borrow(stateCount, 0);
  const incoming = chainsBy(arcs.targets, stateCount);
  markFrom(START, chainsBy(arcs.sources, stateCount), arcs.targets, numbers, REACHABLE);
  markFrom(END, incoming, arcs.sources, numbers, LIVE);
  const labels = new Uint8Array(renumber(numbers)).fill(1, END, END + 1);

  const offsets = new Int32Array(labels.length + 1);
  const { firsts, nexts } = chainsByGuard(arcs, incoming, numbers, members, offsets);
  const arcCount = accumulate(offsets);
  budget.spend(BYTES_PER_ARC * Math.max(arcCount - arcs.sources.length, 0));
  checkLimit('arcs', arcCount);

  const guardsOf = Array.from({ length: alphabet.size - EPSILON }, (): number[] => []);
  members.forEach((symbols, guard) => symbols.forEach((symbol) => guardsOf[symbol - EPSILON].push(guard)));
  const dealer = new Dealer(offsets, arcCount);
  guardsOf.forEach((guards, at) =>
    guards.forEach((guard) => dealer.deal(arcs, numbers, nexts, firsts[guard], at + EPSILON)),
  );
  const rows = dealer.isSorted ? dealer.rows : sortRows(dealer.rows);
  return markTrim(Nfa.adopt({ alphabet, labels }, labels.length > 0 ? [START] : [], rows));
}
