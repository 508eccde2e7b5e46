// Drives the searches for a word that one automaton accepts and another does not.
import type { Dfa } from '../../automata/dfa.js';
import type { Nfa } from '../../automata/nfa.js';
import { loadProduct } from '../nfa/product.js';
import { beginSubsets } from '../nfa/subsets.js';
import { findDistances } from '../paths/distances.js';
import { type Budget, resumeWithin } from '../runtime/budget.js';
import { Job, type ProgressListener, runJob } from '../runtime/job.js';
import { loadGraph } from '../structures/graph.js';

/** What a search found: the symbols of a word, which are left out unless they were wanted; or null for none. */
export type Finding = Int32Array | null;

export interface Search {
  /** If so, the word is a shortest one. */
  readonly wantsWord: boolean;
  readonly budget: Budget;
  readonly onProgress: ProgressListener | undefined;
  /** Makes it a trial, which gives up with undefined where it would pass the budget, or this much work. */
  readonly mostWork?: number | undefined;
}

const UNTOLD = new Int32Array(0);

interface Progression {
  readonly step: () => number;
  readonly work: () => number;
  readonly stateCount: () => number;
}

/** Returns whether the search came to its end. */
function drive(job: Job, { budget, mostWork }: Search, { step, work, stateCount }: Progression): boolean {
  job.phase = 'checking inclusion';
  if (mostWork === undefined) {
    resumeWithin(job, budget, stateCount, step);
    return true;
  }
  const base = job.kernels.arenaTop() >>> 0;
  for (;;) {
    const done = step();
    if (stateCount() > budget.maxStates || (job.kernels.arenaTop() >>> 0) - base > budget.maxMemory)
      return false;
    if (done < 0) return true;
    if (work() > mostWork) return false;
    job.report(done, Math.max(done, stateCount()));
  }
}

/** By antichains, for a word that the states `smaller` of `nfa` accept and the states `larger` do not. */
export function searchSets(
  nfa: Nfa,
  [smaller, larger]: readonly (readonly number[])[],
  search: Search,
): Finding | undefined {
  return runJob((job) => {
    const { kernels } = job;
    const graph = loadGraph(job, nfa);
    const distances = search.wantsWord ? 0 : findDistances(job, graph);
    const subsets = beginSubsets(job, graph, larger, true);
    const inclusion = kernels.newInclusion(subsets, job.copyIn(smaller), smaller.length, distances);
    const isOver = drive(job, search, {
      step: () => kernels.includeOn(inclusion),
      work: () => kernels.subsetWork(subsets),
      stateCount: () => kernels.subsetCount(subsets),
    });
    if (!isOver) return undefined;
    if (!kernels.foundMissingWord(inclusion)) return null;
    return search.wantsWord ? job.readVector(kernels.missingWord(inclusion)) : UNTOLD;
  }, search.onProgress);
}

/** Through the pairs of states of two DFAs, whose number is the work. The word is the first of the shortest. */
export function searchPairs(smaller: Dfa, larger: Dfa, search: Search): Finding | undefined {
  return runJob((job) => {
    const { kernels } = job;
    const product = loadProduct(job, [smaller, larger], { leftOnly: true, rightOnly: false, both: false });
    if (search.wantsWord) kernels.keepProductTrail(product);
    const isOver = drive(job, search, {
      step: () => kernels.searchPairsOn(product),
      work: () => kernels.pairCount(product),
      // As among NFAs, what counts is the sets of the larger side, and a DFA has one for each state.
      stateCount: () => Math.min(kernels.pairCount(product), larger.stateCount),
    });
    if (!isOver) return undefined;
    if (!kernels.foundAcceptingPair(product)) return null;
    return search.wantsWord ? job.readVector(kernels.wordOfProduct(product)) : UNTOLD;
  }, search.onProgress);
}
