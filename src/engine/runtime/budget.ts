// Limits on constructions whose result can be far larger than their input.
import { overLimit, showCount } from '../../support/errors.js';
import { OverBudget } from '../embedded.js';
import type { Job } from './job.js';

export type Limit = 'maxStates' | 'maxMemory';

export interface Budget {
  readonly maxStates: number;
  /** In bytes of engine memory. */
  readonly maxMemory: number;
  /** How many of those bytes earlier steps of the job still hold. */
  readonly spent?: number;
  /** Words the error. `excess` says what was exceeded, and `option` what would allow more. */
  readonly explain: (excess: string, option: Limit) => string;
}

export const DEFAULT_MAX_STATES = 2 ** 22;
export const DEFAULT_MAX_MEMORY = 2 ** 30;

export const excessOf = (budget: Budget, limit: Limit): string =>
  `more than ${showCount(budget[limit])} ${limit === 'maxStates' ? 'states' : 'bytes of memory'}`;

function check(budget: Budget, limit: Limit, used: number): void {
  if (used > budget[limit]) throw overLimit(budget.explain(excessOf(budget, limit), limit));
}

export const checkStateCount = (budget: Budget, count: number): void => check(budget, 'maxStates', count);

export const checkMemory = (budget: Budget, bytes: number): void => check(budget, 'maxMemory', bytes);

/** How far the top of the arena may move from here. */
export const ceilingOf = ({ kernels }: Job, { maxMemory, spent = 0 }: Budget): number =>
  (kernels.arenaTop() >>> 0) + maxMemory - spent;

/** Runs `work`, which ends in a LIMIT error as soon as it asks for more of the engine's memory than the budget has. */
export function withinBudget<Result>(job: Job, budget: Budget, work: () => Result): Result {
  job.kernels.setCeiling(ceilingOf(job, budget));
  try {
    return work();
  } catch (error) {
    if (error instanceof OverBudget) checkMemory(budget, Infinity);
    throw error;
  } finally {
    job.kernels.setCeiling(Infinity);
  }
}

/** For steps that share a budget: a function that gives what is left of it, after all that has been allocated since this call. */
export function remainderOf({ kernels }: Job, budget: Budget): () => Budget {
  const base = (kernels.arenaTop() >>> 0) - (budget.spent ?? 0);
  return () => ({ ...budget, spent: (kernels.arenaTop() >>> 0) - base });
}

/** `job.resume` within a budget, of whose states `stateCount()` have been used. */
export function resumeWithin(job: Job, budget: Budget, stateCount: () => number, step: () => number): void {
  withinBudget(job, budget, () => {
    for (let done = 0; done >= 0;) {
      done = step();
      checkStateCount(budget, stateCount());
      if (done >= 0) job.report(done, Math.max(done, stateCount()));
    }
  });
}
