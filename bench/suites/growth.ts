// Every public function at a usual size and at ten times that. Its time grows with the size to the power `measured`.
import { CALLS } from '../calls.js';
import type { Row } from '../report.js';

/** Logarithms, caches that are outgrown and the garbage collector can add this much. Quadratic work adds 1. */
const TOLERANCE = 0.6;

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

export async function* growthSuite(): AsyncIterable<Row[]> {
  const rows: Row[] = [];
  for (const [call, { size, power, prepare }] of Object.entries(CALLS)) {
    const [ms, tenfoldMs] = [await leastMs(prepare(size)), await leastMs(prepare(10 * size))];
    const measured = Math.log10(tenfoldMs / ms);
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
