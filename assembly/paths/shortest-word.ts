// Finds the first of the shortest accepted words by a breadth-first search, which stops when it has it.
//
// Each state is taken once, with the first word that reaches it. In an NFA one word can be the first for several
// states, so those form a group, whose arcs are sorted together. O(n + m log m), and O(n + m) for a DFA.
import { Ints } from '../memory/arrays';
import { Bits } from '../structures/bits';
import { ArcSorter } from '../structures/arc-sorter';
import { BATCH } from '../structures/batch';
import { EPSILON, Graph } from '../structures/graph';
import { ROOT, Trail } from '../structures/trail';
import { Vector } from '../structures/vector';

@final
@unmanaged
export class WordSearch {
  /** The states found so far. Group `g` is `queue[bounds[g]..bounds[g + 1] - 1]`, and entry `g` of the trail. */
  queue: Ints;
  foundCount: i32 = 0;
  found: Bits;
  bounds: Vector;
  trail: Trail;
  searchedGroups: i32 = 0;
  /** Whether the last group accepts. */
  accepts: bool = false;
  /** The arcs from the group under way to states that are new. */
  symbols: Vector = new Vector();
  targets: Vector = new Vector();
  sorter: ArcSorter = new ArcSorter();

  constructor(public graph: Graph) {
    this.queue = Ints.uninitialized(graph.stateCount);
    this.found = Bits.empty(graph.stateCount);
    this.bounds = new Vector(graph.stateCount + 1);
    this.trail = new Trail(graph.stateCount);
    this.found.add(-1);
    this.bounds.push(0);
  }

  @inline add(state: i32): void {
    if (this.found.has(state)) return;
    this.found.add(state);
    this.queue[this.foundCount++] = state;
  }

  /** Makes a group of the states added since the last one, with all that epsilon arcs lead to. */
  endGroup(parent: i32, symbol: i32): void {
    const graph = this.graph;
    const first = this.bounds.items[this.bounds.length - 1];
    if (first == this.foundCount) return;
    for (let i = first; i < this.foundCount; i++) {
      const state = this.queue[i];
      if (graph.labels[state] != 0) this.accepts = true;
      for (let arc = graph.first(state), past = graph.pastEpsilons(state); arc < past; arc++)
        this.add(graph.targets[arc]);
    }
    this.bounds.push(this.foundCount);
    this.trail.add(parent, symbol);
  }

  /** Adds the groups that follow `group`, up to one that accepts. Returns the work done. */
  @inline expand(group: i32): i32 {
    const graph = this.graph;
    let work = 1;
    this.symbols.length = this.targets.length = 0;
    for (let i = this.bounds.items[group]; i < this.bounds.items[group + 1]; i++) {
      const first = graph.first(this.queue[i]);
      for (let arc = first, past = graph.first(this.queue[i] + 1); arc < past; arc++, work++) {
        if (this.found.has(graph.targets[arc])) continue;
        this.symbols.push(graph.symbolOf(arc, first));
        this.targets.push(graph.targets[arc]);
      }
    }
    const symbols = this.symbols.items;
    const count = this.symbols.length;
    this.sorter.sort(symbols, this.targets.items, 0, count);
    for (let i = 0; i < count && !this.accepts; i++) {
      this.add(this.targets.items[i]);
      if (i + 1 == count || symbols[i + 1] != symbols[i]) this.endGroup(group, symbols[i]);
    }
    return work;
  }
}

export function newWordSearch(graph: Graph, starts: Ints, startCount: i32): WordSearch {
  const search = new WordSearch(graph);
  for (let i = 0; i < startCount; i++) search.add(starts[i]);
  search.endGroup(ROOT, EPSILON);
  return search;
}

/** Returns the number of states found so far, or -1 when the answer is known. */
export function searchWordOn(search: WordSearch): i32 {
  for (let work = 0; work < BATCH; work += search.expand(search.searchedGroups++)) {
    if (search.accepts || search.searchedGroups == search.bounds.length - 1) return -1;
  }
  return search.foundCount;
}

export function foundWord(search: WordSearch): bool {
  return search.accepts;
}

/** The symbols of the word that was found. */
export function shortestWordOf(search: WordSearch): Vector {
  return search.trail.wordTo(search.bounds.length - 2);
}
