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
