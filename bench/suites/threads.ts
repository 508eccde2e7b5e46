// What `threads: Infinity` gains over one thread.
import { availableParallelism } from 'node:os';
import { contest, isMeasured } from '../contest.js';
import type { Row, Settings } from '../report.js';
import { automataOf } from './dfa.js';

const WORKLOADS = ['random-2', 'inflated', 'kth-from-end', 'fibonacci', 'matcher-counter'];

export async function* threadsSuite(settings: Settings): AsyncIterable<Row[]> {
  const { workload = settings.file ? undefined : WORKLOADS, size = [1e7], limit = 60 } = settings;
  if (availableParallelism() === 1) throw new Error('the threads suite needs more than one core');
  const rows: Row[] = [];
  for (const [name, dfa] of automataOf({ ...settings, workload, size })) {
    const outcomes = [...(await contest('minimize', [dfa], ['auto', 'auto/threads'], limit)).values()];
    const [one, all] = outcomes;
    const row = { workload: name, states: dfa.stateCount };
    if (!isMeasured(one) || !isMeasured(all)) {
      rows.push({
        ...row,
        note: outcomes.flatMap((outcome) => (isMeasured(outcome) ? [] : outcome.excuse)).join(', '),
      });
      continue;
    }
    rows.push({
      ...row,
      oneThreadMs: one.firstMs,
      firstGain: one.firstMs / all.firstMs,
      warmGain: one.warmMs / all.warmMs,
      oneThreadMB: one.peakBytes / 1e6,
      peakMB: all.peakBytes / 1e6,
    });
  }
  yield rows;
}
