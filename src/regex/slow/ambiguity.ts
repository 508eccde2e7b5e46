// A. Weber and H. Seidl, "On the degree of ambiguity of finite automata" (1991). The paths on one word are exponentially
// many if a state has two cycles on some word. They grow as a polynomial if there is a chain of states such that some
// word has a cycle at each, and also leads from each to the next.
//
// Take `a*a*b`. The word "a" has a cycle in the loop that tries each position, and one in each `a*`, and it leads from
// each of the three to the next. So about n² threads read the nth "a", and the steps have the degree 3.
//
// All this shows in the components of the graph's product with itself, as in C. Allauzen, M. Mohri and A. Rastogi,
// "General algorithms for testing the ambiguity of finite automata" (2008). A chain of d states costs the arcs to the
// power d + 1 at worst. Only products that hold a shorter chain are extended, which keeps most of them tiny.
import type { Span } from '../../pattern/hir.js';
import { componentsOf } from './components.js';
import {
  arcsOf,
  cyclesOf,
  cycleThrough,
  extend,
  type JointArc,
  type Lockstep,
  shortestWalk,
  type Walk,
} from './lockstep.js';
import { wider } from './moves.js';
import { NEXT_SEARCH } from './search-nfa.js';
import { type Arc, firstOf, FORWARD, type State, type ThreadGraph } from './thread-graph.js';

/** The degree of exponential growth. */
export const EXPONENTIAL = Infinity;

/** The steps on prefix, pump, …, pump, suffix grow faster than the length. The words are lists of symbols. */
export interface Ambiguity {
  readonly degree: number;
  readonly prefix: readonly number[];
  readonly pump: readonly number[];
  readonly suffix: readonly number[];
  readonly spans: Span[];
}

export interface Suspect extends Ambiguity {
  /** The instructions on the cycles. */
  readonly instructions: readonly number[];
}

/**
 * The degree of the steps, for a chain of `length` states that ends in `last`. A forward thread takes a step at each
 * position, but the path of a lookbehind's thread stands for a single step.
 */
export const degreeOf = (length: number, last: State): number => length - Number(last.retraced !== FORWARD);

