// Streams an automaton through the engine, a few thousand states at a time. A page of memory that is touched for
// the first time costs more than any pass over it, so a kernel that reads rows in order does so in a window.
import type { Automaton } from '../../automata/automaton.js';
import { countAtMost } from '../../support/binary-search.js';
import { BATCH, Job } from '../runtime/job.js';
import type { Graph } from '../runtime/pointer.js';
import { graphLike, viewLabels } from './graph.js';

export type StateRange = readonly [first: number, past: number];

/** The rows of the states from `base` on, as a graph of their own. Their targets keep their numbers. */
export interface Window {
  readonly window: Graph;
  readonly base: number;
  readonly count: number;
}

const firstArcOf = ({ alphabet, storage }: Automaton, state: number): number =>
  storage.offsets?.[state] ?? state * alphabet.size;

/** The states `first..past-1` as ranges of about a batch of arcs each. A range has at least one whole row. */
export function* rangesOf(
  automaton: Automaton,
  first = 0,
  past = automaton.stateCount,
): Generator<StateRange, void> {
  const { offsets } = automaton.storage;
  for (let base = first; base < past;) {
    const fitting =
      offsets === null
        ? Math.floor(BATCH / (1 + automaton.alphabet.size))
        : countAtMost(offsets, offsets[base] + BATCH) - 1 - base;
    yield [base, (base = Math.min(base + Math.max(1, Math.min(fitting, BATCH)), past))];
  }
}

/** Each window holds until the next is asked for, and may be overwritten. */
export function* windowsOf(
  job: Job,
  automaton: Automaton,
  ranges: Iterable<StateRange> = rangesOf(automaton),
): Generator<Window, void> {
  const { kernels } = job;
  const { stateCount, labels, storage } = automaton;
  let [capacity, done] = [Math.min(BATCH, storage.targets.length), 0];
  const allocate = (): Graph =>
    storage.offsets === null
      ? graphLike(job, automaton, Math.min(stateCount, Math.ceil(BATCH / (1 + automaton.alphabet.size))), 0)
      : graphLike(job, automaton, Math.min(stateCount, BATCH), capacity);
  let window = allocate();
  for (const [base, past] of ranges) {
    const [firstArc, pastArc] = [firstArcOf(automaton, base), firstArcOf(automaton, past)];
    if (storage.offsets !== null && pastArc - firstArc > capacity) {
      capacity = Math.max(2 * capacity, pastArc - firstArc);
      window = allocate();
    }
    viewLabels(job, window, past - base).set(labels.subarray(base, past));
    job.fill(kernels.targetsOf(window), storage.targets.subarray(firstArc, pastArc));
    if (storage.offsets !== null) {
      job.fill(kernels.offsetsOf(window), storage.offsets.subarray(base, past + 1));
      job.fill(kernels.symbolsOf(window), storage.symbols.subarray(firstArc, pastArc));
    }
    kernels.fitWindow(window, past - base);
    yield { window, base, count: past - base };
    job.report((done += past - base), stateCount);
  }
}
