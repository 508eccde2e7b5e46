import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Spawn } from './messages.js';

export const coreCount: number = availableParallelism();

export const spawn: Spawn = (onReply) => {
  // The flags of the process may be about its own entry, as --input-type is, and would stop the worker's.
  const worker = new Worker(new URL('./node-worker.js', import.meta.url), { execArgv: [] });
  worker.on('message', onReply);
  worker.on('error', ({ message }: Error) => onReply({ type: 'failure', code: undefined, message }));
  return {
    post: (request, transfer) => worker.postMessage(request, transfer),
    setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
};
