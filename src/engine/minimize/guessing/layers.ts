import { invert } from '../../structures/inverse.js';
import type { Refinement } from '../refinement.js';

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
  let [blockCount, rounds] = [0, 1];
  job.scoped(() => {
    const layers = kernels.newLayers(invert(job, graph), blockOf);
    job.sweep(stateCount, 1, (from, to) => kernels.listRare(layers, common, from, to));
    const search = (): void => job.resume(stateCount, () => kernels.groupLayersOn(layers));
    search();
    rounds += kernels.restartFromRare(layers);
    if (rounds > 1) search();
    job.sweep(stateCount, 1, (from, to) => (blockCount = kernels.groupUnmet(layers, from, to)));
  });
  log.push({ method: 'layers', rounds, splits: blockCount - 1, arcsVisited: rounds * arcCount });
  return blockCount;
}
