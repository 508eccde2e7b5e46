import type { Reply, Spawn } from './messages.js';

export const coreCount: number = globalThis.navigator?.hardwareConcurrency ?? 2;

export const spawn: Spawn = (onReply) => {
  // Bundlers know this exact form, and make a chunk of the worker.
  const worker = new Worker(new URL('./web-worker.js', import.meta.url), { type: 'module' });
  worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => onReply(data));
  worker.addEventListener('error', ({ message }) =>
    onReply({ type: 'failure', code: undefined, message: message ?? 'the worker did not load' }),
  );
  return {
    post: (request, transfer) => worker.postMessage(request, { transfer }),
    setBusy: () => {},
    terminate: () => worker.terminate(),
  };
};
