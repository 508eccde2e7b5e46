// Holds one call of `findSlowInput` to its limits. Everything that the call builds is paid for from one budget, and
// nothing is paid back, so the budget bounds the time as well as the heap.
import { checkMemory, checkStateCount, type Budget } from '../../engine/runtime/budget.js';
import { budgetFor, type LimitOptions } from '../../operations/options.js';
import { isOverLimit, type NerodeError } from '../../support/errors.js';
import { allowedBytes, checkHeap } from '../../support/heap.js';

const [DEFAULT_MAX_STATES, DEFAULT_MAX_MEMORY] = [2 ** 18, 2 ** 28];
const SUBJECT = 'the search for a slow input';
/** A unit of work keeps about this much on the heap, as an entry of a Map does, or takes as long as making that. */
const BYTES_PER_WORK = 32;
const WORK_BETWEEN_REPORTS = 2 ** 16;

export class WorkBudget {
  private readonly limits: Budget;
  private readonly onProgress: LimitOptions['onProgress'];
  private work = 0;
  /** The work at which the current attempt ends. */
  private ceiling: number;
  private nextReport = 0;

  constructor({ maxStates = DEFAULT_MAX_STATES, maxMemory = DEFAULT_MAX_MEMORY, onProgress }: LimitOptions) {
    this.limits = budgetFor(SUBJECT, { maxStates, maxMemory });
    this.onProgress = onProgress;
    this.ceiling = Math.min(maxMemory, allowedBytes()) / BYTES_PER_WORK;
  }

  /** Pays for work that is about to be done. What is refused costs nothing. */
  readonly spend = (work: number): void => {
    const done = this.work + work;
    if (done > this.ceiling) this.refuse();
    if (done >= this.nextReport) {
      this.nextReport = done + WORK_BETWEEN_REPORTS;
      this.onProgress?.({ phase: 'ambiguity', done, total: 0 });
    }
    this.work = done;
  };

  /** Pays for a new state of a graph that has `count` states so far. */
  addState(count: number): void {
    checkStateCount(this.limits, count + 1);
    this.spend(6);
  }

  /** Runs `task` on a share of what is left. If it runs into a limit, the error is returned, and the rest is still there. */
  attempt<Result>(share: number, task: () => Result): Result | NerodeError {
    const { ceiling, work } = this;
    this.ceiling = work + share * (ceiling - work);
    try {
      return task();
    } catch (error) {
      if (isOverLimit(error)) return error;
      throw error;
    } finally {
      this.ceiling = ceiling;
    }
  }

  /** Throws the error of the lower limit, which is the one to raise. */
  private refuse(): void {
    if (this.limits.maxMemory <= allowedBytes()) checkMemory(this.limits, Infinity);
    else checkHeap(Infinity, SUBJECT);
  }
}
