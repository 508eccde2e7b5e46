// A. Weber and H. Seidl, "On the degree of ambiguity of finite automata" (1991). The paths on one word are exponentially
// many if a state has two cycles on some word. They are unbounded if a word has cycles at two states, and also leads
// from the first to the second.
//
// Both show in the components of the graph's product with itself, as in C. Allauzen, M. Mohri and A. Rastogi, "General
// algorithms for testing the ambiguity of finite automata" (2008). At worst the cost is cubic in the arcs.
import type { Span } from '../../pattern/term.js';
import { ACYCLIC, componentsOf } from './components.js';
import { wider } from './moves.js';
import { type Arc, firstOf, FORWARD, type ThreadGraph } from './thread-graph.js';

export type Growth = 'exponential' | 'polynomial';

/** The threads on prefix, pump, …, pump, suffix grow without bound. */
export interface Ambiguity {
  readonly growth: Growth;
  readonly prefix: readonly number[];
  readonly pump: readonly number[];
  readonly suffix: readonly number[];
  readonly spans: Span[];
  /** Instructions on the cycles. */
  readonly instructions: readonly number[];
}

/** Two arcs that are taken on the same symbols. */
interface PairArc {
  readonly target: number;
  readonly symbols: bigint;
  readonly first: Arc;
  readonly second: Arc;
}

