// A language is infinite if some reachable cycle reads a symbol and leads on to an accepting state. One depth-first
// search finds the strongly connected components, and notes both facts of each while it grows, after J.-M. Couvreur,
// "On-the-fly verification of linear temporal logic" (1999). It stops as soon as one has both. O(n + m).
import { Ints, Records } from '../memory/arrays';
import { BATCH } from '../structures/batch';
import { EPSILON, Graph } from '../structures/graph';

/** What `places` holds for a state that is not open. */
const UNSEEN = -1;
const DEAD = -2;
const LIVE = -3;

/** The facts about a component: an arc within it reads a symbol; it can accept; the arc into it read a symbol. */
const READS = 1;
const ACCEPTS = 2;
const ENTERED_READING = 4;

/** A state on the path of the search, and its next arc. */
@final
@unmanaged
class Step {
  state: i32;
  arc: i32;
}

/** The open states from place `first` up to the next component. */
@final
@unmanaged
class Component {
  first: i32;
  facts: i32;
}

@final
@unmanaged
export class CycleSearch {
  /** The states whose components may still grow, in order of discovery; and by state, its place among them. */
  open: Ints;
  openCount: i32 = 0;
  places: Ints;
  components: Records<Component>;
  componentCount: i32 = 0;
  path: Records<Step>;
  depth: i32 = 0;
  seenCount: i32 = 0;
  isInfinite: bool = false;

  constructor(
    public graph: Graph,
    public starts: Ints,
    public startCount: i32,
  ) {
    this.open = Ints.uninitialized(graph.stateCount);
    this.places = Ints.filled(graph.stateCount, UNSEEN);
    this.components = Records.uninitialized<Component>(graph.stateCount);
    this.path = Records.uninitialized<Step>(graph.stateCount);
    this.places[-1] = DEAD;
  }

  @inline enter(state: i32, reads: bool): void {
    const component = this.components[this.componentCount++];
    component.first = this.places[state] = this.openCount;
    component.facts = (reads ? ENTERED_READING : 0) | (this.graph.labels[state] != 0 ? ACCEPTS : 0);
    this.open[this.openCount++] = state;
    const step = this.path[this.depth++];
    step.state = state;
    step.arc = this.graph.first(state);
    this.seenCount++;
  }

  /** Adds to what is known of the current component. */
  @inline learn(facts: i32): void {
    const component = this.components[this.componentCount - 1];
    component.facts |= facts;
    this.isInfinite = (component.facts & (READS | ACCEPTS)) == (READS | ACCEPTS);
  }

  /** An arc leads back to the open state at `place`, so all components from that one on are one. */
  @inline closeCycle(place: i32, reads: bool): void {
    let facts = reads ? READS : 0;
    while (this.components[this.componentCount - 1].first > place) {
      const joined = this.components[--this.componentCount].facts;
      facts |= (joined & (READS | ACCEPTS)) | (joined & ENTERED_READING ? READS : 0);
    }
    this.learn(facts);
  }

  /** Steps back from a state. If it was the first of its component, that is complete. */
  @inline leave(): void {
    const component = this.components[this.componentCount - 1];
    if (this.places[this.path[--this.depth].state] != component.first) return;
    const accepts = component.facts & ACCEPTS;
    while (this.openCount > component.first) this.places[this.open[--this.openCount]] = accepts ? LIVE : DEAD;
    if (--this.componentCount > 0) this.learn(accepts);
  }

  @inline advance(): void {
    const graph = this.graph;
    const step = this.path[this.depth - 1];
    if (step.arc == graph.first(step.state + 1)) {
      this.leave();
      return;
    }
    const reads = graph.dense || graph.symbols[step.arc] != EPSILON;
    const target = graph.targets[step.arc++];
    const place = this.places[target];
    if (place == UNSEEN) this.enter(target, reads);
    else if (place == LIVE) this.learn(ACCEPTS);
    else if (place != DEAD) this.closeCycle(place, reads);
  }
}

export function newCycleSearch(graph: Graph, starts: Ints, startCount: i32): CycleSearch {
  return new CycleSearch(graph, starts, startCount);
}

/** Returns the number of states seen so far, or -1 when the answer is known. */
export function searchCycleOn(search: CycleSearch): i32 {
  for (let work = 0; work < BATCH; work++) {
    if (search.isInfinite || (search.depth == 0 && search.startCount == 0)) return -1;
    if (search.depth > 0) search.advance();
    else if (search.places[search.starts[--search.startCount]] == UNSEEN)
      search.enter(search.starts[search.startCount], false);
  }
  return search.seenCount;
}

export function foundUsefulCycle(search: CycleSearch): bool {
  return search.isInfinite;
}
