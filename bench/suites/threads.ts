// What `threads: Infinity` gains over one thread. Amdahl's law turns the gain into the share of the work that stays serial.
import { availableParallelism } from 'node:os';
import { contest, isMeasured } from '../contest.js';
import type { Row, Settings } from '../report.js';
import { automataOf } from './dfa.js';

const WORKLOADS = ['random-2', 'inflated', 'kth-from-end', 'fibonacci', 'matcher-counter'];

export async function* threadsSuite(settings: Settings): AsyncIterable<Row[]> {
  const { workload = settings.file ? undefined : WORKLOADS, size = [1e7], limit = 60 } = settings;
  const cores = availableParallelism();
  if (cores === 1) throw new Error('the threads suite needs more than one core');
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
    const warmGain = one.warmMs / all.warmMs;
    // This assumes a job that is large enough to start a thread on every core.
    const serialShare = Math.max(0, Math.min((cores / warmGain - 1) / (cores - 1), 1));
    rows.push({
      ...row,
      oneThreadMs: one.firstMs,
      firstGain: one.firstMs / all.firstMs,
      warmGain,
      serialShare,
      mostOn8Cores: 1 / (serialShare + (1 - serialShare) / 8),
      oneThreadMB: one.peakBytes / 1e6,
      peakMB: all.peakBytes / 1e6,
    });
  }
  yield rows;
}
