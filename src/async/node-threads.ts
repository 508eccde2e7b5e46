import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { type Spawn, startWorker, workerMissing } from './messages.js';

export const coreCount: number = availableParallelism();

const MISSING = workerMissing('keep nerode out of the bundle, as with --external:nerode');

export const spawn: Spawn = (onReply) => {
  // The flags of the process may be about its own entry, as --input-type is, and would stop the worker's.
  const worker = startWorker(
    () => new Worker(new URL('./node-worker.js', import.meta.url), { execArgv: [] }),
    MISSING,
  );
  worker.on('message', onReply);
  worker.on('error', ({ code = '', message }: NodeJS.ErrnoException) => {
    if (code.endsWith('MODULE_NOT_FOUND')) onReply(MISSING);
    else
      onReply({ type: 'failure', code: code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'LIMIT' : undefined, message });
  });
  return {
    post: (request, transfer) => worker.postMessage(request, transfer),
    setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
};
