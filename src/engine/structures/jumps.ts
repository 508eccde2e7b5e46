import type { Job } from '../runtime/job.js';
import type { Graph, Ints } from '../runtime/pointer.js';

/** A graph with fewer states stays in the cache. */
const FEWEST_STATES = 2 ** 17;
/** Two pairs of rounds make the jumps as long as the kernels expect. */
const DOUBLE_ROUNDS = 2;

/**
 * Watches a search of `graph`. Call the result after each batch, with the state that the search stands at if it has
 * hardly any other to go on from, or else -1. Once that is seen to be a scattered chain, `guide` gets jumps along it.
 */
export function watchForChain(job: Job, graph: Graph, guide: (jumps: Ints) => void): (state: number) => void {
  const { kernels } = job;
  const stateCount = kernels.stateCountOf(graph);
  let isOver = stateCount < FEWEST_STATES;
  return (state) => {
    const choice = isOver || state < 0 ? -1 : job.scoped(() => kernels.findChain(graph, state));
    if (choice < 0) return;
    isOver = true;
    const jumps = kernels.newInts(stateCount);
    job.sweep(stateCount, 1, (from, to) => kernels.chooseJumps(graph, choice, jumps, from, to));
    job.scoped(() => {
      const spare = kernels.newInts(stateCount);
      for (let round = 0; round < DOUBLE_ROUNDS; round++) {
        job.sweep(stateCount, 1, (from, to) => kernels.doubleJumps(jumps, spare, from, to));
        job.sweep(stateCount, 1, (from, to) => kernels.doubleJumps(spare, jumps, from, to));
      }
    });
    guide(jumps);
  };
}
