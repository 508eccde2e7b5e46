// Rows of results, as they are printed and as they are saved.
import type { Row } from '#measure';
import { FOMA_BACKWARDS, isMeasured, NATIVE_PEERS, type Outcome } from './contest.js';

export type { Row };

/** What the command line asks of a suite. */
export interface Settings {
  readonly workload?: readonly string[] | undefined;
  readonly algorithm?: readonly string[] | undefined;
  readonly size?: readonly number[] | undefined;
  readonly file?: readonly string[] | undefined;
  readonly limit?: number | undefined;
  readonly seed: number;
  readonly shuffle?: boolean | undefined;
  readonly corpus?: string | undefined;
}

/** A suite gives its rows in groups, each of which is printed as it comes. */
export type Suite = (settings: Settings) => AsyncIterable<Row[]> | Iterable<Row[]>;

/** One row for each contender. A ratio is the time of the fastest native peer over the contender's own, for the same call. */
export function rowsOf(workload: string, states: number, outcomes: ReadonlyMap<string, Outcome>): Row[] {
  const peers = [...NATIVE_PEERS, FOMA_BACKWARDS].map((peer) => outcomes.get(peer)).filter(isMeasured);
  const ratioOf = (key: 'firstMs' | 'warmMs', ms: number): number | undefined =>
    peers.length > 0 ? Math.min(...peers.map((peer) => peer[key])) / ms : undefined;
  return Array.from(outcomes, ([contender, outcome]) => {
    if (!isMeasured(outcome)) return { workload, states, contender, note: outcome.excuse };
    const { answer, warmMs, firstMs, peakBytes, stats } = outcome;
    const { rounds, splits, arcsVisited } = stats ?? {};
    return {
      workload,
      states,
      contender,
      answer,
      firstMs,
      firstRatio: ratioOf('firstMs', firstMs),
      warmMs,
      warmRatio: ratioOf('warmMs', warmMs),
      peakMB: peakBytes / 1e6,
      rounds,
      splits,
      arcsVisited,
      note: stats?.algorithm === 'auto' ? stats.methods.map(({ method }) => method).join(', ') : undefined,
    };
  });
}
