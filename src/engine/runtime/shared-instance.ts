// Lends the one instance whose memory is shared, with its pool of workers.
//
// V8 does not count shared memory when it decides whether to collect garbage, so a dropped instance may stay for hours.
// An idle one is therefore held weakly, and serves again if it is still there. No second one is made beside it.
import { nodeModule } from '../../support/host.js';
import { instantiateShared, type SharedInstance } from './instance.js';
import { IDLE_MS } from './keeper.js';
import { Pool, type WorkerClass } from './pool.js';
import { backgroundTimer } from './timer.js';

let instance: WeakRef<SharedInstance> | undefined;
let idlePool: Pool | undefined;
let idleTimer: ReturnType<typeof setTimeout> | undefined;
let isLent = false;

function newPool(): Pool | null {
  const shared = instance?.deref() ?? instantiateShared();
  if (shared === null) return null;
  instance = new WeakRef(shared);
  return new Pool(shared);
}

/** Null if the platform has no threads or no memory to share, and for a callback that calls nerode again. */
export function borrowPool(workerCount: number): Pool | null {
  const node = nodeModule('node:worker_threads') as { Worker: WorkerClass } | undefined;
  if (node === undefined || isLent) return null;
  const pool = idlePool ?? newPool();
  if (pool === null) return null;
  clearTimeout(idleTimer);
  idlePool = undefined;
  isLent = true;
  pool.resize(workerCount, node.Worker);
  return pool;
}

function closeIdlePool(): void {
  idlePool?.close();
  idlePool = undefined;
}

export function returnPool(pool: Pool): void {
  isLent = false;
  if (pool.isBroken) {
    // A lost worker may yet write to the memory.
    instance = undefined;
    pool.close();
  } else {
    idlePool = pool;
    idleTimer = backgroundTimer(closeIdlePool, IDLE_MS);
  }
}
