// Sets of NFA states, closed under epsilon arcs and numbered in order of discovery. A set is stored as the
// pairs (word, bits) of its words that are not zero, so small sets and dense ones are both short.
import { Ints } from '../memory/arrays';
import { CHUNK } from '../structures/batch';
import { EPSILON } from '../structures/graph';
import { CONTENT, Interner, LENGTH } from '../structures/interner';
import { Vector } from '../structures/vector';
import { Dominance } from './dominance';
import { Moves } from './moves';
import { SparseWords } from './sparse-words';

@final
@unmanaged
export class Subsets {
  sets: Interner;
  /** By set, where it lies in the interner's pool. */
  places: Vector = new Vector();
  /** The arcs between sets, in the order in which their sources were expanded. */
  symbols: Vector = new Vector();
  targets: Vector = new Vector();
  /** The moves made so far, as a measure of work. */
  work: i64 = 0;
  /** The members of all the sets, and of those that have been expanded. */
  memberCount: i64 = 0;
  expandedMemberCount: i64 = 0;
  /** How many states of the NFA are in some set. */
  reachedCount: i32 = 0;
  /** The words of all the successors that were made, new or not. */
  wordCount: i64 = 0;
  /** If set, it prunes the successors in an NFA without epsilon arcs. */
  dominance: Dominance | null = null;
  private cells: SparseWords;
  private closure: SparseWords;
  /** By word, the states that some set holds. */
  private reached: Ints;
  private stack: Ints;
  private upcoming: Ints = Ints.uninitialized(2 * CHUNK);

  constructor(public moves: Moves) {
    const stateCount = moves.graph.stateCount;
    this.sets = new Interner(2 * stateCount);
    this.cells = new SparseWords(moves.cellCount);
    this.closure = new SparseWords(moves.wordCount);
    this.reached = Ints.filled(moves.wordCount, 0);
    this.stack = Ints.uninitialized(stateCount);
  }

  /** The words of `set` are at `first(set)..past(set)-1` of this, two items each. */
  @inline get pool(): Ints {
    return this.sets.pool.items;
  }

  @inline first(set: i32): i32 {
    return this.places.items[set] + CONTENT;
  }

  @inline past(set: i32): i32 {
    const place = this.places.items[set];
    return place + CONTENT + this.pool[place + LENGTH];
  }

  /** Makes room for more sets, of one word each, and for more arcs. */
  reserve(setCount: i32, arcCount: i32): void {
    this.sets.pool.reserve((CONTENT + 2) * setCount);
    this.places.reserve(setCount);
    this.symbols.reserve(arcCount);
    this.targets.reserve(arcCount);
  }

  /** The number of the closure of `states[first..past-1]`, without those that are negative. No set may be expanded yet. */
  add(states: Ints, first: i32, past: i32): i32 {
    for (let i = first; i < past; i++) if (states[i] >= 0) this.close(states[i] >> 5, 1 << states[i]);
    this.stageClosure();
    this.flush();
    this.targets.length = 0;
    return this.targets.items[0];
  }

  /** Prefetches the moves of a member at either end of up to CHUNK sets, none of which is empty. */
  prefetch(from: i32, to: i32): void {
    const pool = this.pool;
    const upcoming = this.upcoming;
    const moves = this.moves.moves;
    const members = this.moves.members;
    let count = 0;
    for (let set = from; set < to; set++) {
      const first = this.first(set);
      const last = this.past(set) - 2;
      upcoming[count++] = (pool[first] << 5) + ctz(pool[first + 1]);
      upcoming[count++] = (pool[last] << 5) + ctz(pool[last + 1]);
    }
    members.prefetchEach(upcoming, 0, count);
    for (let i = 0; i < count; i++) moves.prefetch(members[upcoming[i]].past - 1);
  }

