// The caller's side of one job on a worker.
import type { Automaton } from '../automata/automaton.js';
import type { ProgressOptions } from '../operations/options.js';
import { checkFunction, checkObject } from '../support/checks.js';
import { invalidArgument, NerodeError, show } from '../support/errors.js';
import { type Operation, pack, type Reply, type Thread, unpack } from './messages.js';
import { type Loan, requestWorker, returnWorker } from './pool.js';

/** `AbortSignal`, spelled so that a program without the types of Node or the DOM can be checked too. */
type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Known } } ? Known : unknown;

/** The option that every asynchronous operation adds. */
export interface AbortOptions {
  /** Aborting ends the worker at once, and the promise rejects with the signal's reason. */
  readonly signal?: Signal | undefined;
}

/** Copying this many numbers takes a few milliseconds. After so many, the event loop gets a turn. */
const PIECE_LENGTH = 2 ** 20;

async function send(thread: Thread, automata: readonly Automaton[], isOver: () => boolean): Promise<void> {
  let copied = 0;
  for (const { parcel, arrays } of automata.map(pack)) {
    for (const array of arrays) {
      thread.post({ type: 'array', length: array.length, isBytes: array instanceof Uint8Array });
      for (let offset = 0; offset < array.length; offset += PIECE_LENGTH) {
        const values = array.slice(offset, offset + PIECE_LENGTH);
        copied += values.length;
        thread.post({ type: 'piece', values, offset }, [values.buffer]);
        if (copied < PIECE_LENGTH) continue;
        copied = 0;
        await new Promise((resolve) => setTimeout(resolve));
        if (isOver()) return;
      }
    }
    thread.post({ type: 'automaton', parcel });
  }
}

function checkCallOptions(given: AbortOptions & ProgressOptions): void {
  checkObject(given, 'the options');
  const { signal, onProgress, ...options } = given;
  if (signal !== undefined && typeof signal?.addEventListener !== 'function')
    throw invalidArgument(`signal must be an AbortSignal, not ${show(signal)}`);
  if (onProgress !== undefined) checkFunction(onProgress, 'onProgress');
  // The worker checks the rest, but only what can be sent reaches it.
  for (const [key, value] of Object.entries(options)) {
    if (Object(value) === value) throw invalidArgument(`the option ${show(key)} cannot be ${show(value)}`);
  }
}

export function call(
  operation: Operation,
  automata: readonly Automaton[],
  given: AbortOptions & ProgressOptions,
): Promise<Automaton | boolean> {
  checkCallOptions(given);
  const { signal, onProgress, ...options } = given;
  signal?.throwIfAborted();
  return new Promise((resolve, reject) => {
    let loan: Loan | undefined;
    let withdraw = (): void => {};
    let isOver = false;
    const finish = (isReusable: boolean): void => {
      if (isOver) return;
      isOver = true;
      signal?.removeEventListener('abort', onAbort);
      if (loan === undefined) withdraw();
      else returnWorker(loan, isReusable);
    };
    const fail = (error: unknown): void => {
      reject(error);
      finish(false);
    };
    const onAbort = (): void => fail(signal?.reason);
    const onReply = (reply: Reply): void => {
      if (reply.type === 'progress') return onProgress?.(reply.progress);
      if (reply.type === 'failure')
        throw reply.code === undefined
          ? new Error(reply.message)
          : new NerodeError(reply.code, reply.message);
      resolve(reply.type === 'answer' ? reply.answer : unpack(reply.parcel, reply.arrays));
      finish(true);
    };
    const start = (lent: Loan): void => {
      loan = lent;
      lent.onReply = (reply) => {
        try {
          onReply(reply);
        } catch (error) {
          fail(error);
        }
      };
      send(lent.thread, automata, () => isOver)
        .then(() => isOver || lent.thread.post({ type: 'run', operation, options }))
        .catch(fail);
    };
    signal?.addEventListener('abort', onAbort);
    withdraw = requestWorker(start, fail);
  });
}
