// The worker, in which all computing and drawing happens. A task takes plain data, and gives its results one by one.
import { answer } from './answers.js';
import { race } from './race.js';
import { openFile } from './reading.js';
import { checkSlow } from './slow.js';
import { explain, saveMinimal } from './stages.js';

const TASKS = { answer, explain, checkSlow, openFile, race, saveMinimal };

export type TaskName = keyof typeof TASKS;
export type RequestOf<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type ResultOf<Name extends TaskName> =
  ReturnType<(typeof TASKS)[Name]> extends Iterable<infer Result> | AsyncIterable<infer Result>
    ? Result
    : never;

/** The worker's last message about a task has no result, but may have a failure. */
export type Reply<Result> = { readonly result: Result } | { readonly failure?: string };

async function perform(name: TaskName, request: never): Promise<void> {
  const tell = (result: unknown): void => postMessage({ result });
  try {
    for await (const result of TASKS[name](request, tell)) tell(result);
    postMessage({});
  } catch (error) {
    postMessage({ failure: String(error) });
  }
}

addEventListener('message', ({ data }: MessageEvent<[TaskName, never]>) => void perform(...data));
