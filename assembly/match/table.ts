// How the kernels read the table and the window, as src/engine/match/layout.ts lays them out.
import { FLAGS, PAIRS, TABLE, UNITS } from '../../src/engine/match/layout';

/** Writes the code unit at a place of the window, and returns what was there. */
export function swapUnit(at: i32, unit: i32): i32 {
  const hidden = load<u16>(at << 1, UNITS);
  store<u16>(at << 1, unit, UNITS);
  return hidden;
}

/** The inner loops count in bytes from the start of the window. `columns` is an address, and item `lastUnit` stands for all higher. */
export function columnAt(offset: i32, columns: i32, lastUnit: i32): i32 {
  return load<u8>(columns + min<u32>(load<u16>(offset, UNITS), lastUnit));
}

/** Of all this, only the last addition and the load wait for `state`. */
export function follow(state: i32, offset: i32, columns: i32, lastUnit: i32): i32 {
  return load<i32>((state << 2) + (TABLE | (columnAt(offset, columns, lastUnit) << 2)));
}

/**
 * The first offset from `offset` on whose cell in `row` is not `cell`. Most characters leave a state as it is, and in this loop
 * no load waits for the one before.
 */
export function skipWhile(row: i32, cell: i32, offset: i32, columns: i32, lastUnit: i32): i32 {
  const address = row << 2;
  while (load<i32>(address + (columnAt(offset, columns, lastUnit) << 2), TABLE) == cell) offset += 2;
  return offset;
}

export function cellOf(state: i32, column: i32): i32 {
  return load<i32>((state + column) << 2, TABLE);
}

export function flagsOf(state: i32): i32 {
  return load<i32>(state << 2, TABLE + 4 * FLAGS);
}

export function writePair(index: i32, first: i32, second: i32): void {
  store<i32>(index << 3, first, PAIRS);
  store<i32>(index << 3, second, PAIRS + 4);
}
