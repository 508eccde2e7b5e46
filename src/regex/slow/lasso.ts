// The highest degree that a given prefix and pump can reach, with any suffix.
//
// The prefix and the endlessly repeated pump are an automaton in the shape of a lasso. In its product with the thread
// graph all cycles read the same word, so every path that visits several of them is a chain. The longest one is found
// in a single pass over the components, in time linear in the product.
import { type Ambiguity, blame, degreeOf, EXPONENTIAL } from './ambiguity.js';
import { componentsOf } from './components.js';
import type { Arc, ThreadGraph } from './thread-graph.js';

/** The cycles that a path has visited, the last one first. */
interface Chain {
  readonly length: number;
  readonly arcs: readonly Arc[];
  readonly before: Chain | null;
}

/** Of the paths to a vertex, one with the longest chain. */
interface Path {
  readonly chain: Chain | null;
  /** How many symbols it has read. */
  readonly depth: number;
}

const lengthOf = ({ chain }: Path): number => chain?.length ?? 0;

function cyclesIn(last: Chain): (readonly Arc[])[] {
  const cycles: (readonly Arc[])[] = [];
  for (let chain: Chain | null = last; chain !== null; chain = chain.before) cycles.push(chain.arcs);
  return cycles;
}

/** The shortest word of which `word` is a power. */
function rootOf(word: readonly number[]): readonly number[] {
  const isPeriod = (length: number): boolean =>
    word.length % length === 0 && word.every((symbol, at) => symbol === word[at % length]);
  let length = 1;
  while (!isPeriod(length)) length++;
  return word.slice(0, length);
}

/** Of the texts that begin as `known` does, one of the highest degree, and among those one with a short pump. */
export function highestAlong(graph: ThreadGraph, known: Ambiguity): Ambiguity {
  const [prefix, pump] = [known.prefix, rootOf(known.pump)];
  const { states, arcs } = graph.follow(prefix, pump, Infinity);
  const { numbers, members, isCyclic } = componentsOf(arcs);
  const word = (start: number, length: number): number[] => {
    graph.budget.spend(length >> 2);
    return Array.from(
      { length },
      (_, at) => prefix[start + at] ?? pump[(start + at - prefix.length) % pump.length],
    );
  };
  const paths = new Map<number, Path>([[0, { chain: null, depth: 0 }]]);
  const pathTo = (vertex: number): Path => paths.get(vertex) as Path;

  /** Takes the best path into a component on to all its vertices. Returns where it enters, and a cycle's length. */
  const goAround = (component: number): { entry: number; period: number; chain: Chain } => {
    const entry = members[component]
      .filter((vertex) => paths.has(vertex))
      .reduce((best, vertex) => (lengthOf(pathTo(vertex)) > lengthOf(pathTo(best)) ? vertex : best));
    const path = pathTo(entry);
    const within: Arc[] = [];
    const distances = new Map([[entry, 0]]);
    let period = Infinity;
    for (const [vertex, distance] of distances) {
      for (const { target, arc } of arcs[vertex]) {
        if (numbers[target] !== component) continue;
        within.push(arc);
        if (target === entry) period = Math.min(period, distance + 1);
        else if (!distances.has(target)) distances.set(target, distance + 1);
      }
    }
    // With more arcs than vertices, it has two cycles.
    const length = within.length > distances.size ? EXPONENTIAL : lengthOf(path) + 1;
    const chain = { length, arcs: within, before: path.chain };
    for (const [vertex, distance] of distances) paths.set(vertex, { chain, depth: path.depth + distance });
    return { entry, period, chain };
  };

  let best = known;
  for (let component = members.length - 1; component >= 0; component--) {
    if (isCyclic[component]) {
      const { entry, period, chain } = goAround(component);
      const degree = degreeOf(chain.length, graph.states[states[entry]]);
      const isBetter = degree > best.degree || (degree === best.degree && period < best.pump.length);
      const suffix = isBetter ? graph.suffixOf(states[entry]) : null;
      if (suffix !== null) {
        const { depth } = pathTo(entry);
        best = {
          degree,
          prefix: word(0, depth),
          pump: word(depth, period),
          suffix,
          spans: blame(cyclesIn(chain)),
        };
      }
    }
    for (const vertex of members[component]) {
      const path = pathTo(vertex);
      for (const { target } of arcs[vertex])
        if (!paths.has(target) || lengthOf(path) > lengthOf(pathTo(target)))
          paths.set(target, { chain: path.chain, depth: path.depth + 1 });
    }
  }
  return best;
}
