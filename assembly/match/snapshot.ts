// A copy of a lazy DFA, as far as it had been built. src/match/rows.ts has the layout of its rows.
import { Bytes, Ints } from '../memory/arrays';

export const NO_COLUMN = 0;
export const FLAGS = 4;
export const END_COLUMN = 5;

export const MATCHES = 1;
export const MATCHED = 2;
export const ASKS = 4;
export const ENDS = 8;
export const IDLE = 16;

/** The cell of an arc that was not known. */
export const UNKNOWN = 0;
/** In place of a code unit, the start or the end of the text. */
export const EDGE = -1;
export const NO_MATCH = -1;
/** What a kernel returns if it has met an unknown arc or a test. The lazy DFA itself must then go on. */
export const STUCK = -2;

@final
@unmanaged
export class Snapshot {
  /** Whether the last trace logged so many steps that a loop which waits for the next one does not pay. */
  isBusy: bool = false;

  constructor(
    public rows: Ints,
    /** By code unit up to `lastUnit`, which has no column and stands for all the higher ones. */
    public columns: Bytes,
    public lastUnit: i32,
    /** By the column of the character before it, the state in which a run begins. */
    public starts: Ints,
    /** If it saves groups: by cell, where the arc's step begins in `steps`, or 0 if there is nothing to say. */
    public notes: Ints,
    public steps: Ints,
  ) {}

  @inline columnOf(unit: i32): i32 {
    return unit == EDGE ? END_COLUMN : this.columns[min(unit, this.lastUnit)];
  }
}

export function newSnapshot(
  rows: Ints,
  columns: Bytes,
  lastUnit: i32,
  starts: Ints,
  notes: Ints,
  steps: Ints,
): Snapshot {
  return new Snapshot(rows, columns, lastUnit, starts, notes, steps);
}
