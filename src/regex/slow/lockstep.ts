// Several paths through a thread graph that read the same word, each around cycles of its own. They are the strongly
// connected components of the graph's product with itself, which is built one factor at a time.
import { componentsOf } from './components.js';
import type { Arc, ThreadGraph } from './thread-graph.js';
import type { WorkBudget } from './work-budget.js';

/** One arc for each path, all taken on the same symbols. */
export interface JointArc {
  readonly target: number;
  readonly symbols: bigint;
  /** The arc of the last path. */
  readonly last: Arc;
  readonly others: JointArc | null;
}

/** A strongly connected graph. Each vertex is a tuple, which has a state of the thread graph for each path. */
export interface Lockstep {
  readonly tuples: readonly (readonly number[])[];
  readonly arcs: readonly (readonly JointArc[])[];
}

/** A path in a lockstep, with the vertex at which it starts. */
export interface Walk {
  readonly start: number;
  readonly arcs: readonly JointArc[];
}

/** The arcs of `joint`, from the first path to the last. */
export function arcsOf(joint: JointArc): Arc[] {
  const arcs: Arc[] = [];
  for (let rest: JointArc | null = joint; rest !== null; rest = rest.others) arcs.push(rest.last);
  return arcs.reverse();
}

/** The components that have cycles, each as a graph of its own. Those with the lowest vertices come first. */
function locksteps(
  arcs: readonly (readonly JointArc[])[],
  tupleOf: (vertex: number) => number[],
  budget: WorkBudget,
): Lockstep[] {
  const { numbers, members, isCyclic } = componentsOf(arcs);
  const cyclic = members.filter((_, component) => isCyclic[component]).sort((a, b) => a[0] - b[0]);
  const ranks = new Int32Array(arcs.length);
  return cyclic.map((vertices) => {
    budget.spend(vertices.length * (4 + (tupleOf(vertices[0]).length >> 2)));
    for (const [rank, vertex] of vertices.entries()) ranks[vertex] = rank;
    const arcsWithin = (vertex: number): JointArc[] =>
      arcs[vertex]
        .filter(({ target }) => numbers[target] === numbers[vertex])
        .map(({ target, symbols, last, others }) => ({ target: ranks[target], symbols, last, others }));
    return { tuples: vertices.map(tupleOf), arcs: vertices.map(arcsWithin) };
  });
}

/** The locksteps of a single path. */
export function cyclesOf(graph: ThreadGraph): Lockstep[] {
  const arcs = graph.arcs.map((own = []) => {
    graph.budget.spend(1 + own.length);
    return own.map((arc) => ({ target: arc.target, symbols: arc.symbols, last: arc, others: null }));
  });
  return locksteps(arcs, (state) => [state], graph.budget);
}

/**
 * The locksteps that have one more path than `base`. The new path branches off from the last one, and visits only
 * states that are `allowed`. Where it has not left the last one yet, the vertex has the same number as in `base`.
 */
export function extend(graph: ThreadGraph, base: Lockstep, allowed: (state: number) => boolean): Lockstep[] {
  const { budget, arcCost } = graph;
  const pairs: (readonly [vertex: number, state: number])[] = [];
  const numbers = new Map<number, number>();
  const numberOf = (vertex: number, state: number): number => {
    const key = vertex * graph.states.length + state;
    let number = numbers.get(key);
    if (number === undefined) {
      budget.addState(pairs.length);
      numbers.set(key, (number = pairs.push([vertex, state]) - 1));
    }
    return number;
  };
  for (const [vertex, tuple] of base.tuples.entries()) numberOf(vertex, tuple[tuple.length - 1]);
  const arcs: JointArc[][] = [];
  for (const [vertex, state] of pairs) {
    const [joints, own] = [[] as JointArc[], graph.arcs[state] ?? []];
    budget.spend((base.arcs[vertex].length * own.length * arcCost) >> 3);
    for (const last of own) {
      if (!allowed(last.target)) continue;
      for (const others of base.arcs[vertex]) {
        const symbols = others.symbols & last.symbols;
        if (symbols === 0n) continue;
        budget.spend(2 + arcCost);
        joints.push({ target: numberOf(others.target, last.target), symbols, last, others });
      }
    }
    arcs.push(joints);
  }
  return locksteps(arcs, (pair) => [...base.tuples[pairs[pair][0]], pairs[pair][1]], budget);
}

/** A breadth-first search from `sources`. Null if it comes to no goal. */
export function shortestWalk(
  sources: readonly number[],
  isGoal: (vertex: number) => boolean,
  expand: (vertex: number, visit: (target: number, arc: JointArc) => void) => void,
  budget: WorkBudget,
): Walk | null {
  const trails = new Map<number, readonly [before: number, arc: JointArc] | null>(
    sources.map((source) => [source, null]),
  );
  for (let [vertex, trail] of trails) {
    if (isGoal(vertex)) {
      const arcs: JointArc[] = [];
      for (; trail !== null; trail = trails.get(vertex) ?? null) {
        arcs.push(trail[1]);
        vertex = trail[0];
      }
      return { start: vertex, arcs: arcs.reverse() };
    }
    expand(vertex, (target, arc) => {
      if (trails.has(target)) return;
      budget.addState(trails.size);
      trails.set(target, [vertex, arc]);
    });
  }
  return null;
}

/** `walk`, with the arcs that make it a cycle through the vertex `base`. */
export function cycleThrough(base: number, walk: Walk, { arcs }: Lockstep, budget: WorkBudget): JointArc[] {
  const between = (source: number, target: number): readonly JointArc[] => {
    const found = shortestWalk(
      [source],
      (vertex) => vertex === target,
      (vertex, visit) => arcs[vertex].forEach((arc) => visit(arc.target, arc)),
      budget,
    );
    return (found as Walk).arcs;
  };
  return [
    ...between(base, walk.start),
    ...walk.arcs,
    ...between(walk.arcs[walk.arcs.length - 1].target, base),
  ];
}
