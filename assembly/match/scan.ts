// Follows the known transitions of a lazy DFA over the window. O(length). src/match/automata/search/scan.ts has the same loop in
// TypeScript, and says where it stops. The table is the one that TypeScript writes, so a scan can resume as soon as the
// transition that it lacked has been made.
import {
  ASKS,
  BATCH_REACH,
  ENDS,
  IDLE,
  IDLE_AT,
  KNOWS_START,
  LARGEST_WINDOW,
  MATCH_AT,
  MATCH_FLAGS,
  MATCHED,
  MATCHES,
  NOWHERE,
  REPORT,
  SENTINEL,
  STARTS,
  STOPPED_AT,
  UNKNOWN,
} from '../../src/engine/match/layout';
import { columnAt, flagsOf, follow, skipWhile, swapUnit, writePair } from './table';

function report(item: i32, value: i32): void {
  store<i32>(item << 2, value, REPORT);
}

function reported(item: i32): i32 {
  return load<i32>(item << 2, REPORT);
}

/** Returns the state at which it stopped. */
export function scan(state: i32, from: i32, limit: i32, idleLimit: i32, columns: i32, lastUnit: i32): i32 {
  assert(from >= 0 && from <= limit && limit <= LARGEST_WINDOW);
  const hidden = swapUnit(limit, SENTINEL);
  let at = from << 1;
  // Up to the first match, there is only the last idle place to remember. When that comes cannot be predicted, so it is no branch.
  let idleAt = NOWHERE;
  for (const lastIdle = idleLimit << 1; ;) {
    const target = follow(state, at, columns, lastUnit);
    const flags = flagsOf(target);
    if ((flags & ~IDLE) != 0) break;
    at += 2;
    if (((target ^ state) | flags) == 0) at = skipWhile(state, state, at, columns, lastUnit);
    state = target;
    idleAt = select<i32>(at, idleAt, flags);
    if (idleAt >= lastIdle) break;
  }
  report(IDLE_AT, idleAt >> 1);
  report(MATCH_AT, NOWHERE);

  while (idleAt >> 1 < idleLimit) {
    const target = follow(state, at, columns, lastUnit);
    const flags = flagsOf(target);
    if ((flags & (UNKNOWN | ASKS)) != 0) break;
    at += 2;
    if (target == state) at = skipWhile(state, state, at, columns, lastUnit);
    state = target;
    if ((flags & (MATCHES | MATCHED)) != 0) {
      report(MATCH_AT, at >> 1);
      report(MATCH_FLAGS, flags);
      // The first match may be an empty one. After that, a search is never idle again.
      if ((flags & IDLE) != 0) report(IDLE_AT, at >> 1);
    }
    if ((flags & ENDS) != 0) break;
  }
  swapUnit(limit, hidden);
  report(STOPPED_AT, at >> 1);
  return state;
}

/**
 * Scans for one match after another, up to `most`, for as long as each scan ends within BATCH_REACH and needs no help. Writes
 * the start of each, or NOWHERE, and its end, with `base` added. Returns how many there are.
 */
export function scanBatch(base: i32, at: i32, limit: i32, most: i32, columns: i32, lastUnit: i32): i32 {
  assert(at > 0);
  let count = 0;
  for (; count < most; count++) {
    const start = load<i32>(columnAt((at - 1) << 1, columns, lastUnit) << 2, STARTS);
    if ((flagsOf(start) & (UNKNOWN | MATCHES | ENDS)) != 0) break;
    const last = scan(start, at, min(at + BATCH_REACH, limit), LARGEST_WINDOW + 1, columns, lastUnit);
    const flags = reported(MATCH_FLAGS);
    const end = reported(MATCH_AT) - i32((flags & MATCHES) == 0);
    if ((flagsOf(last) & ENDS) == 0 || end <= at) break;
    writePair(count, (flags & KNOWS_START) == 0 ? NOWHERE : base + max(reported(IDLE_AT), at), base + end);
    at = end;
  }
  return count;
}
