// The worker's side: gathers automata from their pieces, runs an operation, and replies.
import type { Automaton } from '../automata/automaton.js';
import type { Progress } from '../engine/runtime/job.js';
import { equivalent } from '../operations/comparing/compare.js';
import { determinize } from '../operations/determinize.js';
import { minimize } from '../operations/minimize.js';
import { NerodeError } from '../support/errors.js';
import { type Numbers, type Operation, pack, type Reply, type Request, unpack } from './messages.js';

const PROGRESS_INTERVAL_MS = 10;

type Post = (reply: Reply, transfer?: ArrayBuffer[]) => void;

function run(operation: Operation, [a, b]: readonly Automaton[], given: object, post: Post): void {
  let nextReport = 0;
  const onProgress = (progress: Progress): void => {
    if (performance.now() < nextReport) return;
    nextReport = performance.now() + PROGRESS_INTERVAL_MS;
    post({ type: 'progress', progress });
  };
  const options = { ...given, onProgress };
  if (operation === 'equivalent') return post({ type: 'answer', answer: equivalent(a, b, options) });
  const { parcel, arrays } = pack(operation === 'minimize' ? minimize(a, options) : determinize(a, options));
  // A small array shares its buffer, which must stay here.
  const owned = arrays.map((array) => (array.byteLength < array.buffer.byteLength ? array.slice() : array));
  post(
    { type: 'automaton', parcel, arrays: owned },
    owned.map(({ buffer }) => buffer as ArrayBuffer),
  );
}

/** Returns the function to call with each request. */
export function serve(post: Post): (request: Request) => void {
  const arrays: Numbers[] = [];
  const automata: Automaton[] = [];
  return (request) => {
    try {
      if (request.type === 'array')
        arrays.push(new (request.isBytes ? Uint8Array : Int32Array)(request.length));
      else if (request.type === 'piece') arrays[arrays.length - 1].set(request.values, request.offset);
      else if (request.type === 'automaton') automata.push(unpack(request.parcel, arrays.splice(0)));
      else run(request.operation, automata.splice(0), request.options, post);
    } catch (error) {
      post({
        type: 'failure',
        code: error instanceof NerodeError ? error.code : undefined,
        message: (error as Error).message,
      });
    }
  };
}
