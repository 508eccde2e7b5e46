import { overLimit, showCount } from './errors.js';

/** The sizes past which no automaton is built. A job may run out of the engine's 4 GiB sooner. */
export const LIMITS = {
  states: 2 ** 28,
  arcs: 2 ** 29,
  symbols: 2 ** 24,
} as const;

/** Refuses a count past its limit, before anything of that size is allocated. */
export function checkLimit(what: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[what]) return;
  throw overLimit(
    `${showCount(count)} ${what} are too many: an automaton holds at most ${showCount(LIMITS[what])}`,
  );
}
