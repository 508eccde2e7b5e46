// Finds the groups of one match, as src/match/groups.ts does: a run logs its steps, and a walk back follows the winner. O(length).
//
// A step is a run of origins: that of the match, and then one for each thread. An origin is its parent, or NO_PARENT, and where its
// marks begin. A mark is twice a slot, plus one if it empties that; LAST_MARK ends the list.
import { Ints } from '../memory/arrays';
import { ASKS, ENDS, FLAG_BITS, NO_MATCH, Snapshot, STAYS, STUCK } from './snapshot';
import { offsetOf, placeOf, SENTINEL, setUnit, unitAt, unitOrEdge } from './window';

const LONGEST_MATCH = 1 << 12;
/** Each entry is a step, and the offset at which it was taken. */
const LOG = memory.data(8 * (LONGEST_MATCH + 1), 16);

const NO_PARENT = -1;
const LAST_MARK = -1;
const EMPTIED = -1;
const UNSET = -2;

/** Writes an entry, which counts only if the arc has a step. Returns the new length of the log. */
function log(count: i32, tag: i32, at: i32): i32 {
  store<i32>(count << 3, tag >>> FLAG_BITS, LOG);
  store<i32>(count << 3, at, LOG + 4);
  return count + i32(tag >>> FLAG_BITS != 0);
}

/** Runs up to the sentinel at `to`, in whose place the text has `next`. Returns the length of the log. */
function logRun(dfa: Snapshot, from: i32, to: i32, next: i32): i32 {
  const columns = dfa.columns;
  let row = dfa.startAfter(unitOrEdge(from - 2));
  let count = 0;
  let at = from;
  for (; ; at += 2) {
    // Most characters leave the state as it is. The processor guesses that, and then no load waits for the one before.
    let arc = row[columns[unitAt(at)]];
    while ((arc.tag & STAYS) != 0) arc = row[columns[unitAt((at += 2))]];
    const tag = arc.tag;
    if ((tag & ASKS) != 0) break;
    count = log(count, tag, at);
    if ((tag & ENDS) != 0) return count;
    row = arc.row;
  }
  const last = row[dfa.columnOrEnd(next)].tag;
  return at == to && (last & ASKS) == 0 ? log(count, last, to) : STUCK;
}

/**
 * Traces the match that begins at `from`, and ends at `to` or before. The window must have a code unit more on each side, if the
 * text has. Fills the slots, and returns where the match ends; or NO_MATCH, or STUCK.
 */
export function trace(dfa: Snapshot, from: i32, to: i32, slots: Ints, slotCount: i32): i32 {
  assert(to - from <= LONGEST_MATCH);
  const next = unitOrEdge(offsetOf(to));
  setUnit(offsetOf(to), SENTINEL);
  const count = logRun(dfa, offsetOf(from), offsetOf(to), next);
  setUnit(offsetOf(to), next);
  if (count == STUCK) return STUCK;
  const steps = dfa.steps;
  for (let slot = 0; slot < slotCount; slot++) slots[slot] = UNSET;
  let winner = NO_PARENT;
  let end = NO_MATCH;
  for (let entry = count - 1; entry >= 0; entry--) {
    const origin = load<i32>(entry << 3, LOG) + 2 * (winner + 1);
    const at = placeOf(load<i32>(entry << 3, LOG + 4));
    if (steps[origin] == NO_PARENT) continue;
    if (winner == NO_PARENT) end = at;
    winner = steps[origin];
    for (let index = steps[origin + 1]; steps[index] != LAST_MARK; index++) {
      const mark = steps[index];
      if (slots[mark >> 1] == UNSET) slots[mark >> 1] = (mark & 1) == 0 ? at : EMPTIED;
    }
  }
  return end;
}
