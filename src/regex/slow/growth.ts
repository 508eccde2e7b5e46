// Whether the steps of a search can grow faster than the text. They can just if its threads are unboundedly ambiguous.
//
// The exact graph of the threads can be huge. The one that ignores the order of choices is about as small as the NFA,
// and has every thread of the exact one, so it clears most patterns. For the rest it names the suspects, and the exact
// graph is built only as far as them, and first along their texts. Beside that grows a coarse graph, which heeds the
// order only inside loops, and may clear them sooner.
import type { Pattern } from '../../pattern/parse.js';
import { type Span, type Hir, visitNodes } from '../../pattern/hir.js';
import { isOverLimit, type NerodeError, overLimit } from '../../support/errors.js';
import { Ambiguities, type Ambiguity, EXPONENTIAL, type Suspect } from './ambiguity.js';
import { highestAlong } from './lasso.js';
import type { Order } from './moves.js';
import { hasLoop, type Matches, SearchNfa } from './search-nfa.js';
import { TextPositions } from './text-positions.js';
import { ThreadGraph } from './thread-graph.js';
import type { WorkBudget } from './work-budget.js';

/** A slow text is mostly found near the start, so the graph is searched each time that it has grown by this factor. */
const [FIRST_STATES, GROWTH_FACTOR] = [32, 3];
/** The texts of this many suspects are followed as far as the graph grows from its start. */
const FULLY_FOLLOWED = 4;
const QUADRATIC = 2;
/** The share of the budget for a step that the search can do without. */
const OPTIONAL_SHARE = 1 / 2;

/** A family of texts: the prefix, any number of pumps, and the suffix. */
export interface Attack extends Pick<Ambiguity, 'degree' | 'spans'> {
  readonly prefix: string;
  readonly pump: string;
  readonly suffix: string;
  /** More pumps than this may let the pattern match early. */
  readonly maxPumps: number;
  /** False if the limits ended the search for a higher degree. */
  readonly isHighest: boolean;
}

/** The outcome of a search that has shown that there is no such text. */
export const NONE = 'none';
export type None = typeof NONE;

/** The suspects, or the error that ended the search for them. Then every loop is suspect. */
type Suspects = readonly Suspect[] | NerodeError;

/** Whether a lookbehind has a lookahead with a loop in it. The graphs lack the threads of such a lookahead. */
function iterationsTwice(hir: Hir): boolean {
  let isFound = false;
  visitNodes(hir, (outer) => {
    if (outer.type !== 'assertion' || outer.lookaround.ahead) return;
    visitNodes(
      outer,
      (inner) => (isFound ||= inner.type === 'assertion' && inner.lookaround.ahead && hasLoop(inner)),
    );
  });
  return isFound;
}

/** What may give `degree` or more in the exact graph, given the ambiguities of one that has more threads. */
function suspectsIn(ambiguities: Ambiguities, degree: number): Suspect[] {
  const exponential = [...ambiguities.exponential()];
  if (degree === EXPONENTIAL) return exponential;
  // The order of choices can leave a chain of any length of an exponential ambiguity, and then any link may extend it.
  return [...exponential, ...ambiguities.polynomial(exponential.length > 0 ? QUADRATIC : degree)];
}

/** Expands `graph` along the suspects' texts. A chain of k loops has about k² of them, so later ones get ever less. */
function followTexts(graph: ThreadGraph, suspects: readonly Suspect[], count: number): void {
  for (const [rank, { prefix, pump }] of suspects.entries()) {
    const share = Math.min(count, (FULLY_FOLLOWED * count) / (rank + 1));
    if (share >= prefix.length + pump.length) graph.follow(prefix, pump, share);
  }
}

/** The graphs of one pattern, and the searches in them. */
export class GrowthSearch {
  private readonly nfa: SearchNfa;
  private readonly budget: WorkBudget;
  private readonly positions: TextPositions;
  private readonly hasUnseenThreads: boolean;
  /** A later search goes on with the graph of an earlier one, if it needs the same instructions. */
  private readonly graphs = new Map<string, ThreadGraph>();
  private readonly unordered: Ambiguities | NerodeError;

  constructor(pattern: Pattern, matches: Matches, budget: WorkBudget) {
    this.nfa = new SearchNfa(pattern, matches, budget);
    this.budget = budget;
    this.positions = new TextPositions(this.nfa, budget);
    this.hasUnseenThreads = iterationsTwice(pattern.hir);
    this.unordered = budget.attempt(OPTIONAL_SHARE, () => {
      const graph = this.graphOf('none', this.nfa.loops.keys());
      graph.grow(Infinity);
      return new Ambiguities(graph);
    });
  }

