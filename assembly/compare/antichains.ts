// Inclusion of NFAs by antichains: M. De Wulf, L. Doyen, T. Henzinger and J.-F. Raskin, "Antichains: a new
// algorithm for checking universality of finite automata" (2006). Exponential at worst, as it must be.
//
// The search visits pairs of a state of the smaller language and a set of states of the larger, and looks for
// an accepting state with a rejecting set. Sets are built only when a pair needs them. A pair is dropped if an
// earlier one has the same state and a subset of its set, since that one fails on every word on which this
// would; and if its set holds its state, as both sides are parts of one graph. The search is breadth first,
// and only ever drops the later pair, so the word that it finds is a shortest one.
import { Ints } from '../memory/arrays';
import { EPSILON } from '../nfa/moves';
import { Subsets } from '../nfa/subsets';
import { BATCH } from '../structures/batch';
import { finish, mix } from '../structures/hash';
import { HashTable } from '../structures/hash-table';
import { Vector } from '../structures/vector';

/** Comparing with every earlier set could take quadratic time. Comparing with fewer only drops fewer pairs. */
const LONGEST_ANTICHAIN = 512;
const NONE = -1;

@final
@unmanaged
export class Inclusion {
  /** The pairs, as a queue: each was reached from its parent on its symbol. */
  states: Vector = new Vector();
  sets: Vector = new Vector();
  parents: Vector = new Vector();
  symbols: Vector = new Vector();
  head: i32 = 0;
  seen: HashTable = new HashTable(64);
  /** By state, a list of its pairs with minimal sets, linked through `links`. */
  antichains: Ints;
  lengths: Ints;
  links: Vector = new Vector();
  /** By set, once it is expanded: its label, and where its arcs begin and end. */
  setLabels: Vector = new Vector();
  rowStarts: Vector = new Vector();
  rowEnds: Vector = new Vector();
  emptySet: i32;
  /** A pair that shows a word outside the larger language. */
  failure: i32 = NONE;

  constructor(public subsets: Subsets) {
    this.antichains = Ints.filled(subsets.moves.graph.stateCount, NONE);
    this.lengths = Ints.filled(subsets.moves.graph.stateCount, 0);
    this.emptySet = subsets.sets.count - 1;
  }

  @inline same(a: i32, b: i32): bool {
    return this.states.items[a] == this.states.items[b] && this.sets.items[a] == this.sets.items[b];
  }

  holds(set: i32, state: i32): bool {
    const pool = this.subsets.pool;
    const first = this.subsets.first(set);
    for (let low = 0, high = (this.subsets.past(set) - first) >> 1; low < high;) {
      const middle = (low + high) >> 1;
      const word = pool[first + 2 * middle];
      if (word == state >> 5) return (pool[first + 2 * middle + 1] & (1 << state)) != 0;
      if (word < state >> 5) low = middle + 1;
      else high = middle;
    }
    return false;
  }

  /** Nothing but itself and the empty set covers a set of one, which is all that a DFA has. */
  isSingleton(set: i32): bool {
    const first = this.subsets.first(set);
    return this.subsets.past(set) == first + 2 && popcnt(this.subsets.pool[first + 1]) == 1;
  }

  isSubset(small: i32, large: i32): bool {
    const subsets = this.subsets;
    const pool = subsets.pool;
    const largePast = subsets.past(large);
    for (
      let i = subsets.first(small), past = subsets.past(small), j = subsets.first(large);
      i < past;
      i += 2
    ) {
      while (j < largePast && pool[j] < pool[i]) j += 2;
      if (j == largePast || pool[j] != pool[i] || (pool[i + 1] & ~pool[j + 1]) != 0) return false;
    }
    return true;
  }

  /** Returns -1 if the antichain of `state` covers `set`. If not, unlinks what `set` covers and returns its length. */
  sift(state: i32, set: i32): i32 {
    let length = 0;
    for (let pair = this.antichains[state], previous = NONE; pair != NONE; pair = this.links.items[pair]) {
      this.subsets.work++;
      if (this.isSubset(this.sets.items[pair], set)) return -1;
      if (!this.isSubset(set, this.sets.items[pair])) {
        previous = pair;
        length++;
      } else if (previous == NONE) {
        this.antichains[state] = this.links.items[pair];
      } else {
        this.links.items[previous] = this.links.items[pair];
      }
    }
    return length;
  }

