// Threads that share an instance's memory, and take batches of the sweeps that its own thread offers.
//
// A sweep is described in a block of shared integers. Whoever counts UNCLAIMED down owns that batch, and the description
// cannot change until it is finished. The offering thread takes batches too, so it never waits for a worker to start.
// Workers are numbered from 0, and those from WANTED on sleep through a job that asked for fewer threads.
import type { Kernels } from '../generated/kernels.js';
import type { SharedInstance } from './instance.js';
import type { Range } from './job.js';

/** What the pool needs of Node's Worker, which the engine may not import. */
interface NodeWorker {
  on(event: 'error', listener: () => void): this;
  unref(): void;
  terminate(): unknown;
}
export type WorkerClass = new (source: string, options: object) => NodeWorker;

/** The places in the block. A kernel's arguments follow ARGUMENT_COUNT. */
const [UNCLAIMED, FINISHED, FAILED, WANTED, KERNEL, PAST, STRIDE, BATCH_COUNT, FIRST, ARGUMENT_COUNT] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
];
const BLOCK_BYTES = 128;

/** A worker that has finished no batch for this long is taken for dead. A batch takes about a millisecond. */
const PATIENCE_MS = 2000;
/** Waking takes longer than the last batch of a sweep, so a thread looks this often before it sleeps. */
const SPINS = 20_000;

/** A worker's whole program. It is text, so that no bundler can leave it behind or rewrite it. */
const WORKER_SOURCE = `
const { module, memory, block, names, number } = require('node:worker_threads').workerData;
const refuse = () => { throw new Error('a shared kernel called its host'); };
const host = { outOfMemory: refuse, overBudget: refuse, randomSeed: refuse };
const kernels = new WebAssembly.Instance(module, { host, env: { memory, abort: refuse } }).exports;
for (let spins = 0; ; ) {
  const unclaimed = Atomics.load(block, ${UNCLAIMED});
  const wanted = Atomics.load(block, ${WANTED});
  if (number >= wanted) Atomics.wait(block, ${WANTED}, wanted);
  else if (unclaimed === 0) {
    if (++spins > ${SPINS}) Atomics.wait(block, ${UNCLAIMED}, 0);
  } else if (Atomics.compareExchange(block, ${UNCLAIMED}, unclaimed, unclaimed - 1) === unclaimed) {
    spins = 0;
    const from = block[${FIRST}] + (block[${BATCH_COUNT}] - unclaimed) * block[${STRIDE}];
    const given = block.subarray(${ARGUMENT_COUNT + 1}, ${ARGUMENT_COUNT + 1} + block[${ARGUMENT_COUNT}]);
    try {
      kernels[names[block[${KERNEL}]]](...given, from, Math.min(from + block[${STRIDE}], block[${PAST}]));
    } catch {
      Atomics.store(block, ${FAILED}, 1);
    }
    Atomics.add(block, ${FINISHED}, 1);
    Atomics.notify(block, ${FINISHED});
  }
}`;

/** A worker failed in a batch, or may still be in one. Nothing in the shared memory can be trusted. */
export class LostWorker extends Error {}

export class Pool {
  /** Whether a worker was lost. */
  isBroken = false;
  readonly instance: SharedInstance;
  private readonly workers: NodeWorker[] = [];
  private readonly block = new Int32Array(new SharedArrayBuffer(BLOCK_BYTES));
  private readonly names: string[];

  constructor(instance: SharedInstance) {
    this.instance = instance;
    this.names = Object.keys(instance.kernels);
  }

  /** How many workers take batches. */
  get size(): number {
    return this.block[WANTED];
  }

  /** Has `size` workers take batches. It starts those that are missing, and does not wait for them. */
  resize(size: number, Worker: WorkerClass): void {
    const { block, names, workers } = this;
    const { module, memory } = this.instance;
    try {
      while (workers.length < size) {
        const workerData = { module, memory, block, names, number: workers.length };
        // The process's own flags and preloaded modules are nothing to a worker.
        const worker = new Worker(WORKER_SOURCE, { eval: true, execArgv: [], env: {}, workerData });
        worker.on('error', () => {}).unref();
        workers.push(worker);
      }
    } catch {
      // The threads that there are do the work.
    }
    Atomics.store(block, WANTED, Math.min(size, workers.length));
    Atomics.notify(block, WANTED);
  }

  close(): void {
    for (const worker of this.workers.splice(0)) void worker.terminate();
  }

  /** Runs a kernel on the whole range. When this returns or `report` throws, no worker is at work any more. */
  sweep(
    [first, past]: Range,
    stride: number,
    name: keyof Kernels,
    given: number[],
    report: (done: number) => void,
  ): void {
    const { block } = this;
    const kernel = this.instance.kernels[name] as (...numbers: number[]) => unknown;
    const batchCount = Math.ceil((past - first) / stride);
    block.set([this.names.indexOf(name), past, stride, batchCount, first, given.length, ...given], KERNEL);
    Atomics.store(block, FINISHED, 0);
    Atomics.store(block, UNCLAIMED, batchCount);
    Atomics.notify(block, UNCLAIMED);
    let ownCount = 0;
    try {
      for (let unclaimed; (unclaimed = Atomics.load(block, UNCLAIMED)) > 0;) {
        if (Atomics.compareExchange(block, UNCLAIMED, unclaimed, unclaimed - 1) !== unclaimed) continue;
        ownCount++;
        const from = first + (batchCount - unclaimed) * stride;
        const to = Math.min(from + stride, past);
        kernel(...given, from, to);
        report(to);
      }
    } finally {
      this.awaitBatches(batchCount - ownCount - Atomics.exchange(block, UNCLAIMED, 0));
    }
    if (this.isBroken) throw new LostWorker();
  }

  private awaitBatches(count: number): void {
    const { block } = this;
    for (
      let spins = 0, finished;
      !this.isBroken && (finished = Atomics.load(block, FINISHED)) < count;
      spins++
    ) {
      if (spins > SPINS) this.isBroken = Atomics.wait(block, FINISHED, finished, PATIENCE_MS) === 'timed-out';
    }
    this.isBroken ||= Atomics.load(block, FAILED) !== 0;
  }
}
