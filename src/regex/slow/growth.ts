// Whether the steps of a search can grow faster than the text. They can just if its threads are unboundedly ambiguous.
//
// The graph that ignores the order of choices is about as small as the program, and has every thread of the true one.
// Most patterns are cleared by it. For the rest it names the suspects, and the true graph is built only as far as them,
// and first along their texts. Beside that grows a coarser one, which may clear them sooner.
import type { LimitOptions } from '../../operations/options.js';
import type { Pattern } from '../../pattern/parse.js';
import { type Term, visitTerms } from '../../pattern/term.js';
import { isOverLimit, overLimit } from '../../support/errors.js';
import { type Ambiguity, type Growth, Square } from './ambiguity.js';
import type { Order } from './moves.js';
import { Meter } from './meter.js';
import { Places } from './places.js';
import { hasLoop, SearchProgram } from './search-program.js';
import { ThreadGraph } from './thread-graph.js';

/** A slow text is mostly found near the start, so the graph is searched each time that it has grown by this factor. */
const [FIRST_STATES, GROWTH_FACTOR] = [32, 3];

/** A family of texts: the prefix, any number of pumps, and the suffix. */
export interface Attack extends Pick<Ambiguity, 'growth' | 'spans'> {
  readonly prefix: string;
  readonly pump: string;
  readonly suffix: string;
  /** If more pumps than this let the pattern match early. */
  readonly mostPumps?: number;
}

export const attackOf = (
  { growth, spans, prefix, pump, suffix }: Ambiguity,
  program: SearchProgram,
): Attack => ({
  growth,
  spans,
  prefix: program.spell(prefix),
  pump: program.spell(pump),
  suffix: program.spell(suffix),
});

/** The result of `work`, or undefined if it runs into a limit. */
export function withinLimits<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (isOverLimit(error)) return undefined;
    throw error;
  }
}

function graphOf(
  program: SearchProgram,
  targets: Iterable<number>,
  order: Order,
  limits: LimitOptions,
): ThreadGraph {
  return new ThreadGraph(new Places(program, new Meter(limits)), targets, order);
}

/** The ambiguities that may give `growth`. The order of choices can leave polynomial growth of an exponential one. */
function* atLeast(growth: Growth, square: Square): Iterable<Ambiguity> {
  yield* square.ambiguities('exponential');
  if (growth === 'polynomial') yield* square.ambiguities(growth);
}

function unorderedSquare(program: SearchProgram, limits: LimitOptions): Square {
  const graph = graphOf(program, program.loops.keys(), 'none', limits);
  graph.grow(Infinity);
  return new Square(graph);
}

/** The ambiguities that there would be if no match ended the search, the exponential ones first. */
export const suspectsOf = (program: SearchProgram, limits: LimitOptions): Ambiguity[] => [
  ...atLeast('polynomial', unorderedSquare(program, limits)),
];

/** An ambiguity of the true graph. If the `suspects` are not known, every loop is one. */
function confirm(
  program: SearchProgram,
  suspects: readonly Ambiguity[] | undefined,
  growth: Growth,
  limits: LimitOptions,
): Ambiguity | null {
  if (suspects?.length === 0) return null;
  const graphFor = (order: Order): ThreadGraph =>
    graphOf(
      program,
      suspects?.flatMap(({ instructions }) => instructions) ?? program.loops.keys(),
      order,
      limits,
    );
  let [exact, coarse]: [ThreadGraph, ThreadGraph | null] = [graphFor('all'), graphFor('loops')];
  /** Gives what is left of the suspects once the coarse graph is complete, and null until then. */
  const sift = (graph: ThreadGraph, count: number): Ambiguity[] | null => {
    graph.grow(count);
    return graph.isComplete ? [...atLeast(growth, new Square(graph))] : null;
  };
  for (let count = FIRST_STATES; ; count *= GROWTH_FACTOR) {
    exact.grow(count);
    for (const { prefix, pump } of suspects ?? []) exact.follow(prefix, pump, count);
    for (const ambiguity of atLeast(growth, new Square(exact))) return ambiguity;
    if (exact.isComplete) return null;
    const left = coarse && withinLimits(sift.bind(null, coarse, count * GROWTH_FACTOR));
    if (left === null) continue;
    coarse = null;
    if (left?.length === 0) return null;
    if (left === undefined) continue;
    suspects = left;
    exact = graphFor('all');
  }
}

/** Whether a lookbehind has a lookahead with a loop in it. The graphs lack the threads of such a lookahead. */
function turnsTwice(term: Term): boolean {
  let isFound = false;
  visitTerms(term, (outer) => {
    if (outer.type !== 'assertion' || outer.lookaround.ahead) return;
    visitTerms(
      outer,
      (inner) => (isFound ||= inner.type === 'assertion' && inner.lookaround.ahead && hasLoop(inner)),
    );
  });
  return isFound;
}

/** Texts on which the steps grow faster than the length; null if there are none. */
export function findGrowth(pattern: Pattern, limits: LimitOptions): Attack | null {
  if (!hasLoop(pattern.term)) return null;
  const program = new SearchProgram(pattern, new Meter(limits));
  const square = withinLimits(() => unorderedSquare(program, limits));
  const search = (growth: Growth): Ambiguity | null =>
    confirm(program, square && withinLimits(() => [...atLeast(growth, square)]), growth, limits);
  const found = withinLimits(() => search('exponential')) ?? search('polynomial');
  if (found !== null) return attackOf(found, program);
  if (!turnsTwice(pattern.term)) return null;
  throw overLimit('the steps of an unbounded lookahead inside a lookbehind cannot be counted');
}
