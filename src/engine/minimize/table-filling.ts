import { overLimit, showCount } from '../../support/errors.js';
import type { Refinement } from './refinement.js';

/** The pairs of this many states are the most that a 32-bit index reaches. Their table takes 256 MiB. */
const MOST_STATES = 65_536;

export function tableFilling({ job, graph, stateCount, arcCount, blockOf, log }: Refinement): number {
  if (stateCount > MOST_STATES) {
    throw overLimit(
      `table-filling keeps a mark for every pair of states, and takes at most ${showCount(MOST_STATES)} ` +
        `live states, not ${showCount(stateCount)}; use auto`,
    );
  }
  const { kernels } = job;
  const table = kernels.newPairTable(graph);
  let [rounds, marks, blockCount] = [0, 0, 0];
  const markRows = (from: number, to: number): number => (marks += kernels.markPairs(table, from, to));
  do {
    marks = 0;
    job.sweep(stateCount, stateCount + arcCount, markRows);
    rounds++;
  } while (marks > 0);
  job.sweep(
    stateCount,
    stateCount,
    (from, to) => (blockCount += kernels.readUnmarked(table, blockOf, from, to)),
  );
  log.push({
    method: 'table-filling',
    rounds,
    splits: blockCount - 1,
    arcsVisited: kernels.pairTableArcsVisited(table),
  });
  return blockCount;
}
