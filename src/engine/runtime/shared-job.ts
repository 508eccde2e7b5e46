// A job whose `share`d sweeps are spread over a pool of threads. Where there can be no pool, it is a plain job.
import { coreCount, nodeModule } from '../../support/host.js';
import { instantiateShared, type SharedInstance } from './instance.js';
import { Keeper } from './keeper.js';
import {
  BATCH,
  Job,
  type ProgressListener,
  type Range,
  runJob,
  type Sweep,
  type SweepArguments,
} from './job.js';
import { LostWorker, Pool, type WorkerClass } from './pool.js';

/** Tests lower these, so that small cases are shared too. */
export const sharing = {
  /** A worker takes 50 ms to start, and so pays only for this many states and arcs. */
  sizePerThread: 2 ** 21,
  /** Roughly how many states and arcs a thread takes at a time. */
  batch: BATCH,
};

interface Team extends SharedInstance {
  readonly pool: Pool;
}

class SharedJob extends Job {
  private readonly pool: Pool;

  constructor(team: Team, onProgress: ProgressListener | undefined) {
    super(team, onProgress);
    this.pool = team.pool;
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

const teams = new Keeper<Team>(({ pool }) => pool.close());

/** The idle team if it has at most `most` workers, or else a new one; or null if there is no memory to share. */
function teamOf(workerCount: number, most: number, Worker: WorkerClass): Team | null {
  let team = teams.take();
  if (team === undefined || team.pool.size > most) {
    team?.pool.close();
    const instance = instantiateShared();
    if (instance === null) return null;
    team = { ...instance, pool: new Pool(instance.module, instance.memory, instance.kernels) };
  }
  team.pool.growTo(workerCount, Worker);
  return team;
}

/** Runs `work` on as many of the `threads` as pay for `size` states and arcs. If a worker is lost, it runs again without any. */
export function runSharedJob<Result>(
  work: (job: Job) => Result,
  { threads, size }: { threads: number; size: number },
  onProgress?: ProgressListener,
): Result {
  const most = (threads === Infinity ? coreCount() : threads) - 1;
  const workerCount = Math.min(most, Math.floor(size / sharing.sizePerThread) - 1);
  const node =
    workerCount > 0 ? (nodeModule('node:worker_threads') as { Worker: WorkerClass } | undefined) : undefined;
  const team = node === undefined ? null : teamOf(workerCount, most, node.Worker);
  if (team === null) return runJob(work, onProgress);
  try {
    const job = new SharedJob(team, onProgress);
    return job.scoped(() => work(job));
  } catch (error) {
    if (!(error instanceof LostWorker)) throw error;
  } finally {
    if (team.pool.isBroken) team.pool.close();
    else teams.keep(team);
  }
  return runJob(work, onProgress);
}
