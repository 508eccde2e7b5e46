// Inclusion of NFAs by antichains: M. De Wulf, L. Doyen, T. Henzinger and J.-F. Raskin, "Antichains: a new
// algorithm for checking universality of finite automata" (2006). Exponential at worst, as it must be.
//
// The search visits pairs of a state of the smaller language and a set of states of the larger, and looks for
// an accepting state with a rejecting set. Sets are built only when a pair needs them. A pair is dropped if an
// earlier one has the same state and a subset of its set, since that one fails on every word on which this
// would; and if its set holds its state, as both sides are parts of one graph. The search is breadth first,
// and only ever drops the later pair, so the word that it finds is a shortest one.
//
// If no word is wanted, the search is given each state's distance from accepting, and takes liberties. Small sets go
// first, as they drop most others; a pair that a later one covers is skipped; and a state that is nearer to
// accepting than every member of its set settles the question at once.
import { Ints } from '../memory/arrays';
import { Subsets } from '../nfa/subsets';
import { BATCH } from '../structures/batch';
import { EPSILON } from '../structures/graph';
import { finish, mix } from '../structures/hash';
import { HashTable } from '../structures/hash-table';
import { ROOT, Trail } from '../structures/trail';
import { Vector } from '../structures/vector';

/** Comparing with every earlier set could take quadratic time. Comparing with fewer only drops fewer pairs. */
const LONGEST_ANTICHAIN = 512;
const NONE = -1;
/** The link of a pair that has left its antichain. */
const COVERED = -2;
/** Sets of more states than this count as equally large. */
const LARGEST_SET = 255;

@final
@unmanaged
export class Inclusion {
  /** The pairs, in order of discovery. */
  states: Vector = new Vector();
  sets: Vector = new Vector();
  trail: Trail = new Trail();
  visited: i32 = 0;
  /** With distances, the pairs that wait: by size of set a stack, linked through `below`. None is under `smallest`. */
  stacks: Ints = Ints.filled(LARGEST_SET + 1, NONE);
  below: Vector = new Vector();
  smallest: i32 = 0;
  /** With distances, by set: its size, and the least distance of a member. */
  setSizes: Vector = new Vector();
  setDistances: Vector = new Vector();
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

  constructor(
    public subsets: Subsets,
    public distances: Ints | null,
  ) {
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
    for (let pair = this.antichains[state], previous = NONE; pair != NONE;) {
      const next = this.links.items[pair];
      this.subsets.work++;
      if (this.isSubset(this.sets.items[pair], set)) return -1;
      if (!this.isSubset(set, this.sets.items[pair])) {
        previous = pair;
        length++;
      } else {
        if (previous == NONE) this.antichains[state] = next;
        else this.links.items[previous] = next;
        this.links.items[pair] = COVERED;
      }
      pair = next;
    }
    return length;
  }

  add(state: i32, set: i32, parent: i32, symbol: i32): void {
    const distances = this.distances;
    if ((distances && distances[state] < 0) || this.holds(set, state)) return;
    const length = this.isSingleton(set) ? this.lengths[state] : this.sift(state, set);
    if (length < 0) return;
    const pair = this.states.length;
    this.states.push(state);
    this.sets.push(set);
    if (this.seen.intern<Inclusion>(this, pair, finish(mix(this.seen.seed ^ state, set))) != pair) {
      this.states.length = this.sets.length = pair;
      return;
    }
    this.trail.add(parent, symbol);
    this.links.push(this.antichains[state]);
    if (length < LONGEST_ANTICHAIN) this.antichains[state] = pair;
    this.lengths[state] = min(length + 1, LONGEST_ANTICHAIN);
    if (distances) this.rank(pair, distances);
  }

  /** Puts a new pair on its stack, and fails it if its state accepts a word that is too short for its set. */
  rank(pair: i32, distances: Ints): void {
    const set = this.sets.items[pair];
    while (this.setSizes.length <= set) this.measure(this.setSizes.length, distances);
    if (<u32>distances[this.states.items[pair]] < <u32>this.setDistances.items[set]) this.failure = pair;
    const size = min(this.setSizes.items[set], LARGEST_SET);
    this.below.push(this.stacks[size]);
    this.stacks[size] = pair;
    this.smallest = min(this.smallest, size);
  }

  measure(set: i32, distances: Ints): void {
    const pool = this.subsets.pool;
    let size = 0;
    let least = <u32>-1; // Unsigned, the -1 of a dead state is the greatest distance.
    for (let i = this.subsets.first(set), past = this.subsets.past(set); i < past; i += 2) {
      for (let bits = pool[i + 1]; bits != 0; bits &= bits - 1, size++)
        least = min(least, <u32>distances[(pool[i] << 5) + ctz(bits)]);
    }
    this.setSizes.push(size);
    this.setDistances.push(<i32>least);
  }

  /** The next pair to visit, of which there must be one; or NONE if that can be skipped. */
  @inline take(): i32 {
    const turn = this.visited++;
    if (!this.distances) return turn;
    while (this.stacks[this.smallest] == NONE) this.smallest++;
    const pair = this.stacks[this.smallest];
    this.stacks[this.smallest] = this.below.items[pair];
    return this.links.items[pair] == COVERED ? NONE : pair;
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
export function newInclusion(
  subsets: Subsets,
  starts: Ints,
  startCount: i32,
  distances: Ints | null,
): Inclusion {
  const inclusion = new Inclusion(subsets, distances);
  for (let i = 0; i < startCount; i++) inclusion.addClosed(starts[i], 0, ROOT, EPSILON);
  return inclusion;
}

/** Returns the number of pairs visited so far, or -1 when the answer is known. */
export function includeOn(inclusion: Inclusion): i32 {
  for (const enough = inclusion.subsets.work + BATCH; inclusion.subsets.work < enough;) {
    if (inclusion.failure != NONE || inclusion.visited == inclusion.states.length) return -1;
    const pair = inclusion.take();
    if (pair != NONE && !inclusion.visit(pair)) inclusion.failure = pair;
  }
  return inclusion.visited;
}

export function foundMissingWord(inclusion: Inclusion): bool {
  return inclusion.failure != NONE;
}

/** The symbols of the word that a search without distances found. */
export function missingWord(inclusion: Inclusion): Vector {
  return inclusion.trail.wordTo(inclusion.failure);
}
