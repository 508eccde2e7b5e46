// Minimizes in the engine. There are three ways in: for an NFA, for a DFA whose states are followed or whose algorithm is
// named, and for any other DFA, on which `auto` takes its shortcuts.
import type { Automaton } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import type { Nfa } from '../../automata/nfa.js';
import type { Arrays } from '../../automata/rows.js';
import type { Dominance } from '../nfa/subsets.js';
import { backwardsAlone, cheapestRoute, forwardsAlone } from '../routes/index.js';
import type { Budget } from '../runtime/budget.js';
import { type Job, type ProgressListener, runJob } from '../runtime/job.js';
import type { Graph } from '../runtime/pointer.js';
import { runSharedJob } from '../runtime/shared-job.js';
import { loadGraph, readGraph } from '../structures/graph.js';
import { isBreadthFirst, keepReachable, reachableCopy, reachesMoreThan } from './breadth-first.js';
import { mergeForward } from './forward.js';
import { mergeAndTrim, type Method, trimAndMerge } from './merge.js';
import type { MethodStats } from './refinement.js';
import { dropDead } from './trim.js';

export interface Request {
  readonly algorithm?: Method['algorithm'] | undefined;
  readonly worklist?: 'queue' | 'stack' | undefined;
  /** Only a DFA's states can be followed. */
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

/** What became of a DFA's states. */
export interface Followed {
  /** Each old state's new number, or DEAD, or UNREACHED. */
  readonly numbers: Int32Array;
  readonly reachableStates: number;
  readonly liveStates: number;
}

/** The minimal trim automaton, numbered breadth first. For the empty language it has no state. */
export interface Minimal extends Arrays {
  /** What ran. */
  readonly methods: MethodStats[];
  /** Empty without `wantsNumbers`. */
  readonly followed: Followed;
}

/** A smaller graph stays in the cache, and its order costs nothing. */
const FEWEST_UNORDERED = 2 ** 12;
/** If the start reaches less than this share of the states, it pays to drop the others first. */
const LEAST_REACHED = 1 / 32;

const UNFOLLOWED: Followed = { numbers: new Int32Array(0), reachableStates: 0, liveStates: 0 };

type Merged = Omit<Minimal, 'followed'>;

function methodOf({ algorithm = 'auto', worklist = 'stack' }: Request): Method {
  return { algorithm, worklist, log: [], nameOf: (state) => `${state} of the determinized automaton` };
}

const sinkOf = ({ mayKeepSink }: Request): 'keep' | 'drop' => (mayKeepSink ? 'keep' : 'drop');

/** Automata are immutable, so a DFA that was in order and has lost no state can share its arrays. */
function readOrShare(job: Job, dfa: Dfa, { graph, isAsGiven }: { graph: Graph; isAsGiven: boolean }): Arrays {
  const { labels, storage, arcCount } =
    isAsGiven && job.kernels.stateCountOf(graph) === dfa.stateCount ? dfa : readGraph(job, graph);
  return { labels, storage, arcCount };
}

/** A subset construction is breadth first, so its graph needs no search and never leaves the engine. */
function minimizeNfa(job: Job, nfa: Nfa, request: Request): Merged {
  const method = methodOf(request);
  const { algorithm, log } = method;
  const route =
    algorithm === 'auto' ? cheapestRoute : algorithm === 'brzozowski' ? backwardsAlone : forwardsAlone;
  const { subsets, isMinimal } = route({ job, budget: request.budget, log }, nfa, request.dominance);
  const dfa = { ...subsets.result(), tracked: 0 };
  if (isMinimal) dropDead(job, dfa);
  else if (algorithm === 'auto') mergeAndTrim(job, dfa, method, sinkOf(request));
  else trimAndMerge(job, dfa, method);
  return { ...readGraph(job, dfa.graph), methods: log };
}

/** Order, trim, refine, take the quotient. */
function minimizeStepByStep(job: Job, dfa: Dfa, request: Request): Minimal {
  const { algorithm, wantsNumbers = false, starts } = request;
  job.phase = 'finding reachable states';
  const shrinking = keepReachable(
    job,
    dfa,
    loadGraph(job, dfa),
    wantsNumbers || algorithm === 'revuz',
    starts,
  );
  const { graph, numbers, tracked } = shrinking;
  const method = {
    ...methodOf(request),
    nameOf: (state: number) => dfa.nameOf(job.view(numbers, tracked).indexOf(state)),
  };
  const reachableStates = job.kernels.stateCountOf(graph);
  const liveStates = trimAndMerge(job, shrinking, method);
  const followed = wantsNumbers
    ? { numbers: job.copyOut(numbers, tracked), reachableStates, liveStates }
    : UNFOLLOWED;
  return { ...readOrShare(job, dfa, shrinking), methods: method.log, followed };
}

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

function minimizeWithShortcuts(job: Job, dfa: Dfa, request: Request): Merged {
  const method = methodOf(request);
  job.phase = 'finding reachable states';
  const graph = loadGraph(job, dfa);
  if (mayOrderLast(job, graph, dfa)) {
    const start = job.copyIn([dfa.start]);
    mergeAndTrim(job, { graph, numbers: start, tracked: 1 }, method, sinkOf(request));
    const ordered = reachableCopy(job, graph, job.view(start, 1)[0], job.kernels.hasByteLabels(graph) === 1);
    return { ...readGraph(job, ordered), methods: method.log };
  }
  const shrinking = keepReachable(job, dfa, graph, false);
  mergeAndTrim(job, shrinking, method, sinkOf(request));
  return { ...readOrShare(job, dfa, shrinking), methods: method.log };
}

export function findMinimal(automaton: Automaton, request: Request): Minimal {
  const { algorithm = 'auto', wantsNumbers, threads = 1, onProgress } = request;
  if (!(automaton instanceof Dfa))
    return { ...runJob((job) => minimizeNfa(job, automaton, request), onProgress), followed: UNFOLLOWED };
  const demand = { threads, size: automaton.stateCount + automaton.arcCount };
  if (algorithm !== 'auto' || wantsNumbers)
    return runSharedJob((job) => minimizeStepByStep(job, automaton, request), demand, onProgress);
  const merged =
    mergeForward(automaton, onProgress) ??
    runSharedJob((job) => minimizeWithShortcuts(job, automaton, request), demand, onProgress);
  return { ...merged, followed: UNFOLLOWED };
}
