// Lends workers, at most one for each core. Jobs beyond that wait their turn.
import { mostWorkers, spawn } from '#threads';
import { backgroundTimer } from '../engine/runtime/timer.js';
import type { Reply, Thread } from './messages.js';

/** An idle worker ends after this long, and its memory goes with it. */
const IDLE_MS = 2000;

export interface Loan {
  readonly thread: Thread;
  onReply: (reply: Reply) => void;
  retirement?: ReturnType<typeof setTimeout> | undefined;
}

const idle = new Set<Loan>();
const waiting = new Set<() => void>();
let lentCount = 0;

function takeWorker(): Loan {
  for (const loan of idle) {
    idle.delete(loan);
    clearTimeout(loan.retirement);
    return loan;
  }
  const loan: Loan = { thread: spawn((reply) => loan.onReply(reply)), onReply: () => {} };
  return loan;
}

/** Calls `start` when a worker is free. Returns a function that withdraws the request if it still waits. */
export function requestWorker(start: (loan: Loan) => void, fail: (error: unknown) => void): () => void {
  const lend = (): void => {
    try {
      const loan = takeWorker();
      lentCount++;
      loan.thread.setBusy(true);
      start(loan);
    } catch (error) {
      fail(error);
    }
  };
  if (lentCount < mostWorkers && waiting.size === 0) lend();
  else waiting.add(lend);
  return () => waiting.delete(lend);
}

/** A worker that was stopped in the middle of a job cannot be used again. */
export function returnWorker(loan: Loan, isReusable: boolean): void {
  const retire = (): void => {
    idle.delete(loan);
    loan.thread.terminate();
  };
  lentCount--;
  loan.onReply = retire;
  loan.thread.setBusy(false);
  if (isReusable) {
    idle.add(loan);
    loan.retirement = backgroundTimer(retire, IDLE_MS);
  } else retire();
  // Not at once: a signal that ended this job may be about to withdraw the waiting ones too.
  queueMicrotask(lendToWaiting);
}

function lendToWaiting(): void {
  for (const lend of waiting) {
    if (lentCount >= mostWorkers) break;
    waiting.delete(lend);
    lend();
  }
}
