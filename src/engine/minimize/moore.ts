import { sweepStates } from '../structures/graph.js';
import { groupByLabel } from '../structures/partition.js';
import type { Refinement } from './refinement.js';

export function moore({ job, graph, stateCount, arcCount, blockOf, log }: Refinement): number {
  const { kernels } = job;
  const given = groupByLabel(job, graph, blockOf);
  const refined = kernels.newInts(stateCount);
  const rows = kernels.newInterner(given);
  let [blockCount, rounds] = [given, 0];
  for (let before = 0; blockCount > before && blockCount < stateCount; rounds++) {
    before = blockCount;
    sweepStates(job, graph, (from, to) => kernels.mooreRound(graph, rows, blockOf, refined, from, to));
    blockCount = kernels.internedCount(rows);
    kernels.clearInterner(rows);
    job.view(blockOf, stateCount).set(job.view(refined, stateCount));
  }
  log.push({ method: 'moore', rounds, splits: blockCount - given, arcsVisited: rounds * arcCount });
  return blockCount;
}
