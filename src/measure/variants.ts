// Times the ways to minimize on one automaton, in this process.
import type { Automaton } from '../automata/automaton.js';
import type { ProgressListener } from '../engine/runtime/job.js';
import {
  type Algorithm,
  ALGORITHMS,
  type MinimizeOptions,
  minimizeWithWork,
} from '../operations/minimize.js';
import type { LimitOptions } from '../operations/options.js';
import { reduce } from '../operations/reduce.js';
import { NerodeError } from '../support/errors.js';
import { medianMs, timeOnce } from './timing.js';

const ALTERNATIVES: Readonly<Record<string, MinimizeOptions>> = {
  'auto/threads': { algorithm: 'auto', threads: Infinity },
  'hopcroft/queue': { algorithm: 'hopcroft', worklist: 'queue' },
};

/** The algorithms, `auto` on all cores, and Hopcroft's with a queue in place of a stack. */
export const VARIANTS: readonly string[] = ALGORITHMS.flatMap((name) => [
  name,
  ...Object.keys(ALTERNATIVES).filter((variant) => ALTERNATIVES[variant].algorithm === name),
]);

const REDUCE_FIRST = 'reduce/';

/** From an NFA: the route that `auto` finds, forwards, by double reversal, and those two after reducing. */
export const ROUTES: readonly string[] = [
  'auto',
  'hopcroft',
  'brzozowski',
  'reduce/hopcroft',
  'reduce/brzozowski',
];

export function optionsOf(variant: string): MinimizeOptions {
  return { ...(ALTERNATIVES[variant] ?? { algorithm: variant as Algorithm }), complete: false };
}

/** Minimal DFAs are canonical, so all of nerode's variants must agree on every number. */
export function fingerprintOf(automaton: Automaton): number {
  const { labels, symbols, targets } = automaton.toArcs();
  return [labels, symbols, targets].reduce(
    (sum, part) => part.reduce((hash, value) => (Math.imul(hash, 31) + value) | 0, sum),
    0,
  );
}

/** A variant that did not finish has only a note. */
export interface Result {
  readonly variant: string;
  readonly ms?: number;
  readonly states?: number;
  readonly rounds?: number;
  readonly splits?: number;
  readonly arcsVisited?: number;
  readonly note?: string | undefined;
}

class OutOfTime extends Error {}

function withDeadline(seconds: number, onProgress: ProgressListener | undefined): ProgressListener {
  const deadline = performance.now() + 1000 * seconds;
  return (progress) => {
    if (performance.now() > deadline) throw new OutOfTime();
    onProgress?.(progress);
  };
}

/**
 * A function that measures one variant after another. It gives up on one whose first call takes over `seconds`. That call warms
 * the engine and gives the counts, and the time is the median of further ones. It throws if two answers differ.
 */
export function raceOn(
  automaton: Automaton,
  seconds: number,
  limits: LimitOptions = {},
): (variant: string) => Result {
  let first: { variant: string; answer: string } | undefined;
  return (variant) => {
    const options = optionsOf(variant.replace(REDUCE_FIRST, ''));
    const run = (onProgress?: ProgressListener): ReturnType<typeof minimizeWithWork> => {
      const input = variant.startsWith(REDUCE_FIRST)
        ? reduce(automaton, { bisimulation: 'branching', onProgress })
        : automaton;
      return minimizeWithWork(input, { ...options, ...limits, onProgress });
    };
    try {
      const { ms, result } = timeOnce(() => run(withDeadline(seconds, limits.onProgress)));
      const answer = `${result.dfa.stateCount} ${fingerprintOf(result.dfa)}`;
      first ??= { variant, answer };
      if (answer !== first.answer)
        throw new Error(
          `${variant} and ${first.variant} disagree, which is a fault in nerode; please report it`,
        );
      const { rounds, splits, arcsVisited, methods } = result.stats;
      const ran = methods.map(({ method }) => method);
      return {
        variant,
        ms: medianMs(() => run(), ms > 700 ? 1 : ms > 100 ? 3 : 5),
        states: result.dfa.stateCount,
        rounds,
        splits,
        arcsVisited,
        note: variant === 'auto' || ran.length > 1 ? ran.join(', ') : undefined,
      };
    } catch (error) {
      if (error instanceof OutOfTime) return { variant, note: `gave up after ${seconds} s` };
      if (!(error instanceof NerodeError)) throw error;
      return { variant, note: error.code === 'LIMIT' ? 'too large' : 'does not apply' };
    }
  };
}
