// Contracts the cycles of hidden steps, whose states are all branching bisimilar, and numbers what is left so that each
// hidden step leads to an earlier state. A hidden step is an epsilon arc between states of one label. The components
// are found as in R. E. Tarjan, "Depth-first search and linear graph algorithms" (1972). O(n + m).
import { Ints, Records } from '../memory/arrays';
import { BATCH } from '../structures/batch';
import { EPSILON, Graph } from '../structures/graph';

const UNSEEN = -1;

/** A state on the search's path. */
@final
@unmanaged
class Visit {
  state: i32;
  nextArc: i32;
  /** Its place among the open states, and the lowest place that it is known to reach. */
  place: i32;
  low: i32;
}

@final
@unmanaged
export class Contraction {
  closedCount: i32 = 0;
  private componentCount: i32 = 0;
  /** The states that have been seen and have no component yet, in order of discovery. */
  private open: Ints;
  private openCount: i32 = 0;
  private path: Records<Visit>;
  private depth: i32 = 0;
  private nextRoot: i32 = 0;

  constructor(
    public graph: Graph,
    /** Starts as UNSEEN. While a state is open, this is `UNSEEN - 1 - place`. */
    private componentOf: Ints,
    /** Gets the states, in the order of their components. */
    private closed: Ints,
  ) {
    this.open = Ints.uninitialized(graph.stateCount);
    this.path = Records.uninitialized<Visit>(graph.stateCount);
  }

  @inline advance(): void {
    const graph = this.graph;
    if (this.depth == 0) {
      const root = this.nextRoot++;
      if (this.componentOf[root] == UNSEEN) this.enter(root);
      return;
    }
    const visit = this.path[this.depth - 1];
    const arc = visit.nextArc++;
    if (arc == graph.offsets[visit.state + 1] || graph.symbols[arc] != EPSILON) {
      this.leave(visit);
      return;
    }
    const target = graph.targets[arc];
    const mark = this.componentOf[target];
    if (mark >= 0 || graph.labels[target] != graph.labels[visit.state]) return;
    if (mark == UNSEEN) this.enter(target);
    else visit.low = min(visit.low, UNSEEN - 1 - mark);
  }

  @inline private enter(state: i32): void {
    const visit = this.path[this.depth++];
    visit.state = state;
    visit.nextArc = this.graph.offsets[state];
    visit.place = visit.low = this.openCount++;
    this.open[visit.place] = state;
    this.componentOf[state] = UNSEEN - 1 - visit.place;
  }

  @inline private leave(visit: Visit): void {
    const parent = this.path[--this.depth - 1];
    if (visit.low < visit.place) {
      parent.low = min(parent.low, visit.low);
      return;
    }
    while (this.openCount > visit.place) {
      const state = this.open[--this.openCount];
      this.componentOf[state] = this.componentCount;
      this.closed[this.closedCount++] = state;
    }
    this.componentCount++;
  }
}

/** Whether one of these states has an epsilon arc. */
export function hasEpsilonArcs(graph: Graph, from: i32, to: i32): bool {
  let signs = 0;
  for (let arc = graph.offsets[from], past = graph.offsets[to]; arc < past; arc++)
    signs |= graph.symbols[arc];
  return signs < 0;
}

export function newContraction(graph: Graph, componentOf: Ints, order: Ints): Contraction {
  return new Contraction(graph, componentOf, order);
}

/** Returns the number of states that have their component, or -1 when all do. */
export function findComponentsOn(contraction: Contraction): i32 {
  for (let work = 0; work < BATCH; work++) {
    if (contraction.closedCount == contraction.graph.stateCount) return -1;
    contraction.advance();
  }
  return contraction.closedCount;
}
