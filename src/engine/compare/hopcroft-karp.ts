import type { Dfa } from '../../automata/dfa.js';
import { type ProgressListener, runJob } from '../runtime/job.js';
import { loadGraph } from '../structures/graph.js';

/**
 * The symbols of the first shortest word that separates state `p` of `left` from state `q` of `right`, or
 * null. The two share their alphabet and their numbering of labels, and may be one automaton.
 */
export function findSeparator(
  left: Dfa,
  p: number,
  right: Dfa,
  q: number,
  onProgress?: ProgressListener,
): Int32Array | null {
  return runJob((job) => {
    const { kernels } = job;
    job.phase = 'comparing';
    const leftGraph = loadGraph(job, left);
    const comparison = kernels.newComparison(
      leftGraph,
      left === right ? leftGraph : loadGraph(job, right),
      p,
      q,
    );
    job.resume(left.stateCount + right.stateCount + 2, () => kernels.compareOn(comparison));
    const length = kernels.separatorLength(comparison);
    return length < 0 ? null : job.copyOut(kernels.separator(comparison, length), length);
  }, onProgress);
}
