// Runs one of the worker's tasks, on a worker of its own, so that a new request can cancel the last at any moment.
import type { Reply, RequestOf, ResultOf, TaskName } from './worker/main.js';

/** The build puts the worker's script here. */
declare const WORKER_SOURCE: string;
const SCRIPT = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

export interface Listener<Result> {
  readonly onResult: (result: Result) => void;
  /** Called once, unless the request is cancelled. */
  readonly onEnd: (failure: string | undefined) => void;
}

export class Task<Name extends TaskName> {
  private readonly name: Name;
  private worker: Worker | undefined;
  private listener: Listener<ResultOf<Name>> | undefined;

  constructor(name: Name) {
    this.name = name;
  }

  run(request: RequestOf<Name>, listener: Listener<ResultOf<Name>>): void {
    if (this.listener) this.stop();
    this.listener = listener;
    this.worker ??= this.spawn();
    this.worker.postMessage([this.name, request]);
  }

  /** Cancels any request, and frees the worker's memory. */
  stop(): void {
    this.worker?.terminate();
    this.worker = this.listener = undefined;
  }

  private spawn(): Worker {
    const worker = new Worker(SCRIPT);
    const receive = (reply: Reply<ResultOf<Name>>): void => {
      const { listener } = this;
      if (worker !== this.worker) return;
      if ('result' in reply) return listener?.onResult(reply.result);
      this.listener = undefined;
      if (reply.failure !== undefined) this.stop();
      listener?.onEnd(reply.failure);
    };
    worker.addEventListener('message', ({ data }: MessageEvent<Reply<ResultOf<Name>>>) => receive(data));
    worker.addEventListener('error', ({ message }) =>
      receive({ failure: message ?? 'the worker did not start' }),
    );
    return worker;
  }
}
