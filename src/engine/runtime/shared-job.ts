// A job whose `share`d sweeps are spread over a pool of threads. Where there can be no pool, it is a plain job.
import { OutOfMemory } from '../embedded.js';
import { coreCount, spareAddressSpace, spareMemory } from './capacity.js';
import {
  BATCH,
  Job,
  type ProgressListener,
  type Range,
  runJob,
  type Sweep,
  type SweepArguments,
} from './job.js';
import { LostWorker, type Pool } from './pool.js';
import { borrowPool, returnPool } from './shared-instance.js';

/** Tests lower these, so that small cases are shared too. */
export const sharing = {
  /** A worker takes 50 ms to start, and so pays only for this many states and arcs. */
  sizePerThread: 2 ** 21,
  /** Roughly how many states and arcs a thread takes at a time. */
  batch: BATCH,
};

interface Demand {
  /** The most threads that may work. Infinity is one for each core. */
  readonly threads: number;
  /** The job's states and arcs. */
  readonly size: number;
}

class SharedJob extends Job {
  private readonly pool: Pool;

  constructor(pool: Pool, onProgress: ProgressListener | undefined) {
    super(pool.instance, onProgress);
    this.pool = pool;
  }

  override get threadCount(): number {
    return this.pool.size + 1;
  }

  override share<Name extends Sweep>(
    range: Range,
    costEach: number,
    name: Name,
    ...given: SweepArguments<Name>
  ): void {
    this.pool.sweep(range, Math.ceil(sharing.batch / costEach), name, given, (done) =>
      this.report(done, range[1]),
    );
  }
}

/** Threads take about twice the memory of one, so they need this much to spare for each state and arc. The margin is wide. */
const BYTES_PER_ITEM = 64;

/** How many workers to use beside the calling thread. */
function workerCountFor({ threads, size }: Demand): number {
  const paying = Math.floor(size / sharing.sizePerThread);
  if (Math.min(threads, paying) < 2) return 0;
  // Under `ulimit -v`, what workers and a second instance reserve would be missing for the job, or for a later one.
  if (spareAddressSpace() < Infinity || spareMemory() < size * BYTES_PER_ITEM) return 0;
  return Math.min(paying, threads === Infinity ? coreCount() : threads) - 1;
}

function runOn<Result>(job: Job, work: (job: Job) => Result): Result {
  return job.scoped(() => work(job));
}

/**
 * Runs `work` on as many of the threads as pay. What one thread can do must not fail for their sake, so it runs again
 * on one if a worker is lost or the memory runs out.
 */
export function runSharedJob<Result>(
  work: (job: Job) => Result,
  demand: Demand,
  onProgress?: ProgressListener,
): Result {
  const workerCount = workerCountFor(demand);
  const pool = workerCount > 0 ? borrowPool(workerCount) : null;
  if (pool === null) return runJob(work, onProgress);
  try {
    return runOn(new SharedJob(pool, onProgress), work);
  } catch (error) {
    if (error instanceof OutOfMemory) return runOn(new Job(pool.instance, onProgress), work);
    if (error instanceof LostWorker) return runJob(work, onProgress);
    throw error;
  } finally {
    returnPool(pool);
  }
}