/** The repetitions to blame for some cycles: the widest in which each makes a choice, going forward and looking behind. */
export function blame(cycles: readonly (readonly Arc[])[]): Span[] {
  const spans = cycles.flatMap((arcs) =>
    [0, 1].map((direction) => arcs.map(({ loops }) => loops[direction]).reduce(wider)),
  );
  return [...new Set(spans)]
    .filter((span): span is Span => span !== undefined && span !== NEXT_SEARCH)
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

const lengthOf = ({ tuples }: Lockstep): number => tuples[0].length;
const lastStateOf = ({ tuples }: Lockstep): number => tuples[0][tuples[0].length - 1];

/** The ambiguities of a graph, as far as it has been built. */
export class Ambiguities {
  private readonly graph: ThreadGraph;
  private readonly cycles: readonly Lockstep[];
  /** By state, the number of its component. */
  private readonly components: Int32Array;
  /** By component, the most components with cycles that a path from it can visit. No chain from there is longer. */
  private readonly heights: number[] = [];

  constructor(graph: ThreadGraph) {
    this.graph = graph;
    this.cycles = cyclesOf(graph);
    const { numbers, members, isCyclic } = componentsOf(graph.arcs);
    this.components = numbers;
    for (const [component, states] of members.entries()) {
      let below = 0;
      for (const state of states)
        for (const { target } of graph.arcs[state] ?? [])
          if (numbers[target] !== component) below = Math.max(below, this.heightOf(target));
      this.heights.push(below + Number(isCyclic[component]));
    }
  }

  /** One for each component in which a state has two cycles on one word. */
  *exponential(): Iterable<Suspect> {
    for (const cycle of this.cycles) {
      const component = this.components[lastStateOf(cycle)];
      const [square] = extend(this.graph, cycle, (state) => this.components[state] === component);
      // The first vertices are the pairs of equal states. Two paths that part at one of them can meet again.
      for (let start = 0; start < cycle.tuples.length; start++) {
        const parting = square.arcs[start].find(({ last, others }) => last !== others?.last);
        if (parting === undefined) continue;
        yield* this.witness(EXPONENTIAL, square, [{ start, arcs: [parting] }]);
        break;
      }
    }
  }

  /** One for each lockstep that holds a chain of that degree. */
  *polynomial(degree: number): Iterable<Suspect> {
    const waiting = this.cycles.toReversed();
    for (let base = waiting.pop(); base !== undefined; base = waiting.pop()) {
      const missing = Math.max(1, degree - lengthOf(base));
      const from = lastStateOf(base);
      if (this.heightOf(from) <= missing) continue;
      const longer: Lockstep[] = [];
      for (const lockstep of extend(this.graph, base, (state) => this.heightOf(state) >= missing)) {
        const last = lastStateOf(lockstep);
        const crossings = this.components[last] === this.components[from] ? null : this.crossingsOf(lockstep);
        if (crossings === null) continue;
        if (degreeOf(lengthOf(lockstep), this.graph.states[last]) < degree) longer.push(lockstep);
        else yield* this.witness(degree, lockstep, crossings);
      }
      for (const lockstep of longer.reverse()) waiting.push(lockstep);
    }
  }

  private heightOf(state: number): number {
    return this.heights[this.components[state]];
  }

  /** The text whose pump takes all the `walks`. There is none if no rest of a text lets the search get that far. */
  private *witness(degree: number, lockstep: Lockstep, walks: readonly Walk[]): Iterable<Suspect> {
    const { graph } = this;
    const { start } = walks[0];
    const tuple = lockstep.tuples[start];
    const suffix = graph.suffixOf(tuple[tuple.length - 1]);
    if (suffix === null) return;
    const wordOf = (arcs: readonly JointArc[]): number[] => arcs.map(({ symbols }) => firstOf(symbols));
    const cycles = walks.map((walk) => cycleThrough(start, walk, lockstep, graph.budget));
    // One cycle serves all the walks that have its word.
    const cycle = [...new Map(cycles.map((arcs) => [wordOf(arcs).join(), arcs])).values()].flat();
    graph.budget.spend(((cycle.length + lockstep.tuples.length) * tuple.length) >> 1);
    const arcs = cycle.map(arcsOf);
    const states = [...new Set(lockstep.tuples.flat())].map((state) => graph.states[state]);
    yield {
      degree,
      prefix: graph.prefixOf(tuple[0]),
      pump: wordOf(cycle),
      suffix,
      spans: blame(tuple.map((_, path) => arcs.map((joint) => joint[path]))),
      instructions: states
        .flatMap(({ instruction, retraced }) => [instruction, retraced])
        .filter((at) => at > 0),
    };
  }

  /** For each path but the last, a walk that crosses from it to the next. Null if one of them has none. */
  private crossingsOf(lockstep: Lockstep): Walk[] | null {
    const walks: Walk[] = [];
    for (let path = lengthOf(lockstep) - 2; path >= 0; path--) {
      const walk = this.findCrossing(lockstep, path);
      if (walk === null) return null;
      walks.push(walk);
    }
    return walks.reverse();
  }

  /** A walk beside which one more thread can start on the path with the index `path`, and end on the next path. */
  private findCrossing({ tuples, arcs }: Lockstep, path: number): Walk | null {
    const { graph } = this;
    const { budget, arcCost } = graph;
    const lowest = this.heightOf(tuples[0][path + 1]);
    // The search runs over a vertex and the state of that thread, as one number.
    const stride = graph.states.length;
    const vertexOf = (pair: number): number => Math.floor(pair / stride);
    budget.spend(tuples.length);
    const found = shortestWalk(
      tuples.map((tuple, vertex) => vertex * stride + tuple[path]),
      (pair) => tuples[vertexOf(pair)][path + 1] === pair % stride,
      (pair, visit) => {
        const own = (graph.arcs[pair % stride] ?? []).filter(({ target }) => this.heightOf(target) >= lowest);
        for (const joint of arcs[vertexOf(pair)]) {
          budget.spend(1 + ((own.length * arcCost) >> 3));
          for (const arc of own) {
            const symbols = joint.symbols & arc.symbols;
            if (symbols !== 0n) visit(joint.target * stride + arc.target, { ...joint, symbols });
          }
        }
      },
      budget,
    );
    return found && { start: vertexOf(found.start), arcs: found.arcs };
  }
}
