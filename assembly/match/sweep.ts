// Finds one match after another in a window of UTF-16 text. O(length).
//
// One DFA runs to where the first match ends, and another runs back to where it begins. The sweep stops at whatever needs more
// than the two snapshots: an unknown arc, a lookaround, an empty match, the end of the window, or too much reading twice.
import { Ints, Shorts } from '../memory/arrays';
import { ASKS, ENDS, IDLE, MATCHED, MATCHES, NO_MATCH, SENTINEL, Snapshot, STUCK } from './snapshot';

const CAPACITY = 1 << 14;
const UNITS = memory.data(2 * (CAPACITY + 1), 16);
/** Pairs of places in the whole text: the ranges in which a match may begin, and the matches. */
const RANGES = memory.data(8 * CAPACITY, 16);
const SPANS = memory.data(8 * CAPACITY, 16);

/** No match begins between the last one and here. */
let idleAt = 0;
/** How far the last run read. */
let readTo = 0;
let stop = 0;
let waste = 0;

function unitAt(at: i32): i32 {
  assert(<u32>at <= <u32>CAPACITY);
  return load<u16>(at << 1, UNITS);
}

/** Where the first match from `from` on ends; or NO_MATCH, once none is under way at `past` or later. */
function findEnd(dfa: Snapshot, from: i32, past: i32): i32 {
  const columns = dfa.columns;
  let row = dfa.startAfter(unitAt(from - 1));
  let end = NO_MATCH;
  let idle = from;
  let at = from;
  let tag = 0;
  for (; (tag & (ASKS | ENDS)) == 0 && idle < past; at++) {
    const arc = row[columns[unitAt(at)]];
    row = arc.row;
    tag = arc.tag;
    // Whether a state is idle, or matches, cannot be predicted. So these are not branches.
    idle = select<i32>(at + 1, idle, tag & IDLE);
    end = select<i32>(at + (tag & MATCHES), end, tag & (MATCHES | MATCHED));
  }
  idleAt = idle;
  readTo = at;
  if (idle >= past) return NO_MATCH;
  return (tag & ENDS) != 0 && end > idle ? end : STUCK;
}

/** The leftmost start, from `first` on, of a match that ends at `end`. */
function findStart(dfa: Snapshot, end: i32, first: i32, length: i32): i32 {
  if (end == length) return STUCK;
  const columns = dfa.columns;
  let row = dfa.startAfter(unitAt(end));
  let start = end;
  let tag = 0;
  for (let at = end; at > first && (tag & (ASKS | ENDS)) == 0; at--) {
    const arc = row[columns[unitAt(at - 1)]];
    row = arc.row;
    tag = arc.tag;
    start = select<i32>(at - (tag & MATCHES), start, tag & (MATCHES | MATCHED));
  }
  if ((tag & (ASKS | ENDS)) == 0) {
    // The character before the first may say that a match begins there.
    tag = row[columns[unitAt(first - 1)]].tag;
    if ((tag & MATCHED) != 0) start = first;
  }
  return (tag & ASKS) == 0 ? start : STUCK;
}

/**
 * Sweeps a window that lies at `base` of the text, and begins before the first range. Returns how many numbers it has written.
 * Without `backward`, every match is `matchLength` long.
 */
export function sweep(
  forward: Snapshot,
  backward: Snapshot | null,
  matchLength: i32,
  base: i32,
  length: i32,
  rangeCount: i32,
): i32 {
  store<u16>(length << 1, SENTINEL, UNITS);
  let count = 0;
  let at = 0;
  waste = 0;
  for (let range = 0; range < rangeCount; range++) {
    const past = load<i32>(range << 3, RANGES + 4) - base;
    for (at = max(at, load<i32>(range << 3, RANGES) - base); at < past;) {
      const end = findEnd(forward, at, past);
      at = idleAt;
      if (end == NO_MATCH) break;
      let start = STUCK;
      if (end != STUCK) start = backward ? findStart(backward, end, at, length) : end - matchLength;
      if (start == STUCK || (backward && start == end) || waste > 4 * at + 256) {
        stop = base + at;
        waste += readTo - at;
        return count;
      }
      store<i32>(count << 2, base + start, SPANS);
      store<i32>(count << 2, base + end, SPANS + 4);
      count += 2;
      waste += readTo - end;
      at = end;
    }
  }
  stop = base + at;
  return count;
}

/** Where the search must go on. That is before the end of the last range if the sweep was stuck. */
export function sweepStop(): i32 {
  return stop;
}

/** How much the last sweep read for nothing. */
export function sweepWaste(): i32 {
  return waste;
}

export function sweptUnits(): Shorts {
  return changetype<Shorts>(UNITS);
}

export function sweptRanges(): Ints {
  return changetype<Ints>(RANGES);
}

export function sweptSpans(): Ints {
  return changetype<Ints>(SPANS);
}
