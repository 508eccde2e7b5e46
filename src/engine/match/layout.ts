// What the kernels for texts and the TypeScript agree on. Both import this file, so it holds only constants.

// A state of a DFA is the index of its row in the table, which saves a multiplication at each character. A row has the cells
// below, and then a transition for each column.

/** A cell that is always 0, for the characters that have no column. */
export const NO_COLUMN = 0;
/** The rule that has matched here, whatever follows. */
export const RULE = 1;
/** The rule that has matched up to just before the last character. */
export const BEFORE = 2;
/** The lookaround to ask about the place before the last character. Its answer picks the transition. */
export const ASSERTION = 3;
export const FLAGS = 4;
export const FIRST_COLUMN = 5;

/** The flags that say that a row has a RULE, a BEFORE or an ASSERTION. */
export const MATCHES = 1;
export const MATCHED = 2;
export const ASKS = 4;
/** Reading on can change nothing. */
export const ENDS = 8;
/** No match is under way in a search. */
export const IDLE = 16;
/** The row's match began where the search was last idle. */
export const KNOWS_START = 32;
/** The flag of row 0, to which every transition leads until it has been made. */
export const UNKNOWN = 64;

// If a DFA saves groups, each row is followed by as many cells, which have the step of each transition, or 0. A step has its
// number, the origin of its match, and then that of each thread. An origin has its parent, and the last save on its path, or 0.

/** In place of a step, for a transition that has none and leads back to its own state. Read as a step, it has number 0, as 0 has. */
export const STAYS = 1;
export const STEP_NUMBER = 0;
export const ORIGIN_CELLS = 2;
/** Where the origin of thread 0 begins. That of the match is found as if it were thread NO_PARENT's. */
export const STEP_ORIGINS = 1 + ORIGIN_CELLS;
export const NO_PARENT = -1;
export const ORIGIN_PARENT = 0;
export const ORIGIN_PATH = 1;
/** A save writes the place to some slots, or empties them, and has the save before it. */
export const SAVE_FIRST = 0;
export const SAVE_PAST = 1;
export const SAVE_EMPTIES = 2;
export const SAVE_REST = 3;
export const SAVE_CELLS = 4;

/** In the slots of a group that took no part. Any negative number says so. */
export const EMPTIED = -1;
export const UNSET = -2;
export const MOST_SLOTS = 1 << 10;
/** What the kernel for captures returns if it needs a transition to be made, or a lookaround to be asked. */
export const STUCK = -2;

// The items of the report that a scan leaves. A place is NOWHERE if the scan met nothing of the kind.

export const STOPPED_AT = 0;
/** Where it last entered an idle state. */
export const IDLE_AT = 1;
/** Where it last entered a state with a match, and the flags of that state. */
export const MATCH_AT = 2;
export const MATCH_FLAGS = 3;
export const REPORT_LENGTH = 4;
export const NOWHERE = -1;

/** The most code units of a text that the kernels are given at a time. */
export const LARGEST_WINDOW = 1 << 14;
/** A code unit that is never given a column. A kernel puts it where it must stop, so that its loops need not count. */
export const SENTINEL = 0xffff;
/** A batch of matches ends where one takes more code units than this to find. */
export const BATCH_REACH = 256;
/** A column fits a byte. */
export const WIDEST_ROW = 256;
/** The literal search sorts literals into so many buckets, probes so many of their offsets first, and tests so many in all. */
export const BUCKET_COUNT = 8;
export const PROBE_COUNT = 3;
export const LONGEST_LITERAL = 16;

// The addresses in the kernels' memory. The compiler keeps its own data below the first.

export const REPORT = 1 << 16;
/** The window as UTF-16, and the low byte of each code unit. The literal search may read a little past the end of each. */
export const UNITS = REPORT + 64;
export const BYTES = UNITS + 2 * (LARGEST_WINDOW + 64);
/** What a kernel has found: the places at which a literal may begin; or else pairs of numbers, for matches or for steps. */
export const HITS = BYTES + LARGEST_WINDOW + 64;
export const PAIRS = HITS;
/** By the column of the character before it, the state in which a search begins. */
export const STARTS = PAIRS + 8 * (LARGEST_WINDOW + 2);
export const SLOTS = STARTS + 4 * WIDEST_ROW;
/** By offset and by byte, the buckets that can have it there. */
export const MASKS = SLOTS + 4 * MOST_SLOTS;
/** The transition table takes all the rest. It begins at a round address. */
export const TABLE = (MASKS + 256 * LONGEST_LITERAL + 0xfff) & ~0xfff;
