// The fast part of a search: it follows the transitions that are known, in the kernel or in one plain loop.
import type { Haystack, MatchKernel } from '../../../engine/match/kernel.js';
import {
  BATCH_REACH,
  IDLE_AT,
  MATCH_AT,
  MATCH_FLAGS,
  NOWHERE,
  STOPPED_AT,
} from '../../../engine/match/layout.js';
import { ASKS, ENDS, FLAGS, IDLE, MATCHED, MATCHES, NO_COLUMN, UNKNOWN } from '../dfa/rows.js';
import type { SearchDfa } from './plan.js';

/** Where a run stands, and what it has met. */
export class Cursor {
  state: number;
  at: number;
  /** Where it last entered an idle state; and a state with a match, which had `matchFlags`. */
  idleAt = NOWHERE;
  matchAt = NOWHERE;
  matchFlags = 0;

  constructor(state: number, at: number) {
    this.state = state;
    this.at = at;
  }
}

/**
 * Moves the cursor towards `limit`. It stops before a transition that is unknown or has a lookaround to ask; and after one to a
 * state that ends the run, or to an idle state from `idleLimit` on.
 */
export function scanPlainly(
  dfa: SearchDfa,
  text: string,
  cursor: Cursor,
  limit: number,
  idleLimit: number,
): void {
  const { rows, columns, direction } = dfa;
  const offset = direction < 0 ? -1 : 0;
  let { state, at } = cursor;
  while (at !== limit) {
    const unit = text.charCodeAt(at + offset);
    const target = rows[state + (unit < columns.length ? columns[unit] : NO_COLUMN)];
    const flags = rows[target + FLAGS];
    if ((flags & (UNKNOWN | ASKS)) !== 0) break;
    state = target;
    at += direction;
    if (flags === 0) continue;
    if ((flags & (MATCHES | MATCHED)) !== 0) {
      cursor.matchAt = at;
      cursor.matchFlags = flags;
    }
    if ((flags & ENDS) !== 0 || ((flags & IDLE) !== 0 && (cursor.idleAt = at) >= idleLimit)) break;
  }
  cursor.state = state;
  cursor.at = at;
}

/** The same, forwards and within the kernel's window, which is moved to the cursor if it is elsewhere. */
export function scanInKernel(
  kernel: MatchKernel,
  dfa: SearchDfa,
  haystack: Haystack,
  cursor: Cursor,
  limit: number,
  idleLimit: number,
): void {
  if (!kernel.shows(haystack, cursor.at)) kernel.moveTo(haystack, cursor.at);
  const { start, end, report } = kernel;
  cursor.state = kernel.kernels.scan(
    cursor.state,
    cursor.at - start,
    Math.min(limit, end) - start,
    Math.max(idleLimit - start, 0),
    dfa.columnsAddress,
    dfa.lastUnit,
  );
  cursor.at = start + report[STOPPED_AT];
  if (report[IDLE_AT] !== NOWHERE) cursor.idleAt = start + report[IDLE_AT];
  if (report[MATCH_AT] === NOWHERE) return;
  cursor.matchAt = start + report[MATCH_AT];
  cursor.matchFlags = report[MATCH_FLAGS];
}

/** The most matches in a batch. */
const LARGEST_BATCH = 128;

/**
 * Matches that the kernel has found ahead. Where they are dense, a call for each would cost more than finding them. A batch is no
 * larger than the number of searches in a row that each began where the last one ended, so little is found in vain.
 */
export class MatchBatch {
  /** The match that `take` gave. Its start may be NOWHERE. */
  start = NOWHERE;
  end = NOWHERE;
  private streak = 0;
  /** The starts and the ends, of which those from `next` up to `past` are still to be given. */
  private readonly spans: number[] = [];
  private next = 0;
  private past = 0;

  /** Is told of a match that was found without it, by a search that began at `from` and stopped at `stop`. */
  note(from: number, end: number, stop: number): void {
    this.streak = from === this.end && stop - from < BATCH_REACH ? this.streak + 1 : this.streak >> 2;
    this.end = end;
    this.next = this.past = 0;
  }

  /** Whether it has the first match from `from` on. */
  take(dfa: SearchDfa, haystack: Haystack, from: number): boolean {
    if (from !== this.end || (this.next === this.past && !this.fill(dfa, haystack, from))) return false;
    this.start = this.spans[this.next++];
    this.end = this.spans[this.next++];
    this.streak++;
    return true;
  }

  private fill(
    { table: { kernel }, startStates, width, columnsAddress, lastUnit }: SearchDfa,
    haystack: Haystack,
    from: number,
  ): boolean {
    if (this.streak < 2 || lastUnit === 0 || kernel === null || !kernel.shows(haystack, from - 1))
      return false;
    const { start, end, starts, pairs } = kernel;
    const { looksBack, states } = startStates;
    for (let column = 0; column < width; column++) {
      const index = looksBack ? column : 0;
      starts[column] = index < states.length ? states[index] : 0;
    }
    const most = Math.min(this.streak, LARGEST_BATCH);
    this.next = 0;
    this.past =
      2 * kernel.kernels.scanBatch(start, from - start, end - start, most, columnsAddress, lastUnit);
    for (let index = 0; index < this.past; index++) this.spans[index] = pairs[index];
    if (this.past === 0) this.streak >>= 2;
    return this.past > 0;
  }
}