  /** Texts of the highest degree that can be found. */
  findHighest(): Attack | None {
    const exponential = this.budget.attempt(OPTIONAL_SHARE, () => this.findAtLeast(EXPONENTIAL));
    // A graph that has run into a limit would do so again at once.
    if (isOverLimit(exponential)) this.graphs.clear();
    const first =
      exponential === NONE || isOverLimit(exponential) ? this.findAtLeast(QUADRATIC) : exponential;
    if (first === NONE) {
      if (!this.hasUnseenThreads) return NONE;
      throw overLimit('the steps of an unbounded lookahead inside a lookbehind cannot be counted');
    }
    let best = first;
    const outcome = this.budget.attempt(OPTIONAL_SHARE, () => {
      for (let next: Ambiguity | None = first; next !== NONE; next = this.findAtLeast(best.degree + 1)) {
        best = next;
        if (best.degree < EXPONENTIAL) best = highestAlong(this.graphOf('all', this.nfa.loops.keys()), best);
        if (best.degree === EXPONENTIAL) return;
      }
    });
    return this.attackOf(
      best,
      best.degree === EXPONENTIAL || !(isOverLimit(outcome) || this.hasUnseenThreads),
    );
  }

  /** The texts that would be slow if no match ended the search, the exponential ones first. */
  suspectTexts(): Attack[] {
    const suspects = this.suspectsOf(QUADRATIC);
    return isOverLimit(suspects) ? [] : suspects.map((suspect) => this.attackOf(suspect, false));
  }

  private attackOf({ degree, spans, prefix, pump, suffix }: Ambiguity, isHighest: boolean): Attack {
    const { spell } = this.nfa;
    return {
      degree,
      spans: spans.map((span): Span => [...span]),
      prefix: spell(prefix),
      pump: spell(pump),
      suffix: spell(suffix),
      maxPumps: Infinity,
      isHighest,
    };
  }

  /** The graph of the threads that can get to one of the instructions `targets`. */
  private graphOf(order: Order, targets: Iterable<number>): ThreadGraph {
    const wanted = this.nfa.leadingTo(targets, order === 'all');
    const key = order + wanted.join('');
    const graph = this.graphs.get(key) ?? new ThreadGraph(this.positions, wanted, order);
    this.graphs.set(key, graph);
    return graph;
  }

  private graphFor(order: Order, suspects: Suspects): ThreadGraph {
    return this.graphOf(
      order,
      isOverLimit(suspects) ? this.nfa.loops.keys() : suspects.flatMap(({ instructions }) => instructions),
    );
  }

  private suspectsOf(degree: number): Suspects {
    const { unordered, budget } = this;
    return isOverLimit(unordered)
      ? unordered
      : budget.attempt(OPTIONAL_SHARE, () => suspectsIn(unordered, degree));
  }

  /** An ambiguity of the exact graph. */
  private findAtLeast(degree: number): Ambiguity | None {
    let suspects = this.suspectsOf(degree);
    if (!isOverLimit(suspects) && suspects.length === 0) return NONE;
    let exact = this.graphFor('all', suspects);
    let coarse = isOverLimit(suspects) ? null : this.graphFor('loops', suspects);
    for (let count = Math.max(FIRST_STATES, exact.frontier); ; count *= GROWTH_FACTOR) {
      exact.grow(count);
      if (!isOverLimit(suspects)) followTexts(exact, suspects, count);
      const ambiguities = new Ambiguities(exact);
      for (const found of ambiguities.exponential()) return found;
      if (degree < EXPONENTIAL) for (const found of ambiguities.polynomial(degree)) return found;
      if (exact.isComplete) return NONE;
      if (coarse === null) continue;
      const left = this.sift(coarse, count * GROWTH_FACTOR, degree);
      if (left === 'unfinished') continue;
      coarse = null;
      if (isOverLimit(left)) continue;
      if (left.length === 0) return NONE;
      suspects = left;
      exact = this.graphFor('all', suspects);
    }
  }

  /** Grows the coarse graph to `count` states. If that completes it, returns the suspects that it leaves. */
  private sift(coarse: ThreadGraph, count: number, degree: number): Suspects | 'unfinished' {
    return this.budget.attempt(OPTIONAL_SHARE, () => {
      coarse.grow(count);
      return coarse.isComplete ? suspectsIn(new Ambiguities(coarse), degree) : 'unfinished';
    });
  }
}

/** Texts on which the steps grow faster than the length. */
export const findGrowth = (pattern: Pattern, matches: Matches, budget: WorkBudget): Attack | None =>
  hasLoop(pattern.hir) ? new GrowthSearch(pattern, matches, budget).findHighest() : NONE;
