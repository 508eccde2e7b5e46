// Every public function at a usual size and at ten times that. Its time grows with the size to the power `measured`.
import { CALLS } from '../calls.js';
import type { Row } from '../report.js';

/** Logarithms, caches that are outgrown and the garbage collector can add this much. Quadratic work adds 1. */
const TOLERANCE = 0.6;

/** A busy machine can spoil any one measurement, while a call that does grow too fast does so every time. */
const MOST_ATTEMPTS = 5;

async function leastMs(work: () => unknown): Promise<number> {
  let least = Infinity;
  for (let runs = 0, total = 0; runs < 4 || total < 100; runs++) {
    const start = performance.now();
    await work();
    const ms = performance.now() - start;
    total += ms;
    least = Math.min(least, ms);
  }
  return least;
}

/** The times at both sizes, measured again while they grow by a power above `steepest`. */
async function measure(
  { size, prepare }: (typeof CALLS)[string],
  steepest: number,
): Promise<{ ms: number; tenfoldMs: number; measured: number }> {
  const [usual, tenfold] = [prepare(size), prepare(10 * size)];
  // Pooled over the attempts, each least time can only come nearer to the truth.
  let [ms, tenfoldMs] = [Infinity, Infinity];
  for (let attempt = 1; ; attempt++) {
    ms = Math.min(ms, await leastMs(usual));
    tenfoldMs = Math.min(tenfoldMs, await leastMs(tenfold));
    const measured = Math.log10(tenfoldMs / ms);
    if (measured <= steepest || attempt === MOST_ATTEMPTS) return { ms, tenfoldMs, measured };
  }
}

export async function* growthSuite(): AsyncIterable<Row[]> {
  const rows: Row[] = [];
  for (const [call, subject] of Object.entries(CALLS)) {
    const { size, power } = subject;
    const { ms, tenfoldMs, measured } = await measure(subject, power + TOLERANCE);
    const isTooSteep = measured > power + TOLERANCE;
    if (isTooSteep) process.exitCode = 1;
    rows.push({
      call,
      size,
      ms,
      tenfoldMs,
      needed: power,
      measured,
      note: isTooSteep ? 'grows too fast' : undefined,
    });
  }
  yield rows;
}
