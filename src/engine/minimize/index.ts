// Minimizes in the engine: trim, refine with one of the minimizers, take the quotient.
import type { Automaton } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import type { Arrays } from '../../automata/rows.js';
import { type Dominance, subsetGraph } from '../nfa/subsets.js';
import type { Budget } from '../runtime/budget.js';
import { type ProgressListener, runJob } from '../runtime/job.js';
import { readGraph } from '../structures/graph.js';
import { auto } from './auto.js';
import { brzozowski } from './brzozowski.js';
import { mergeForward } from './forward.js';
import { hopcroft } from './hopcroft.js';
import { moore } from './moore.js';
import type { MethodStats, Minimizer } from './refinement.js';
import { revuz } from './revuz.js';
import { tableFilling } from './table-filling.js';
import { dropDead, dropSink, loadReachable, takeQuotient } from './trim.js';
import { valmari } from './valmari.js';

export const MINIMIZERS = {
  auto,
  hopcroft,
  valmari,
  moore,
  revuz,
  'table-filling': tableFilling,
  brzozowski,
} as const satisfies Record<string, Minimizer>;

export interface Request {
  readonly algorithm?: keyof typeof MINIMIZERS | undefined;
  readonly worklist?: 'queue' | 'stack' | undefined;
  /** Only a DFA's states can be followed. Without this, the counts and methods of `auto` mean nothing either. */
  readonly wantsNumbers?: boolean | undefined;
  /** Whether the minimal complete automaton will do, where that comes first. */
  readonly mayKeepSink?: boolean | undefined;
  /** In place of a DFA's start. The algorithm is then hopcroft or another that does not need one root. */
  readonly starts?: Int32Array | undefined;
  readonly onProgress?: ProgressListener | undefined;
  /** For determinizing an NFA. */
  readonly budget: Budget;
  readonly dominance?: Dominance | undefined;
}

/** The minimal trim automaton, numbered breadth first. For the empty language it has no state. */
export interface Minimal extends Arrays {
  /** If wanted, each old state's new number, or DEAD, or UNREACHED. */
  readonly numbers: Int32Array;
  readonly reachableStates: number;
  readonly liveStates: number;
  readonly methods: MethodStats[];
}

const NO_NUMBERS = new Int32Array(0);

export function findMinimal(automaton: Automaton, request: Request): Minimal {
  const { algorithm = 'auto', worklist = 'stack', wantsNumbers = false, budget, dominance } = request;
  const takesShortcuts = algorithm === 'auto' && !wantsNumbers;
  const merged =
    takesShortcuts && automaton instanceof Dfa ? mergeForward(automaton, request.onProgress) : null;
  if (merged !== null)
    return { ...merged, numbers: NO_NUMBERS, reachableStates: 0, liveStates: 0, methods: [] };
  return runJob((job) => {
    const { kernels } = job;
    // The subset construction is breadth first, so its graph needs no search and never leaves the engine.
    const shrinking =
      automaton instanceof Dfa
        ? loadReachable(job, automaton, wantsNumbers || algorithm === 'revuz', request.starts)
        : {
            graph: subsetGraph(job, automaton, budget, dominance).graph,
            numbers: kernels.newInts(0),
            tracked: 0,
            isAsGiven: false,
          };
    const { graph, numbers, tracked } = shrinking;
    const reachableStates = kernels.stateCountOf(graph);
    // In a complete graph the dead states are a block like any other, so finding them can wait.
    const mayWait = takesShortcuts && kernels.arcCountOf(graph) === reachableStates * automaton.alphabet.size;
    const isTrim = dropDead(job, shrinking, mayWait);

    const stateCount = kernels.stateCountOf(graph);
    const log: MethodStats[] = [];
    if (stateCount > 0) {
      const arcCount = kernels.arcCountOf(graph);
      const isComplete = arcCount === stateCount * automaton.alphabet.size;
      const blockOf = kernels.newInts(stateCount);
      const nameOf = (state: number): string =>
        tracked > 0
          ? automaton.nameOf(job.view(numbers, tracked).indexOf(state))
          : `${state} of the determinized automaton`;
      job.phase = algorithm;
      const blockCount = job.scoped(() =>
        MINIMIZERS[algorithm]({
          job,
          graph,
          stateCount,
          arcCount,
          isComplete,
          blockOf,
          log,
          worklist,
          nameOf,
        }),
      );
      job.phase = 'merging states';
      if (blockCount < stateCount) takeQuotient(job, shrinking, blockOf);
      if (!isTrim && !request.mayKeepSink) dropSink(job, shrinking);
    }
    // Automata are immutable, so one that is its own result can share its arrays.
    const isUnchanged = shrinking.isAsGiven && kernels.stateCountOf(graph) === automaton.stateCount;
    const { labels, storage, arcCount } = isUnchanged ? automaton : readGraph(job, graph);
    return {
      labels,
      storage,
      arcCount,
      numbers: wantsNumbers ? job.copyOut(numbers, tracked) : NO_NUMBERS,
      reachableStates,
      liveStates: stateCount,
      methods: log,
    };
  }, request.onProgress);
}