function spansOf(cycle: readonly PairArc[]): Span[] {
  const spans = (['first', 'second'] as const).flatMap((side) =>
    [0, 1].map((direction) => cycle.map((arc) => arc[side].loops[direction]).reduce(wider)),
  );
  return [...new Set(spans)].filter((span) => span !== undefined).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

/** The pairs of states to which one word leads from some state, while the first path stays in that state's component. */
export class Square {
  private readonly graph: ThreadGraph;
  private readonly stateComponents: Int32Array;
  private readonly pairs: (readonly [first: number, second: number])[] = [];
  private readonly numbers = new Map<number, number>();
  private readonly arcs: PairArc[][] = [];
  private readonly components: Int32Array;
  /** The pairs of each component that has a cycle, nearest to the start first. */
  private readonly members = new Map<number, number[]>();

  constructor(graph: ThreadGraph) {
    this.graph = graph;
    this.stateComponents = componentsOf(graph.arcs);
    for (const [state, component] of this.stateComponents.entries())
      if (component !== ACYCLIC) this.numberOf(state, state);
    for (const [first, second] of this.pairs) this.arcs.push(this.arcsOf(first, second));
    this.components = componentsOf(this.arcs);
    for (const [pair, component] of this.components.entries())
      if (component !== ACYCLIC && this.members.get(component)?.push(pair) === undefined)
        this.members.set(component, [pair]);
  }

  /** One for each component of pairs that has that growth. */
  *ambiguities(growth: Growth): Iterable<Ambiguity> {
    const { graph, stateComponents } = this;
    for (const members of this.members.values()) {
      const [first, second] = this.pairs[members[0]];
      if (growth === 'exponential' ? first !== second : stateComponents[first] === stateComponents[second])
        continue;
      const found = growth === 'exponential' ? this.findParting(members) : this.findCrossing(members);
      if (found === null) continue;
      const [start, path] = found;
      const [source, target] = this.pairs[start];
      const suffix = graph.suffixOf(target);
      if (suffix === null) continue;
      const cycle = [...path, ...this.pathBetween(path[path.length - 1].target, start)];
      yield {
        growth,
        prefix: graph.prefixOf(source),
        pump: cycle.map(({ symbols }) => firstOf(symbols)),
        suffix,
        spans: spansOf(cycle),
        instructions: members
          .flatMap((pair) => this.pairs[pair])
          .flatMap((state) => [graph.states[state].instruction, graph.states[state].retraced])
          .filter((instruction) => instruction > 0),
      };
    }
  }

  private numberOf(first: number, second: number): number {
    const key = first * this.graph.states.length + second;
    let number = this.numbers.get(key);
    if (number === undefined) {
      this.numbers.set(key, (number = this.pairs.push([first, second]) - 1));
      this.graph.meter.addState(this.pairs.length);
    }
    return number;
  }

  /** Without those that guess where a lookbehind ends: threads that end at different places do not pile up. */
  private arcsFrom(state: number): readonly Arc[] {
    const { arcs, states } = this.graph;
    const own = arcs[state] ?? [];
    return states[state].retraced === FORWARD
      ? own.filter(({ target }) => states[target].retraced === FORWARD)
      : own;
  }

  private arcsOf(firstState: number, secondState: number): PairArc[] {
    const { stateComponents, graph } = this;
    const [arcs, seconds] = [[] as PairArc[], this.arcsFrom(secondState)];
    for (const first of this.arcsFrom(firstState)) {
      if (stateComponents[first.target] !== stateComponents[firstState]) continue;
      graph.meter.spend(seconds.length >> 3);
      for (const second of seconds) {
        const symbols = first.symbols & second.symbols;
        if (symbols !== 0n)
          arcs.push({ target: this.numberOf(first.target, second.target), symbols, first, second });
      }
    }
    graph.meter.spend(2 * arcs.length);
    return arcs;
  }

  private arcsWithin(pair: number): PairArc[] {
    return this.arcs[pair].filter(({ target }) => this.components[target] === this.components[pair]);
  }

  /** A pair of equal states, and an arc on which its two paths part and can meet again. */
  private findParting(members: readonly number[]): [start: number, path: PairArc[]] | null {
    for (const pair of members) {
      if (this.pairs[pair][0] !== this.pairs[pair][1]) break;
      const arc = this.arcsWithin(pair).find(({ first, second }) => first !== second);
      if (arc !== undefined) return [pair, [arc]];
    }
    return null;
  }

  /** A path among the pairs, along which a third path gets from the first state to the second. */
  private findCrossing(members: readonly number[]): [start: number, path: PairArc[]] | null {
    const stateCount = this.graph.states.length;
    const split = (triple: number): number[] => [Math.floor(triple / stateCount), triple % stateCount];
    const found = this.shortestPath(
      members.map((pair) => pair * stateCount + this.pairs[pair][0]),
      (triple) => this.pairs[split(triple)[0]][1] === split(triple)[1],
      (triple, visit) => {
        const [pair, state] = split(triple);
        const thirds = this.arcsFrom(state);
        for (const arc of this.arcsWithin(pair)) {
          this.graph.meter.spend(1 + (thirds.length >> 3));
          for (const third of thirds) {
            const symbols = arc.symbols & third.symbols;
            if (symbols !== 0n) visit(arc.target * stateCount + third.target, { ...arc, symbols });
          }
        }
      },
    );
    return found && [split(found[0])[0], found[1]];
  }

  private pathBetween(source: number, target: number): PairArc[] {
    const found = this.shortestPath(
      [source],
      (pair) => pair === target,
      (pair, visit) => this.arcsWithin(pair).forEach((arc) => visit(arc.target, arc)),
    );
    return (found as [number, PairArc[]])[1];
  }

  private shortestPath(
    sources: readonly number[],
    isGoal: (vertex: number) => boolean,
    expand: (vertex: number, visit: (target: number, arc: PairArc) => void) => void,
  ): [source: number, path: PairArc[]] | null {
    const trails = new Map<number, readonly [before: number, arc: PairArc] | null>(
      sources.map((source) => [source, null]),
    );
    for (let [vertex, trail] of trails) {
      if (isGoal(vertex)) {
        const path: PairArc[] = [];
        for (; trail !== null; trail = trails.get(vertex) ?? null) {
          path.push(trail[1]);
          vertex = trail[0];
        }
        return [vertex, path.reverse()];
      }
      expand(vertex, (target, arc) => {
        if (!trails.has(target)) this.graph.meter.addState(trails.set(target, [vertex, arc]).size);
      });
    }
    return null;
  }
}
