// Drives the searches that answer a question about one automaton.
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { Job, runJob } from '../runtime/job.js';
import type { Pointer } from '../runtime/pointer.js';
import { loadGraph } from '../structures/graph.js';

function searchWord(job: Job, automaton: Automaton): Pointer<'WordSearch'> {
  const { kernels } = job;
  const starts = startsOf(automaton);
  const search = kernels.newWordSearch(loadGraph(job, automaton), job.copyIn(starts), starts.length);
  job.resume(automaton.stateCount, () => kernels.searchWordOn(search));
  return search;
}

export const acceptsSomeWord = (automaton: Automaton): boolean =>
  runJob((job) => job.kernels.foundWord(searchWord(job, automaton)) === 1);

/** The symbols of the first of the shortest accepted words, or null. */
export function findShortestWord(automaton: Automaton): Int32Array | null {
  return runJob((job) => {
    const search = searchWord(job, automaton);
    return job.kernels.foundWord(search) ? job.readVector(job.kernels.shortestWordOf(search)) : null;
  });
}

/** Whether a cycle that reads a symbol lies on the way from a start to an accepting state. */
export function hasUsefulCycle(automaton: Automaton): boolean {
  return runJob((job) => {
    const { kernels } = job;
    const starts = startsOf(automaton);
    const search = kernels.newCycleSearch(loadGraph(job, automaton), job.copyIn(starts), starts.length);
    job.resume(automaton.stateCount, () => kernels.searchCycleOn(search));
    return kernels.foundUsefulCycle(search) === 1;
  });
}
