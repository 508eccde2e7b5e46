import { checkMemory, checkStateCount } from '../../engine/runtime/budget.js';
import { budgetFor, type LimitOptions } from '../../operations/options.js';
import { DEFAULT_LIMITS } from '../../regex/compile.js';
import type { Meter } from './explore.js';

/** So many states take about a millisecond to expand. */
const STATES_PER_REPORT = 128;
/** A unit of work that leaves nothing behind counts as so many bytes, so that the time is bounded too. */
const BYTES_PER_WORK = 8;

/** A meter that obeys the caller's limits, and tells `spend` of the work too. */
export function meterFor(limits: LimitOptions, spend?: Meter['spend']): Meter {
  const { maxStates = DEFAULT_LIMITS.maxStates, maxMemory = DEFAULT_LIMITS.maxMemory, onProgress } = limits;
  const budget = budgetFor('the whole DFA of the lexer', { maxStates, maxMemory });
  let spent = 0;
  return {
    spend(work) {
      spend?.(work);
      checkMemory(budget, (spent += work) * BYTES_PER_WORK);
    },
    progress(done, total, bytes) {
      checkStateCount(budget, total);
      checkMemory(budget, bytes);
      if (done % STATES_PER_REPORT === 0) onProgress?.({ phase: 'determinizing', done, total });
    },
  };
}
