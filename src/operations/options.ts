// The options that several operations share.
import type { Automaton } from '../automata/automaton.js';
import { type Budget, DEFAULT_MAX_MEMORY, DEFAULT_MAX_STATES } from '../engine/runtime/budget.js';
import type { ProgressListener } from '../engine/runtime/job.js';
import { checkFunction, checkOptions, checkPositive } from '../support/checks.js';

/** The option of every operation that can take long. */
export interface ProgressOptions {
  readonly onProgress?: ProgressListener | undefined;
}

/** The options of operations that build sets or pairs of states, of which there can be very many. */
export interface LimitOptions extends ProgressOptions {
  /** More states than this end in a LIMIT error. The default is 4,194,304, or 32 for each state of the operands. */
  readonly maxStates?: number | undefined;
  /** So do more bytes of engine memory than this. The default is 1 GiB. */
  readonly maxMemory?: number | undefined;
}

export function checkProgressOptions(options: ProgressOptions, others: readonly string[] = []): void {
  checkOptions(options, [...others, 'onProgress']);
  if (options.onProgress !== undefined) checkFunction(options.onProgress, 'onProgress');
}

export function checkLimitOptions(options: LimitOptions, others: readonly string[] = []): void {
  checkProgressOptions(options, [...others, 'maxStates', 'maxMemory']);
  if (options.maxStates !== undefined) checkPositive(options.maxStates, 'maxStates');
  if (options.maxMemory !== undefined) checkPositive(options.maxMemory, 'maxMemory');
}

/** `options` without those of a particular operation. */
export const limitsOf = ({ maxStates, maxMemory, onProgress }: LimitOptions): LimitOptions => ({
  maxStates,
  maxMemory,
  onProgress,
});

/** By default a result may have this many states for each one of its operands. `maxMemory` still bounds it. */
const DEFAULT_GROWTH = 32;

export function budgetFor(what: string, options: LimitOptions, operands: readonly Automaton[] = []): Budget {
  const size = operands.reduce((sum, { stateCount }) => sum + stateCount, 0);
  const { maxStates = Math.max(DEFAULT_MAX_STATES, DEFAULT_GROWTH * size), maxMemory = DEFAULT_MAX_MEMORY } =
    options;
  return {
    maxStates,
    maxMemory,
    explain: (excess, option) => `${what} needs ${excess}; raise ${option} to go on`,
  };
}
