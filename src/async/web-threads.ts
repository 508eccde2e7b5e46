import { type Reply, type Spawn, startWorker, workerMissing } from './messages.js';

export const mostWorkers: number = globalThis.navigator?.hardwareConcurrency ?? 2;

const MISSING = workerMissing(
  'bundle as an ES module, with web-worker=node_modules/nerode/dist/async/web-worker.js as one more entry point',
);

export const spawn: Spawn = (onReply) => {
  // Bundlers know this exact form, and make a chunk of the worker.
  const worker = startWorker(
    () => new Worker(new URL('./web-worker.js', import.meta.url), { type: 'module' }),
    MISSING,
  );
  worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => onReply(data));
  worker.addEventListener('error', ({ message }) =>
    onReply(message ? { type: 'failure', code: undefined, message } : MISSING),
  );
  return {
    post: (request, transfer = []) => worker.postMessage(request, { transfer }),
    setBusy: () => {},
    terminate: () => worker.terminate(),
  };
};
