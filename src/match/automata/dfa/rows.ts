// How the DFAs that read text lie in memory. The kernels' layout has the cells and the flags of a row.
//
// A transition holds the row of its target. In a lexer, where a match of rule `r` ends before the transition's character and
// nothing goes on, it holds `~r` instead. A 0 sends a fast loop to the careful one, for the target is dead or is not known yet.
import { ASKS, BEFORE, FLAGS, MATCHED, MATCHES, RULE, ASSERTION } from '../../../engine/match/layout.js';

export {
  ASKS,
  BEFORE,
  ENDS,
  FIRST_COLUMN,
  FLAGS,
  IDLE,
  KNOWS_START,
  MATCHED,
  MATCHES,
  NO_COLUMN,
  RULE,
  ASSERTION,
  UNKNOWN,
} from '../../../engine/match/layout.js';

/** In whole tables, the first row has no match and no transitions. */
export const DEAD = 0;

/** In RULE, BEFORE and ASSERTION. */
export const NONE = -1;

/** Fills the cells before the columns. `flags` are those that do not follow from the rest. */
export function writeHead(
  rows: Int32Array,
  row: number,
  rule: number,
  before: number,
  assertion: number,
  flags: number,
): void {
  rows[row + RULE] = rule;
  rows[row + BEFORE] = before;
  rows[row + ASSERTION] = assertion;
  rows[row + FLAGS] =
    flags | (rule === NONE ? 0 : MATCHES) | (before === NONE ? 0 : MATCHED) | (assertion === NONE ? 0 : ASKS);
}

/** Whether the cell `target` says that a match ended before its character. */
export const matchedBefore = (rows: Int32Array, target: number): boolean =>
  target < DEAD || rows[target + BEFORE] !== NONE;
