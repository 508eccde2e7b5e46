// How the DFAs that read text lie in memory. A state is the index of its row, which saves a multiplication at each character.
//
// A cell holds the target of an arc. Where a match of rule `r` ends before the arc's character and nothing goes on, it holds
// `~r` instead. A cell of 0 sends a fast loop to the careful one, for the arc is dead or is not known yet.

/** The first row has no match and no arcs. */
export const DEAD = 0;

/** A cell that is always 0, for the characters that have no column. */
export const NO_COLUMN = 0;
/** The rule that has matched here, whatever follows. */
export const RULE = 1;
/** The rule that has matched up to just before the last character. */
export const BEFORE = 2;
/** The lookaround to ask about the place before the last character. Its answer picks the arc. */
export const TEST = 3;
export const FLAGS = 4;
export const FIRST_COLUMN = 5;

/** In RULE, BEFORE and TEST. */
export const NONE = -1;

/** A search has only rule 0. This takes its place where the match is known to have begun when the search was last idle. */
export const BEGAN_WHEN_IDLE = 1;

/** The flags say that a row has a RULE, a BEFORE or a TEST; that it has no arcs; or that no match is under way in a search. */
export const MATCHES = 1;
export const MATCHED = 2;
export const ASKS = 4;
export const ENDS = 8;
export const IDLE = 16;

/** Fills the cells before the columns. `flags` are ENDS and IDLE; the others follow from the rest. */
export function writeHead(
  rows: Int32Array,
  row: number,
  rule: number,
  before: number,
  test: number,
  flags: number,
): void {
  rows[row + RULE] = rule;
  rows[row + BEFORE] = before;
  rows[row + TEST] = test;
  rows[row + FLAGS] =
    flags | (rule === NONE ? 0 : MATCHES) | (before === NONE ? 0 : MATCHED) | (test === NONE ? 0 : ASKS);
}

/** Whether the cell `target` says that a match ended before its character. */
export const matchedBefore = (rows: Int32Array, target: number): boolean =>
  target < DEAD || rows[target + BEFORE] !== NONE;
