import { groupStates, sweepStates } from '../graph.js';
import type { Refinement } from './refinement.js';

export function moore({ job, graph, stateCount, arcCount, blockOf, log }: Refinement): number {
  const { kernels } = job;
  const given = groupStates(job, graph, blockOf);
  const refined = kernels.newInts(stateCount);
  const register = kernels.newRegister(graph, blockOf, given);
  let [blockCount, rounds] = [given, 0];
  for (let before = 0; blockCount > before && blockCount < stateCount; rounds++) {
    before = blockCount;
    sweepStates(job, graph, (from, to) => kernels.mooreRound(register, refined, from, to));
    blockCount = kernels.registeredCount(register);
    kernels.endMooreRound(register, refined);
  }
  log.push({ method: 'moore', rounds, splits: blockCount - given, arcsVisited: rounds * arcCount });
  return blockCount;
}
