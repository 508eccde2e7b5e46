// Runs one of the minimizers on a graph, and takes the quotient.
import type { Job } from '../runtime/job.js';
import { auto } from './auto.js';
import { brzozowski } from './brzozowski.js';
import { hopcroft } from './hopcroft.js';
import { moore } from './moore.js';
import type { Minimizer, Refinement } from './refinement.js';
import { revuz } from './revuz.js';
import { tableFilling } from './table-filling.js';
import { dropDead, dropSink, findSink, type Shrinking, takeQuotient } from './trim.js';
import { valmari } from './valmari.js';

export const MINIMIZERS = {
  auto,
  hopcroft,
  valmari,
  moore,
  revuz,
  'table-filling': tableFilling,
  brzozowski,
} as const satisfies Record<string, Minimizer>;

export interface Method extends Pick<Refinement, 'worklist' | 'nameOf' | 'log'> {
  readonly algorithm: keyof typeof MINIMIZERS;
}

export const isComplete = ({ kernels }: Job, { graph }: Shrinking): boolean =>
  kernels.arcCountOf(graph) === kernels.stateCountOf(graph) * kernels.symbolCountOf(graph);

/** Merges the equivalent states of a graph that is complete or has no dead state. */
function merge(job: Job, shrinking: Shrinking, { algorithm, ...method }: Method): void {
  const { kernels } = job;
  const { graph } = shrinking;
  const [stateCount, arcCount] = [kernels.stateCountOf(graph), kernels.arcCountOf(graph)];
  if (stateCount === 0) return;
  job.scoped(() => {
    const blockOf = kernels.newInts(stateCount);
    const refinement = { job, graph, stateCount, arcCount, isComplete: isComplete(job, shrinking), blockOf };
    job.phase = algorithm;
    const blockCount = job.scoped(() => MINIMIZERS[algorithm]({ ...refinement, ...method }));
    job.phase = 'merging states';
    if (blockCount < stateCount) takeQuotient(job, shrinking, blockOf);
  });
}

/** The textbook's way: drop the dead states, then merge. Returns how many states were live. */
export function trimAndMerge(job: Job, shrinking: Shrinking, method: Method): number {
  dropDead(job, shrinking);
  const liveCount = job.kernels.stateCountOf(shrinking.graph);
  merge(job, shrinking, method);
  return liveCount;
}

/**
 * The quickest way to the same. In a complete graph the dead states are a block like any other, so finding them can wait
 * until they are one sink, which `sink` then decides about. Dropping them first pays only if they are easy to find.
 */
export function mergeAndTrim(job: Job, shrinking: Shrinking, method: Method, sink: 'keep' | 'drop'): void {
  const isTrim = isComplete(job, shrinking)
    ? findSink(job, shrinking.graph) >= 0 && dropDead(job, shrinking, true)
    : dropDead(job, shrinking);
  merge(job, shrinking, method);
  if (!isTrim && sink === 'drop') dropSink(job, shrinking);
}
