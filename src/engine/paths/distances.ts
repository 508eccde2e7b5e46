import type { Automaton } from '../../automata/automaton.js';
import { Job, runJob } from '../runtime/job.js';
import type { Graph, Ints } from '../runtime/pointer.js';
import { loadGraph } from '../structures/graph.js';
import { invert } from '../structures/inverse.js';

/** By state, the length of the shortest word that is accepted from it; -1 for a dead state. */
export function findDistances(job: Job, graph: Graph): Ints {
  const { kernels } = job;
  const stateCount = kernels.stateCountOf(graph);
  const distances = kernels.newInts(stateCount);
  job.scoped(() => {
    const search = kernels.newDistanceSearch(invert(job, graph), distances);
    job.sweep(stateCount, 1, (from, to) => kernels.queueAccepting(search, from, to));
    job.resume(stateCount, () => kernels.searchDistancesOn(search));
  });
  return distances;
}

export const distancesToAccept = (automaton: Automaton): Int32Array =>
  runJob((job) => job.copyOut(findDistances(job, loadGraph(job, automaton)), automaton.stateCount));
