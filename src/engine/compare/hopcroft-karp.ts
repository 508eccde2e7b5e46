// The automata here share their alphabet and their numbering of labels, and may be one automaton.
import type { Dfa } from '../../automata/dfa.js';
import { Job, type ProgressListener, runJob } from '../runtime/job.js';
import type { Pointer } from '../runtime/pointer.js';
import { loadGraph } from '../structures/graph.js';
import { watchForChain } from '../structures/jumps.js';

/** Loads both. The function that it returns compares state `p` of `left` with state `q` of `right`. */
function loadComparer(
  job: Job,
  left: Dfa,
  p: number,
  right: Dfa,
  q: number,
): (keepsTrail: boolean) => Pointer<'Comparison'> {
  const { kernels } = job;
  job.phase = 'comparing';
  const leftGraph = loadGraph(job, left);
  const rightGraph = left === right ? leftGraph : loadGraph(job, right);
  return (keepsTrail) => {
    const comparison = kernels.newComparison(leftGraph, rightGraph, p, q, keepsTrail ? 1 : 0);
    const watches = ([0, 1] as const).map((side) => {
      const graph = side === 0 ? leftGraph : rightGraph;
      const watch = watchForChain(job, graph, (jumps) => kernels.guideComparison(comparison, side, jumps));
      return (): void => watch(kernels.lonelyMember(comparison, side));
    });
    job.resume(
      left.stateCount + right.stateCount + 2,
      () => kernels.compareOn(comparison),
      () => watches.forEach((watch) => watch()),
    );
    return comparison;
  };
}

export function areEquivalent(
  left: Dfa,
  p: number,
  right: Dfa,
  q: number,
  onProgress?: ProgressListener,
): boolean {
  return runJob((job) => !job.kernels.foundConflict(loadComparer(job, left, p, right, q)(false)), onProgress);
}

/** The symbols of the first shortest word that separates the two states, or null. */
export function findSeparator(
  left: Dfa,
  p: number,
  right: Dfa,
  q: number,
  onProgress?: ProgressListener,
): Int32Array | null {
  return runJob((job) => {
    const { kernels } = job;
    const compare = loadComparer(job, left, p, right, q);
    // Most comparisons end in a yes or in an early no, so it pays to keep a trail only on a second run.
    if (!job.scoped(() => kernels.foundConflict(compare(false)))) return null;
    return job.readVector(kernels.separator(compare(true)));
  }, onProgress);
}
