import type { Dfa } from '../../automata/dfa.js';
import { type ProgressListener, runJob } from '../runtime/job.js';
import { loadGraph } from '../structures/graph.js';
import { invert } from '../structures/inverse.js';
import { groupByLabel, partitionBy } from '../structures/partition.js';

/** Runs Hopcroft's algorithm on a minimal DFA. Returns the order in which it leaves the states, and its splits. */
export function logSplits(
  dfa: Dfa,
  onProgress?: ProgressListener,
): { order: Int32Array; splits: Int32Array } {
  return runJob((job) => {
    const { kernels } = job;
    const { stateCount } = dfa;
    job.phase = 'certifying';
    const graph = loadGraph(job, dfa);
    const blockOf = kernels.newInts(stateCount);
    groupByLabel(job, graph, blockOf);
    const partition = partitionBy(job, stateCount, blockOf, stateCount);
    const inverse = invert(job, graph, kernels.settledOf(partition));
    const log = kernels.newSplitLog(kernels.newRefiner(partition, inverse, 1, dfa.isComplete ? 1 : 0));
    job.resume(stateCount, () => kernels.logSplitsOn(log));
    return {
      order: job.copyOut(kernels.orderOf(log), stateCount),
      splits: job.readVector(kernels.loggedSplits(log)),
    };
  }, onProgress);
}
