import { invert } from '../structures/inverse.js';
import { groupByLabel, partitionBy } from '../structures/partition.js';
import type { Refinement } from './refinement.js';

export function valmari({ job, graph, stateCount, arcCount, blockOf, log }: Refinement): number {
  const { kernels } = job;
  const given = groupByLabel(job, graph, blockOf);
  const blocks = partitionBy(job, stateCount, blockOf, stateCount);
  const inverse = invert(job, graph);
  const symbols = kernels.newInts(arcCount);
  job.sweep(arcCount, 1, (from, to) => kernels.readSymbols(inverse, symbols, from, to));
  const cords = partitionBy(job, arcCount, symbols, kernels.symbolCountOf(graph));
  const state = kernels.newValmari(blocks, cords, inverse);
  job.resume(stateCount, () => kernels.valmariOn(state));
  job.sweep(stateCount, 1, (from, to) => kernels.readBlocks(blocks, blockOf, from, to));
  const blockCount = kernels.blockCountOf(blocks);
  log.push({
    method: 'valmari',
    rounds: 0,
    splits: blockCount - given,
    arcsVisited: kernels.valmariArcsVisited(state),
  });
  return blockCount;
}
