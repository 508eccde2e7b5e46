// What the command says on standard error: progress, summaries, warnings and failures.
import { getSystemErrorMap } from 'node:util';
import type { Progress } from '../engine/runtime/job.js';
import { NerodeError, showCount } from '../support/errors.js';

/** Exit statuses. */
export const [NO, FAILED] = [1, 2];

const QUIET_MS = 400;
const REFRESH_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

let nextRefresh = performance.now() + QUIET_MS;
let isShowing = false;

/** Shows progress on one line, on a terminal, and only for a job that takes a while. */
export function onProgress({ phase, done, total }: Progress): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb' || performance.now() < nextRefresh) return;
  nextRefresh = performance.now() + REFRESH_MS;
  const text = `${phase}: ${showCount(done)}${total > 0 ? ` of ${showCount(total)}` : ''}`;
  process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  isShowing = true;
}

export function clearProgress(): void {
  if (isShowing) process.stderr.write(CLEAR_LINE);
  isShowing = false;
}

export function note(text: string): void {
  clearProgress();
  process.stderr.write(`${text}\n`);
}

const FLAGS = new Map([
  ['format', '--from'],
  ['version', '--format-version'],
  ['writeSymbolTable', '--write-symbols FILE'],
]);

const flagOf = (option: string): string =>
  FLAGS.get(option) ?? `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Rewrites the options that a message of the library names as flags. Users' text, in quotes, stays as it is. */
function withFlags(message: string): string {
  return message.replace(
    /"(?:[^"\\]|\\.)*"|`(\w+)(?:: (?:true|'([^']*)'|("(?:[^"\\]|\\.)*"|\d+)))?`|\b(maxStates|maxMemory)\b/g,
    (whole, option?: string, word?: string, value?: string, limit?: string) => {
      const name = option ?? limit;
      return name === undefined ? whole : [flagOf(name), word ?? value ?? []].flat().join(' ');
    },
  );
}

export function noteWarning(message: string, subject?: string): void {
  note(`nerode: warning: ${subject === undefined ? '' : `${subject}: `}${withFlags(message)}`);
}

export function describeFailure(error: unknown): string {
  if (error instanceof NerodeError) return withFlags(error.message);
  if (!(error instanceof Error)) return String(error);
  if (error instanceof RangeError && error.message.includes('allocation failed'))
    return 'the system has no more memory to give';
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? error.message;
}

/** `error`, with a message that begins with `subject`: the file or pattern that it is about. */
export const failureAbout = (subject: string, error: unknown): Error =>
  new Error(`${subject}: ${describeFailure(error)}`, { cause: error });

/** Does `work`. If that fails, the message begins with `subject`. */
export async function about<Result>(subject: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw failureAbout(subject, error);
  }
}
