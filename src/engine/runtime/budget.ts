// Limits on constructions whose result can be far larger than their input.
import { overLimit, showCount } from '../../support/errors.js';
import type { Job } from './job.js';

export interface Budget {
  readonly maxStates: number;
  /** In bytes of engine memory. */
  readonly maxMemory: number;
  /** Words the error. `excess` says what was exceeded, and `option` what would allow more. */
  readonly explain: (excess: string, option: 'maxStates' | 'maxMemory') => string;
}

export const DEFAULT_MAX_STATES = 2 ** 22;
export const DEFAULT_MAX_MEMORY = 2 ** 30;

export function checkStateCount({ maxStates, explain }: Budget, count: number): void {
  if (count > maxStates) throw overLimit(explain(`more than ${showCount(maxStates)} states`, 'maxStates'));
}

export function checkMemory({ maxMemory, explain }: Budget, bytes: number): void {
  if (bytes > maxMemory)
    throw overLimit(explain(`more than ${showCount(maxMemory)} bytes of memory`, 'maxMemory'));
}

/** `job.resume`, ending in a LIMIT error once `stateCount()` or the memory taken from here on is over budget. */
export function resumeWithin(job: Job, budget: Budget, stateCount: () => number, step: () => number): void {
  const base = job.kernels.arenaTop() >>> 0;
  for (let done = 0; done >= 0;) {
    done = step();
    checkStateCount(budget, stateCount());
    checkMemory(budget, (job.kernels.arenaTop() >>> 0) - base);
    if (done >= 0) job.report(done, stateCount());
  }
}