  add(state: i32, set: i32, parent: i32, symbol: i32): void {
    if (this.holds(set, state)) return;
    const length = this.isSingleton(set) ? this.lengths[state] : this.sift(state, set);
    if (length < 0) return;
    const pair = this.states.length;
    this.states.push(state);
    this.sets.push(set);
    if (this.seen.intern<Inclusion>(this, pair, finish(mix(this.seen.seed ^ state, set))) != pair) {
      this.states.length = this.sets.length = pair;
      return;
    }
    this.parents.push(parent);
    this.symbols.push(symbol);
    this.links.push(this.antichains[state]);
    if (length < LONGEST_ANTICHAIN) this.antichains[state] = pair;
    this.lengths[state] = min(length + 1, LONGEST_ANTICHAIN);
  }

  /** Adds a pair and at once those that epsilon arcs lead to, which have the same word. */
  addClosed(state: i32, set: i32, parent: i32, symbol: i32): void {
    const graph = this.subsets.moves.graph;
    let pair = this.states.length;
    for (this.add(state, set, parent, symbol); pair < this.states.length; pair++) {
      const source = this.states.items[pair];
      for (
        let arc = graph.offsets[source];
        arc < graph.offsets[source + 1] && graph.symbols[arc] == EPSILON;
        arc++
      ) {
        this.add(graph.targets[arc], set, parent, symbol);
      }
    }
  }

  expandOnce(set: i32): void {
    const subsets = this.subsets;
    while (this.rowStarts.length <= set) {
      this.rowStarts.push(NONE);
      this.rowEnds.push(NONE);
      this.setLabels.push(0);
    }
    if (this.rowStarts.items[set] != NONE) return;
    this.rowStarts.items[set] = subsets.symbols.length;
    this.setLabels.items[set] = subsets.expand(set);
    this.rowEnds.items[set] = subsets.symbols.length;
    subsets.flush();
  }

  /** Checks a pair and adds its successors. Returns false if it fails. */
  visit(pair: i32): bool {
    const subsets = this.subsets;
    const graph = subsets.moves.graph;
    const state = this.states.items[pair];
    const set = this.sets.items[pair];
    this.expandOnce(set);
    if (graph.labels[state] != 0 && this.setLabels.items[set] == 0) return false;
    let setArc = this.rowStarts.items[set];
    const rowEnd = this.rowEnds.items[set];
    for (let arc = graph.offsets[state]; arc < graph.offsets[state + 1]; arc++) {
      const symbol = graph.symbols[arc];
      if (symbol == EPSILON) continue;
      while (setArc < rowEnd && subsets.symbols.items[setArc] < symbol) setArc++;
      const found = setArc < rowEnd && subsets.symbols.items[setArc] == symbol;
      this.addClosed(graph.targets[arc], found ? subsets.targets.items[setArc] : this.emptySet, pair, symbol);
    }
    subsets.work += 1 + graph.offsets[state + 1] - graph.offsets[state];
    return true;
  }
}

/** Asks whether set 0 of `subsets`, which began with the empty set too, accepts all that `starts` do. */
export function newInclusion(subsets: Subsets, starts: Ints, startCount: i32): Inclusion {
  const inclusion = new Inclusion(subsets);
  for (let i = 0; i < startCount; i++) inclusion.addClosed(starts[i], 0, NONE, EPSILON);
  return inclusion;
}

/** Returns the number of pairs visited so far, or -1 when the answer is known. */
export function includeOn(inclusion: Inclusion): i32 {
  for (const enough = inclusion.subsets.work + BATCH; inclusion.subsets.work < enough; inclusion.head++) {
    if (inclusion.head == inclusion.states.length) return -1;
    if (inclusion.visit(inclusion.head)) continue;
    inclusion.failure = inclusion.head;
    return -1;
  }
  return inclusion.head;
}

/** The length of a word that is missing from the larger language, or -1 if there is none. */
export function missingLength(inclusion: Inclusion): i32 {
  let length = -1;
  for (let pair = inclusion.failure; pair != NONE; pair = inclusion.parents.items[pair]) length++;
  return length;
}

/** The symbols of that word. */
export function missingWord(inclusion: Inclusion, length: i32): Ints {
  const word = Ints.uninitialized(length);
  for (let pair = inclusion.failure; length > 0; pair = inclusion.parents.items[pair]) {
    word[--length] = inclusion.symbols.items[pair];
  }
  return word;
}
