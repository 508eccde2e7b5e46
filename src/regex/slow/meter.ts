// Holds one search for a slow input to its limits.
import { checkStateCount } from '../../engine/runtime/budget.js';
import { budgetFor, type LimitOptions } from '../../operations/options.js';
import { overLimit, showCount } from '../../support/errors.js';
import { checkHeap } from '../../support/heap.js';

const DEFAULT_LIMITS = { maxStates: 2 ** 18, maxMemory: 2 ** 28 };
const SUBJECT = 'the search for a slow input';
/** About what a unit of work keeps on the heap, such as an entry of a Map. */
const BYTES_PER_WORK = 32;
const WORK_BETWEEN_REPORTS = 2 ** 16;

export class Meter {
  private readonly limits: LimitOptions & typeof DEFAULT_LIMITS;
  private work = 0;
  private nextReport = 0;

  constructor({
    maxStates = DEFAULT_LIMITS.maxStates,
    maxMemory = DEFAULT_LIMITS.maxMemory,
    onProgress,
  }: LimitOptions) {
    this.limits = { maxStates, maxMemory, onProgress };
  }

  readonly spend = (work: number): void => {
    const { maxMemory, onProgress } = this.limits;
    if ((this.work += work) * BYTES_PER_WORK > maxMemory)
      throw overLimit(
        `${SUBJECT} needs more than ${showCount(maxMemory)} bytes of memory; raise maxMemory to go on`,
      );
    if (this.work < this.nextReport) return;
    this.nextReport = this.work + WORK_BETWEEN_REPORTS;
    checkHeap(this.work * BYTES_PER_WORK, SUBJECT);
    onProgress?.({ phase: 'ambiguity', done: this.work, total: 0 });
  };

  /** Counts a new state of a graph, which has `count` with it. */
  addState(count: number): void {
    if (count > this.limits.maxStates) checkStateCount(budgetFor(SUBJECT, this.limits), count);
    this.spend(4);
  }
}
