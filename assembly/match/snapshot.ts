// A copy of a lazy DFA, as far as it had been built. src/match/rows.ts has the layout of its rows.
//
// A run waits at each character for the load of the last. So an arc holds the address of its target's arcs, and all that the run
// needs to know of that target.
import { Bytes, Ints, Records, Run } from '../memory/arrays';

const FLAGS = 4;
const END_COLUMN = 5;

/** The flags of a row, and one more: the arc leads back to its own state, and has no step. */
export const MATCHES = 1;
export const MATCHED = 2;
export const ASKS = 4;
export const ENDS = 8;
export const IDLE = 16;
export const STAYS = 32;
export const FLAG_BITS = 6;

/** In place of a code unit, the start or the end of the text. */
const EDGE = -1;
/** A code unit that is given no column. It follows the text, so that no loop need count. */
export const SENTINEL = 0xffff;
export const NO_MATCH = -1;
/** What a kernel returns if it has met an unknown arc or a test. The lazy DFA itself must then go on. */
export const STUCK = -2;

@final
@unmanaged
export class Arc {
  row: Run<Arc>;
  /** The flags of the target; an unknown arc ASKS. Above them is where the arc's step begins in `steps`, or 0. */
  tag: i32;
}

@final
@unmanaged
export class Snapshot {
  arcs: Records<Arc>;

  constructor(
    cellCount: i32,
    /** By code unit. */
    public columns: Bytes,
    /** By the column of the character before it, the state in which a run begins. State 0 has only unknown arcs. */
    public starts: Ints,
    public steps: Ints,
  ) {
    columns[SENTINEL] = 0;
    this.arcs = Records.uninitialized<Arc>(cellCount);
  }

  @inline columnOrEnd(unit: i32): i32 {
    return unit == EDGE ? END_COLUMN : this.columns[unit];
  }

  @inline startAfter(unit: i32): Run<Arc> {
    return this.arcs.from(this.starts[this.columnOrEnd(unit)]);
  }
}

export function newSnapshot(cellCount: i32, columns: Bytes, starts: Ints, steps: Ints): Snapshot {
  return new Snapshot(cellCount, columns, starts, steps);
}

/** `notes` has, by cell, where its step begins; it is null if there are no steps. */
export function layArcs(dfa: Snapshot, rows: Ints, notes: Ints | null, width: i32, cellCount: i32): void {
  for (let state = 0; state < cellCount; state += width) {
    for (let cell = state; cell < state + width; cell++) {
      const target = cell - state < END_COLUMN ? 0 : rows[cell];
      const note = notes ? notes[cell] : 0;
      let flags = target > 0 ? rows[target + FLAGS] : target < 0 ? MATCHED | ENDS : ASKS;
      if (target > 0 && target == state && note == 0) flags |= STAYS;
      dfa.arcs[cell].row = dfa.arcs.from(max(target, 0));
      dfa.arcs[cell].tag = (note << FLAG_BITS) | flags;
    }
  }
}
