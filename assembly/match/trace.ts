// Finds the groups of one match, as src/match/groups.ts does: a run logs its steps, and a walk back follows the winner. O(length).
//
// A step is a run of origins: that of the match, and then one for each thread. An origin is its parent, or NO_PARENT, and where its
// marks begin. A mark is twice a slot, plus one if it empties that; LAST_MARK ends the list.
import { Ints, Shorts } from '../memory/arrays';
import { ASKS, ENDS, FLAGS, NO_MATCH, Snapshot, STUCK, UNKNOWN } from './snapshot';

const CAPACITY = 1 << 12;
const UNITS = memory.data(2 * CAPACITY, 16);
/** Each entry is a step, and where it was taken. */
const LOG = memory.data(8 * (CAPACITY + 1), 16);

/** The note of an arc that leads back to its own state, and has no step. */
const STAYS = -1;
const NO_PARENT = -1;
const LAST_MARK = -1;
const EMPTIED = -1;
const UNSET = -2;

function unitAt(at: i32): i32 {
  assert(<u32>at < <u32>CAPACITY);
  return load<u16>(at << 1, UNITS);
}

/** Returns the length of the log. */
function run(dfa: Snapshot, length: i32, previous: i32, next: i32): i32 {
  const rows = dfa.rows;
  const notes = dfa.notes;
  const columns = dfa.columns;
  const lastUnit = dfa.lastUnit;
  let state = dfa.starts[dfa.columnOf(previous)];
  if (state == UNKNOWN) return STUCK;
  const isBusy = dfa.isBusy;
  let count = 0;
  for (let at = 0; at <= length; at++) {
    // Most characters leave the state as it is. In this loop no load waits for the one before.
    if (!isBusy) while (at < length && notes[state + columns[min(unitAt(at), lastUnit)]] == STAYS) at++;
    const cell = state + (at < length ? columns[min(unitAt(at), lastUnit)] : dfa.columnOf(next));
    store<i32>(count << 3, notes[cell], LOG);
    store<i32>(count << 3, at, LOG + 4);
    count += i32(notes[cell] > 0);
    state = rows[cell];
    if (state <= 0) return state == UNKNOWN ? STUCK : count;
    if ((rows[state + FLAGS] & (ASKS | ENDS)) != 0) return (rows[state + FLAGS] & ASKS) == 0 ? count : STUCK;
  }
  return count;
}

/**
 * Traces `length` code units, which lie at `base` of a text, between the units `previous` and `next`. Fills the slots, and returns
 * where the match ends; or NO_MATCH, or STUCK.
 */
export function trace(
  dfa: Snapshot,
  base: i32,
  length: i32,
  previous: i32,
  next: i32,
  slots: Ints,
  slotCount: i32,
): i32 {
  const count = run(dfa, length, previous, next);
  if (count == STUCK) return STUCK;
  dfa.isBusy = 3 * count > length;
  const steps = dfa.steps;
  for (let slot = 0; slot < slotCount; slot++) slots[slot] = UNSET;
  let winner = NO_PARENT;
  let end = NO_MATCH;
  for (let entry = count - 1; entry >= 0; entry--) {
    const origin = load<i32>(entry << 3, LOG) + 2 * (winner + 1);
    const at = base + load<i32>(entry << 3, LOG + 4);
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

export function tracedUnits(): Shorts {
  return changetype<Shorts>(UNITS);
}
