import { invert } from '../structures/inverse.js';
import { groupByLabel, partitionBy } from '../structures/partition.js';
import type { Refinement } from './refinement.js';

/** Refines the partition in `blockOf`, which must respect labels and keep equivalent states together. */
export function finishWithHopcroft({
  job,
  graph,
  stateCount,
  isComplete,
  blockOf,
  worklist,
  log,
}: Refinement): number {
  const { kernels } = job;
  job.phase = 'hopcroft';
  const partition = partitionBy(job, stateCount, blockOf, stateCount);
  const given = kernels.blockCountOf(partition);
  const inverse = invert(job, graph, kernels.settledOf(partition));
  // In a complete DFA every state has an arc on every symbol into the set of all states.
  const refiner = kernels.newRefiner(partition, inverse, worklist === 'stack' ? 1 : 0, isComplete ? 1 : 0);
  const state = kernels.newHopcroft(refiner);
  job.resume(stateCount, () => kernels.hopcroftOn(state));
  job.sweep(stateCount, 1, (from, to) => kernels.readBlocks(partition, blockOf, from, to));
  const blockCount = kernels.blockCountOf(partition);
  log.push({
    method: 'hopcroft',
    rounds: 0,
    splits: blockCount - given,
    arcsVisited: kernels.arcsVisitedBy(refiner),
  });
  return blockCount;
}

export function hopcroft(refinement: Refinement): number {
  groupByLabel(refinement.job, refinement.graph, refinement.blockOf);
  return finishWithHopcroft(refinement);
}
