import { Worker } from 'node:worker_threads';
import { coreCount, spareAddressSpace } from '../engine/runtime/capacity.js';
import { NerodeError, overLimit } from '../support/errors.js';
import { type Spawn, startWorker, workerMissing } from './messages.js';

/** Node reserves up to this much for a worker, and aborts the process if it cannot. */
const THREAD_BYTES = 2 ** 30;
/** V8 reserves this much for the memory of the worker's engine. */
const ENGINE_BYTES = 10 * 2 ** 30;

/**
 * One for each core. Under `ulimit -v` there are only as many as fit with their engines beside the caller's own, for
 * otherwise one worker's engine could take the room in which the next is starting.
 */
export const mostWorkers: number = Math.max(
  1,
  Math.min(coreCount(), Math.floor(spareAddressSpace() / (THREAD_BYTES + ENGINE_BYTES)) - 1),
);

const MISSING = workerMissing('keep nerode out of the bundle, as with --external:nerode');

/** The process's flags are not passed on, and nor is `--input-type` in NODE_OPTIONS, which would stop a worker's entry. */
function environment(): NodeJS.ProcessEnv {
  const { NODE_OPTIONS = '' } = process.env;
  return { ...process.env, NODE_OPTIONS: NODE_OPTIONS.replace(/"?--input[-_]type"?(?:=| +)\S+/g, '') };
}

function checkWorkerCanStart(): void {
  if (process.permission?.has('worker') === false)
    throw new NerodeError(
      'UNSUPPORTED',
      "nerode/async needs a worker, which Node's permission model forbids; run Node with --allow-worker",
    );
  if (spareAddressSpace() < THREAD_BYTES)
    throw overLimit('nerode/async has no address space left for a worker; raise ulimit -v');
}

export const spawn: Spawn = (onReply) => {
  checkWorkerCanStart();
  const worker = startWorker(
    () => new Worker(new URL('./node-worker.js', import.meta.url), { execArgv: [], env: environment() }),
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
