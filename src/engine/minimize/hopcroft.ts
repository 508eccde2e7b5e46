import { invert } from '../structures/inverse.js';
import { groupByLabel } from '../structures/partition.js';
import type { Refinement } from './refinement.js';

/** Among so few blocks, too few states are alone for leaving out their arcs to pay. */
const FEW_BLOCKS = 16;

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
  const blocks = kernels.newBlocks(blockOf, stateCount, worklist === 'stack' ? 1 : 0);
  let given = 0;
  job.sweep(stateCount, 1, (from, to) => (given = kernels.numberKeys(blocks, from, to)));
  job.sweep(given, 1, (from, to) => kernels.allotLists(blocks, from, to));
  job.sweep(stateCount, 1, (from, to) => kernels.listStates(blocks, from, to));
  const inverse = invert(job, graph, given > FEW_BLOCKS ? kernels.settledStatesOf(blocks) : undefined);
  // In a complete DFA every state has an arc on every symbol into the set of all states.
  const state = kernels.newHopcroft(blocks, inverse, isComplete ? 1 : 0);
  job.sweep(kernels.inArcCountOf(inverse), 1, (from, to) => kernels.countSymbols(state, from, to));
  let room = 0;
  job.sweep(
    kernels.symbolCountOf(graph),
    1,
    (from, to) => (room = kernels.allotBuckets(state, room, from, to)),
  );
  job.resume(stateCount, () => kernels.hopcroftOn(state));
  const blockCount = kernels.countOfBlocks(blocks);
  log.push({
    method: 'hopcroft',
    rounds: 0,
    splits: blockCount - given,
    arcsVisited: kernels.hopcroftArcsVisited(state),
  });
  return blockCount;
}

export function hopcroft(refinement: Refinement): number {
  groupByLabel(refinement.job, refinement.graph, refinement.blockOf);
  return finishWithHopcroft(refinement);
}
