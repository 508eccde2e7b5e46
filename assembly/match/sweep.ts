// Finds one match after another in the window. O(length).
//
// One DFA runs to where the first match ends, and if that does not know where it began, another runs back. The sweep stops at
// whatever needs more than the two snapshots: an unknown arc, a lookaround, an empty match, the end of the window, or too much
// reading twice.
import { Ints } from '../memory/arrays';
import {
  ASKS,
  ENDS,
  FLAG_BITS,
  IDLE,
  KNOWS_START,
  MATCHED,
  MATCHES,
  NO_MATCH,
  Snapshot,
  STAYS,
  STUCK,
} from './snapshot';
import { CAPACITY, endOffset, offsetOf, placeOf, SENTINEL, setUnit, unitAt } from './window';

/** Pairs of places: the ranges in which a match may begin, and the matches. All else here is an offset in the window. */
const RANGES = memory.data(8 * CAPACITY, 16);
const SPANS = memory.data(8 * CAPACITY, 16);

/** No match begins between the last one and here. */
let idleAt = 0;
/** How far the last run read, and the tag of its match. */
let readTo = 0;
let matchTag = 0;
let stop = 0;
let waste = 0;

/** Where the first match from `from` on ends; or NO_MATCH, once none is under way at `past` or later. */
function findEnd(dfa: Snapshot, from: i32, past: i32): i32 {
  const columns = dfa.columns;
  let row = dfa.startAfter(unitAt(from - 2));
  // The offset after the last arc with a match, and below it that arc's tag.
  let matched = 0;
  let idle = from;
  let at = from;
  let tag = 0;
  while ((tag & (ASKS | ENDS)) == 0 && idle < past) {
    const arc = row[columns[unitAt(at)]];
    row = arc.row;
    tag = arc.tag;
    at += 2;
    // Inside a match a state often stays for long. In this loop no load waits for the one before.
    if ((tag & (STAYS | IDLE)) == STAYS) while (row[columns[unitAt(at)]].tag == tag) at += 2;
    // Whether a state is idle, or matches, cannot be predicted. So these are not branches.
    idle = select<i32>(at, idle, tag & IDLE);
    matched = select<i32>((at << FLAG_BITS) | tag, matched, tag & (MATCHES | MATCHED));
  }
  idleAt = idle;
  readTo = at;
  matchTag = matched;
  if (idle >= past) return NO_MATCH;
  const end = (matched >> FLAG_BITS) - ((matched & MATCHES) == 0 ? 2 : 0);
  return (tag & ENDS) != 0 && end > idle ? end : STUCK;
}

/** The leftmost start, from `first` on, of a match that ends at `end`. */
function findStart(dfa: Snapshot, end: i32, first: i32): i32 {
  const columns = dfa.columns;
  let row = dfa.startAfter(unitAt(end));
  let start = end;
  let tag = 0;
  for (let at = end; at > first && (tag & (ASKS | ENDS)) == 0; at -= 2) {
    const arc = row[columns[unitAt(at - 2)]];
    row = arc.row;
    tag = arc.tag;
    start = select<i32>(at - 2 * (tag & MATCHES), start, tag & (MATCHES | MATCHED));
  }
  if ((tag & (ASKS | ENDS)) == 0) {
    // The character before the first may say that a match begins there.
    tag = row[columns[unitAt(first - 2)]].tag;
    if ((tag & MATCHED) != 0) start = first;
  }
  return (tag & ASKS) == 0 && start < end ? start : STUCK;
}

/**
 * The window must begin before the first range. Returns how many numbers have been written. Every match is `matchLength` long,
 * unless that is negative.
 */
export function sweep(forward: Snapshot, backward: Snapshot | null, matchLength: i32, rangeCount: i32): i32 {
  const first = offsetOf(load<i32>(0, RANGES));
  let count = 0;
  let at = first;
  waste = 0;
  setUnit(endOffset(), SENTINEL);
  for (let range = 0; range < rangeCount; range++) {
    const past = offsetOf(load<i32>(range << 3, RANGES + 4));
    for (at = max(at, offsetOf(load<i32>(range << 3, RANGES))); at < past;) {
      const end = findEnd(forward, at, past);
      at = idleAt;
      if (end == NO_MATCH) break;
      let start = STUCK;
      if (end == STUCK) start = STUCK;
      else if ((matchTag & KNOWS_START) != 0) start = at;
      else if (matchLength >= 0) start = end - 2 * matchLength;
      else if (backward) start = findStart(backward, end, at);
      if (start == STUCK || waste > 4 * (at - first) + 512) {
        stop = at;
        waste += readTo - at;
        return count;
      }
      store<i32>(count << 2, placeOf(start), SPANS);
      store<i32>(count << 2, placeOf(end), SPANS + 4);
      count += 2;
      waste += readTo - end;
      at = end;
    }
  }
  stop = at;
  return count;
}

/** Where the search must go on. That is before the end of the last range if the sweep was stuck. */
export function sweepStop(): i32 {
  return placeOf(stop);
}

/** How many code units the last sweep read for nothing. */
export function sweepWaste(): i32 {
  return waste >> 1;
}

export function sweptRanges(): Ints {
  return changetype<Ints>(RANGES);
}

export function sweptSpans(): Ints {
  return changetype<Ints>(SPANS);
}
