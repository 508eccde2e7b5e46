// A copy of a lazy DFA, as far as it had been built. src/match/rows.ts has the layout of its rows.
//
// A run waits at each character for the load of the last. So an arc holds the address of its target's arcs, and all that the run
// needs to know of that target.
import { Bytes, Ints, Records, Run } from '../memory/arrays';
import { EDGE, SENTINEL } from './window';

const RULE = 1;
const BEFORE = 2;
export const TEST = 3;
export const FLAGS = 4;
const END_COLUMN = 5;
export const YES_COLUMN = 6;
export const NO_COLUMN = 7;
const BEGAN_WHEN_IDLE = 1;

/** The flags of a row. */
export const MATCHES = 1;
export const MATCHED = 2;
export const ASKS = 4;
export const ENDS = 8;
export const IDLE = 16;
/** The arc leads back to its own state, and has no step; the match began when the search was last idle. */
export const STAYS = 32;
export const KNOWS_START = 64;
export const FLAG_BITS = 7;

export const NO_MATCH = -1;
/** What a kernel returns if it has met an unknown arc, or a test that it cannot ask. The lazy DFA itself must then go on. */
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

function flagsOf(rows: Ints, target: i32): i32 {
  if (target == 0) return ASKS;
  const flags = target > 0 ? rows[target + FLAGS] : MATCHED | ENDS;
  const rule = target > 0 ? rows[target + ((flags & MATCHES) != 0 ? RULE : BEFORE)] : ~target;
  return rule == BEGAN_WHEN_IDLE ? flags | KNOWS_START : flags;
}

/** `notes` has, by cell, where its step begins; it is null if there are no steps. A state's own TEST and FLAGS become tags. */
export function layArcs(dfa: Snapshot, rows: Ints, notes: Ints | null, width: i32, cellCount: i32): void {
  for (let state = 0; state < cellCount; state += width) {
    const row = dfa.arcs.from(state);
    for (let column = 0; column < width; column++) {
      const target = column < END_COLUMN ? 0 : rows[state + column];
      const note = notes ? notes[state + column] : 0;
      row[column].row = dfa.arcs.from(max(target, 0));
      row[column].tag =
        (note << FLAG_BITS) |
        flagsOf(rows, target) |
        (target > 0 && target == state && note == 0 ? STAYS : 0);
    }
    row[TEST].tag = rows[state + TEST];
    row[FLAGS].tag = flagsOf(rows, state);
  }
}