  /** Stages the successors of `set` and appends their symbols. Returns its lowest positive label, or 0. */
  @inline expand(set: i32): i32 {
    const moves = this.moves.moves;
    const members = this.moves.members;
    const cells = this.cells;
    const pool = this.pool;
    let lowest = <u32>-1; // One less than the label, so that label 0 is the highest.
    let memberCount = 0;
    let moveCount = 0;
    for (let i = this.first(set), past = this.past(set); i < past; i += 2) {
      memberCount += popcnt(pool[i + 1]);
      for (let bits = pool[i + 1], base = pool[i] << 5; bits != 0; bits &= bits - 1) {
        const member = members[base + ctz(bits)];
        lowest = min(lowest, <u32>(member.label - 1));
        moveCount += member.past - member.first;
        cells.orEach(moves, member.first, member.past);
      }
    }
    this.work += 1 + memberCount + moveCount;
    this.expandedMemberCount += memberCount;
    this.stageSuccessors();
    return <i32>lowest + 1;
  }

  /** Numbers what is staged, and appends the numbers to `targets`. */
  flush(): void {
    const sets = this.sets;
    let place = sets.pool.length;
    const count = sets.flush();
    this.targets.append(sets.numbers.items, count);
    const pool = this.pool;
    const reached = this.reached;
    let memberCount: i64 = 0;
    let reachedCount = 0;
    while (place < sets.pool.length) {
      this.places.push(place);
      const past = place + CONTENT + pool[place + LENGTH];
      for (place += CONTENT; place < past; place += 2) {
        const bits = pool[place + 1];
        memberCount += popcnt(bits);
        reachedCount += popcnt(bits & ~reached[pool[place]]);
        reached[pool[place]] = reached[pool[place]] | bits;
      }
    }
    this.memberCount += memberCount;
    this.reachedCount += reachedCount;
  }

  @inline private stageSuccessors(): void {
    const cells = this.cells;
    const indexes = cells.indexes;
    const names = this.moves.cells;
    const withEpsilon = this.moves.withEpsilon;
    const sets = this.sets;
    const dominance = this.dominance;
    const count = cells.drain();
    this.wordCount += count;
    for (let i = 0; i < count;) {
      const symbol = names[indexes[i]].symbol;
      const draft = sets.draft(2 * (count - i));
      let next = sets.start;
      let unclosed = 0;
      for (; i < count && names[indexes[i]].symbol == symbol; i++) {
        const word = names[indexes[i]].word;
        const bits = cells.take(indexes[i]);
        draft[next++] = word;
        draft[next++] = bits;
        unclosed |= bits & withEpsilon[word];
      }
      if (unclosed != 0) {
        for (let at = sets.start; at < next; at += 2) this.close(draft[at], draft[at + 1]);
        this.stageClosure();
      } else sets.stage(dominance ? dominance.prune(draft, sets.start, next) : next);
      this.symbols.push(symbol);
    }
  }

  /** Adds some states of one word to the closure, with all that epsilon arcs lead to. */
  private close(word: i32, bits: i32): void {
    const graph = this.moves.graph;
    const closure = this.closure;
    const stack = this.stack;
    let depth = 0;
    for (let open = bits & this.moves.withEpsilon[word] & ~closure.words[word]; open != 0; open &= open - 1) {
      stack[depth++] = (word << 5) + ctz(open);
    }
    closure.or(word, bits);
    while (depth > 0) {
      const state = stack[--depth];
      for (
        let arc = graph.offsets[state];
        arc < graph.offsets[state + 1] && graph.symbols[arc] == EPSILON;
        arc++
      ) {
        const target = graph.targets[arc];
        this.work++;
        if (closure.words[target >> 5] & (1 << target)) continue;
        closure.or(target >> 5, 1 << target);
        stack[depth++] = target;
      }
    }
  }

  private stageClosure(): void {
    const closure = this.closure;
    const count = closure.drain();
    this.wordCount += count;
    const draft = this.sets.draft(2 * count);
    let next = this.sets.start;
    for (let i = 0; i < count; i++) {
      draft[next++] = closure.indexes[i];
      draft[next++] = closure.take(closure.indexes[i]);
    }
    this.sets.stage(next);
  }
}

export function newSubsets(moves: Moves): Subsets {
  return new Subsets(moves);
}

export function addStartSet(subsets: Subsets, states: Ints, first: i32, past: i32): i32 {
  return subsets.add(states, first, past);
}

export function pruneSubsetsBy(subsets: Subsets, dominance: Dominance): void {
  subsets.dominance = dominance;
}

export function subsetCount(subsets: Subsets): i32 {
  return subsets.sets.count;
}

export function subsetWork(subsets: Subsets): f64 {
  return <f64>subsets.work;
}
