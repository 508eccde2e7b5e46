import { Bench } from 'tinybench';

export function timeOnce<Result>(work: () => Result): { ms: number; result: Result } {
  const start = performance.now();
  const result = work();
  return { ms: performance.now() - start, result };
}

/** The median time of at least `iterations` calls, over at least `time` milliseconds. */
export function medianMs(work: () => unknown, iterations = 5, time = 100): number {
  const [{ result }] = new Bench({ iterations, time, warmup: false, throws: true })
    .add('', () => void work(), { async: false })
    .runSync();
  if (result.state !== 'completed') throw new Error(`the measurement is ${result.state}`);
  return result.latency.p50;
}

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median time of each of `works`. They take five turns of three calls, so that a slow spell hits all alike. */
export function mediansInTurn(works: readonly (() => unknown)[]): number[] {
  const turns = Array.from({ length: 5 }, () => works.map((work) => medianMs(work, 3)));
  return works.map((_, index) => median(turns.map((turn) => turn[index])));
}
