// Runs the race, and tells the page how it goes.
import { sizeOf } from '#explain';
import { raceOn, type Result } from '#measure';
import { WORKLOADS } from './workloads.js';

export interface Race {
  readonly workload: string;
  readonly variants: readonly string[];
}

/** What is under way; or the result of the next variant. */
export type Report = { readonly status: string } | { readonly result: Result };

const LIMIT_SECONDS = 5;
const REFRESH_MS = 100;

export function* race(
  { workload, variants }: Race,
  tell: (report: Report) => void,
): Generator<Report, void, void> {
  const dfa = WORKLOADS[workload]();
  let [running, nextRefresh] = ['', 0];
  const measure = raceOn(dfa, LIMIT_SECONDS, {
    onProgress({ phase, done, total }) {
      if (performance.now() < nextRefresh) return;
      nextRefresh = performance.now() + REFRESH_MS;
      tell({
        status: `${running} on ${sizeOf(dfa)}: ${phase}, ${Math.round((100 * done) / Math.max(total, done, 1))}%`,
      });
    },
  });
  for (running of variants) yield { result: measure(running) };
}
