// Finds the groups of one match that lies in the window: a run logs its steps, and a walk back follows the thread that won.
// O(length). src/match/automata/search/captures.ts has the method, and takes over where a transition is unknown or asks.
import {
  ASKS,
  EMPTIED,
  ENDS,
  NO_PARENT,
  NOWHERE,
  ORIGIN_CELLS,
  ORIGIN_PARENT,
  ORIGIN_PATH,
  PAIRS,
  SAVE_EMPTIES,
  SAVE_FIRST,
  SAVE_PAST,
  SAVE_REST,
  SENTINEL,
  SLOTS,
  STAYS,
  STEP_ORIGINS,
  STUCK,
  UNKNOWN,
  UNSET,
} from '../../src/engine/match/layout';
import { cellOf, columnAt, flagsOf, skipWhile, swapUnit, writePair } from './table';

/** Returns where the match ends. The walk goes backwards, so the first that it writes to a slot is what counts. */
function walkBack(count: i32, base: i32, slotCount: i32): i32 {
  for (let slot = 0; slot < slotCount; slot += 4) v128.store(slot << 2, i32x4.splat(UNSET), SLOTS);
  let winner = NO_PARENT;
  let end = NOWHERE;
  for (let entry = count - 1; entry >= 0; entry--) {
    const origin = load<i32>(entry << 3, PAIRS) + STEP_ORIGINS + ORIGIN_CELLS * winner;
    const at = base + load<i32>(entry << 3, PAIRS + 4);
    if (cellOf(origin, ORIGIN_PARENT) == NO_PARENT) continue;
    if (winner == NO_PARENT) end = at;
    winner = cellOf(origin, ORIGIN_PARENT);
    for (let save = cellOf(origin, ORIGIN_PATH); save != 0; save = cellOf(save, SAVE_REST)) {
      const value = cellOf(save, SAVE_EMPTIES) == 0 ? at : EMPTIED;
      for (let slot = cellOf(save, SAVE_FIRST); slot < cellOf(save, SAVE_PAST); slot++)
        if (load<i32>(slot << 2, SLOTS) == UNSET) store<i32>(slot << 2, value, SLOTS);
    }
  }
  return end;
}

/**
 * Fills the slots of the match that begins at `from`, and ends at `to` or before. `lastColumn` is that of what follows `to`, and
 * `base` is added to every place that it gives. Returns where the match ends; or NOWHERE, or STUCK.
 */
export function findCaptures(
  state: i32,
  base: i32,
  from: i32,
  to: i32,
  lastColumn: i32,
  width: i32,
  columns: i32,
  lastUnit: i32,
  slotCount: i32,
): i32 {
  const hidden = swapUnit(to, SENTINEL);
  let count = 0;
  let flags = 0;
  for (let offset = from << 1; offset <= to << 1 && (flags & (UNKNOWN | ASKS | ENDS)) == 0; offset += 2) {
    offset = skipWhile(state + width, STAYS, offset, columns, lastUnit);
    const column = offset == to << 1 ? lastColumn : columnAt(offset, columns, lastUnit);
    const step = cellOf(state + width, column);
    state = cellOf(state, column);
    flags = flagsOf(state);
    writePair(count, step, offset >> 1);
    count += i32(step > STAYS);
  }
  swapUnit(to, hidden);
  return (flags & (UNKNOWN | ASKS)) != 0 ? STUCK : walkBack(count, base, slotCount);
}
