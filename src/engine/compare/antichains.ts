import { Nfa } from '../../automata/nfa.js';
import { loadSubsets } from '../nfa/subsets.js';
import { type Budget, resumeWithin } from '../runtime/budget.js';
import { Job } from '../runtime/job.js';

/** The symbols of a shortest word that the states `smaller` of `nfa` accept and the states `larger` do not. */
export function findMissingWord(
  job: Job,
  nfa: Nfa,
  [smaller, larger]: readonly (readonly number[])[],
  budget: Budget,
): Int32Array | null {
  const { kernels } = job;
  job.phase = 'checking inclusion';
  const subsets = loadSubsets(job, nfa, larger, true);
  const inclusion = kernels.newInclusion(subsets, job.copyIn(smaller), smaller.length);
  resumeWithin(
    job,
    budget,
    () => kernels.subsetCount(subsets),
    () => kernels.includeOn(inclusion),
  );
  const length = kernels.missingLength(inclusion);
  return length < 0 ? null : job.copyOut(kernels.missingWord(inclusion, length), length);
}
