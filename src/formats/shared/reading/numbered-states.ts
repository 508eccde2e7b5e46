// The states of a file that numbers them, and may leave gaps between the numbers.
import type { GuardedArcs } from '../../../engine/text/arc-list.js';
import { countAtMost } from '../../../support/binary-search.js';

/** Where the numbers have gaps, they become the states' names, up to this many. */
const MOST_NAMED_STATES = 2 ** 16;

export class NumberedStates {
  readonly count: number;
  /** By state, its number in the file. Null if there was no gap. */
  private readonly numbers: Int32Array | null;

  /** Renumbers the states of `arcs` and of `others` from 0, in place. */
  constructor(arcs: GuardedArcs, others: Int32Array) {
    const old = arcs.closeGaps(others);
    this.numbers = typeof old === 'number' ? null : old;
    this.count = typeof old === 'number' ? old : old.length;
  }

  get names(): string[] | undefined {
    return this.numbers && this.count <= MOST_NAMED_STATES ? Array.from(this.numbers, String) : undefined;
  }

  numberOf(state: number): number {
    return this.numbers?.[state] ?? state;
  }

  /** The state that had this number in the file, or -1. */
  stateOf(number: number): number {
    const state = this.numbers ? countAtMost(this.numbers, number) - 1 : number;
    return state < this.count && this.numberOf(state) === number ? state : -1;
  }
}
