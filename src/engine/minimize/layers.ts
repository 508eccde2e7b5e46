import { invert } from '../structures/inverse.js';
import type { Refinement } from './refinement.js';

/**
 * Fills `blockOf` with a partition that respects labels and keeps equivalent states together, by a search from the
 * states that lack the `common` label. Returns the number of its blocks.
 */
export function groupByLayers(
  { job, graph, stateCount, arcCount, blockOf, log }: Refinement,
  common: number,
): number {
  const { kernels } = job;
  job.phase = 'layers';
  let blockCount = 0;
  job.scoped(() => {
    const layers = kernels.newLayers(invert(job, graph), blockOf);
    job.sweep(stateCount, 1, (from, to) => kernels.listRare(layers, common, from, to));
    job.resume(stateCount, () => kernels.groupLayersOn(layers));
    job.sweep(stateCount, 1, (from, to) => (blockCount = kernels.groupUnmet(layers, from, to)));
  });
  log.push({ method: 'layers', rounds: 1, splits: blockCount - 1, arcsVisited: arcCount });
  return blockCount;
}
