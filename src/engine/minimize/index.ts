// Minimizes in the engine: order and trim, refine with one of the minimizers, take the quotient.
import type { Automaton } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import type { Arrays } from '../../automata/rows.js';
import { type Dominance, subsetGraph } from '../nfa/subsets.js';
import type { Budget } from '../runtime/budget.js';
import type { Job, ProgressListener } from '../runtime/job.js';
import type { Graph } from '../runtime/pointer.js';
import { runSharedJob } from '../runtime/shared-job.js';
import { loadGraph, readGraph } from '../structures/graph.js';
import { auto } from './auto.js';
import { isBreadthFirst, keepReachable, reachableCopy, reachesMoreThan } from './breadth-first.js';
import { brzozowski } from './brzozowski.js';
import { mergeForward } from './forward.js';
import { hopcroft } from './hopcroft.js';
import { moore } from './moore.js';
import type { MethodStats, Minimizer } from './refinement.js';
import { revuz } from './revuz.js';
import { tableFilling } from './table-filling.js';
import { dropDead, dropSink, findSink, type Shrinking, takeQuotient } from './trim.js';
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
  /** The most threads that may work on it. */
  readonly threads?: number | undefined;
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

/** A smaller graph stays in the cache, and its order costs nothing. */
const FEWEST_UNORDERED = 2 ** 12;
/** If the start reaches less than this share of the states, it pays to drop the others first. */
const LEAST_REACHED = 1 / 32;

/** Whether `auto` does as well in the caller's numbering, so that only the result need be put in order. */
function mayOrderLast(job: Job, graph: Graph, { stateCount, start }: Dfa): boolean {
  return (
    stateCount >= FEWEST_UNORDERED &&
    job.kernels.commonLabel(graph) >= 0 &&
    job.kernels.isNumberedLocally(graph) === 1 &&
    !(start === 0 && isBreadthFirst(job, graph)) &&
    reachesMoreThan(job, graph, start, LEAST_REACHED * stateCount)
  );
}

/** An unordered graph tracks its start alone. */
type Loaded = Shrinking & { readonly isAsGiven?: boolean; readonly isUnordered?: boolean };

function load(job: Job, automaton: Automaton, request: Request, takesShortcuts: boolean): Loaded {
  const { algorithm, wantsNumbers = false, starts, budget, dominance } = request;
  // The subset construction is breadth first, so its graph needs no search and never leaves the engine.
  if (!(automaton instanceof Dfa))
    return {
      graph: subsetGraph(job, automaton, budget, dominance).graph,
      numbers: job.copyIn([]),
      tracked: 0,
    };
  job.phase = 'finding reachable states';
  const graph = loadGraph(job, automaton);
  return takesShortcuts && mayOrderLast(job, graph, automaton)
    ? { graph, numbers: job.copyIn([automaton.start]), tracked: 1, isUnordered: true }
    : keepReachable(job, automaton, graph, wantsNumbers || algorithm === 'revuz', starts);
}

/** Merges the equivalent states of a graph that has some state. Returns what ran. */
function merge(job: Job, automaton: Automaton, shrinking: Shrinking, request: Request): MethodStats[] {
  const { kernels } = job;
  const { algorithm = 'auto', worklist = 'stack' } = request;
  const { graph, numbers, tracked } = shrinking;
  const [stateCount, arcCount] = [kernels.stateCountOf(graph), kernels.arcCountOf(graph)];
  const isComplete = arcCount === stateCount * automaton.alphabet.size;
  const nameOf = (state: number): string =>
    tracked > 0
      ? automaton.nameOf(job.view(numbers, tracked).indexOf(state))
      : `${state} of the determinized automaton`;
  const log: MethodStats[] = [];
  job.scoped(() => {
    const blockOf = kernels.newInts(stateCount);
    const refinement = { job, graph, stateCount, arcCount, isComplete, blockOf, log, worklist, nameOf };
    job.phase = algorithm;
    const blockCount = job.scoped(() => MINIMIZERS[algorithm](refinement));
    job.phase = 'merging states';
    if (blockCount < stateCount) takeQuotient(job, shrinking, blockOf);
  });
  return log;
}

function minimizeIn(job: Job, automaton: Automaton, request: Request, takesShortcuts: boolean): Minimal {
  const { kernels } = job;
  const loaded = load(job, automaton, request, takesShortcuts);
  const { graph, numbers, tracked } = loaded;
  const reachableStates = kernels.stateCountOf(graph);
  // In a complete graph the dead states are a block like any other, so finding them can wait. It pays if there is a sink.
  const mayWait = takesShortcuts && kernels.arcCountOf(graph) === reachableStates * automaton.alphabet.size;
  const isTrim = (!mayWait || findSink(job, graph) >= 0) && dropDead(job, loaded, mayWait);
  const liveStates = kernels.stateCountOf(graph);
  const methods = liveStates > 0 ? merge(job, automaton, loaded, request) : [];
  if (!isTrim && !request.mayKeepSink) dropSink(job, loaded);

  const hasByteLabels = kernels.hasByteLabels(graph) === 1;
  const result = loaded.isUnordered
    ? reachableCopy(job, graph, job.view(numbers, 1)[0], hasByteLabels)
    : graph;
  // Automata are immutable, so one that is its own result can share its arrays.
  const isUnchanged = loaded.isAsGiven && kernels.stateCountOf(graph) === automaton.stateCount;
  const { labels, storage, arcCount } = isUnchanged ? automaton : readGraph(job, result);
  const stateMap = request.wantsNumbers ? job.copyOut(numbers, tracked) : NO_NUMBERS;
  return { labels, storage, arcCount, numbers: stateMap, reachableStates, liveStates, methods };
}

export function findMinimal(automaton: Automaton, request: Request): Minimal {
  const { algorithm = 'auto', wantsNumbers, threads = 1, onProgress } = request;
  const takesShortcuts = algorithm === 'auto' && !wantsNumbers;
  const merged = takesShortcuts && automaton instanceof Dfa ? mergeForward(automaton, onProgress) : null;
  if (merged !== null)
    return { ...merged, numbers: NO_NUMBERS, reachableStates: 0, liveStates: 0, methods: [] };
  const size = automaton instanceof Dfa ? automaton.stateCount + automaton.arcCount : 0;
  return runSharedJob(
    (job) => minimizeIn(job, automaton, request, takesShortcuts),
    { threads, size },
    onProgress,
  );
}
