// The fast part of a search: it follows the transitions that are known, in the kernel or in one plain loop.
import type { Haystack, MatchKernel } from '../../../engine/match/kernel.js';
import { IDLE_AT, MATCH_AT, MATCH_FLAGS, NOWHERE, STOPPED_AT } from '../../../engine/match/layout.js';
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
  const { rows, columns, step } = dfa;
  const offset = step < 0 ? -1 : 0;
  let { state, at } = cursor;
  while (at !== limit) {
    const unit = text.charCodeAt(at + offset);
    const target = rows[state + (unit < columns.length ? columns[unit] : NO_COLUMN)];
    const flags = rows[target + FLAGS];
    if ((flags & (UNKNOWN | ASKS)) !== 0) break;
    state = target;
    at += step;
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
