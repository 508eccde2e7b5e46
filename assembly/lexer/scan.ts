// The bulk scan of a lexer, over a window of UTF-16 text.
//
// Most tokens end where the DFA dies. There the table gets an arc that ends the token and reads the first character of
// the next; so the loop runs from token to token without a branch to mispredict. It stops for a change of mode, a
// surrogate, or a match that must back up, which are then dealt with one by one.
//
// Backing up is done naively, on a budget. If that runs out, or a lookaround must be asked, or the text has an error,
// the scan ends early. The lexer's own scanner, which is slower but always linear, then takes over for a while.
import { Ints, Records, Shorts } from '../memory/arrays';
import {
  Action,
  BEFORE,
  DEAD,
  FIRST_COLUMN,
  KEEP_BIT,
  Lexicon,
  NO_COLUMN,
  NONE,
  POP,
  RULE,
  TEST,
} from './lexicon';

@final
@unmanaged
class Ending {
  end: i32;
  tag: i32;
}

/** A window of text and its tokens. One serves all lexers. */
@final
@unmanaged
export class Scan {
  text: Shorts;
  /** The tokens of one run of the loop, skipped ones too; and those of the window that are kept. */
  endings: Records<Ending>;
  kinds: Shorts;
  starts: Ints;
  ends: Ints;
  count: i32 = 0;
  /** The modes to return to, innermost last. */
  stack: Ints;
  depth: i32 = 0;
  mode: i32 = 0;
  /** The offset of the window in the whole text. */
  base: i32 = 0;
  /** Where the token under way begins; how far it has been read, and the state there. */
  start: i32 = 0;
  end: i32 = 0;
  state: i32 = 0;
  /** How many more characters may be read twice. */
  credit: i32 = 0;

  constructor(capacity: i32, mostDepth: i32) {
    this.text = Shorts.uninitialized(capacity);
    this.endings = Records.uninitialized<Ending>(capacity + 1);
    this.kinds = Shorts.uninitialized(capacity + 1);
    this.starts = Ints.uninitialized(capacity + 1);
    this.ends = Ints.uninitialized(capacity + 1);
    this.stack = Ints.uninitialized(capacity + mostDepth);
  }

  /** Runs from `start` until an arc stops. Every step writes a token, which counts only if the arc ends one. */
  @inline runAhead(lexicon: Lexicon, state: i32, length: i32): void {
    const text = this.text;
    const columns = lexicon.columns;
    const endings = this.endings;
    let row = lexicon.arcs.from(state);
    let count = 0;
    let at = this.start;
    for (; at < length; at++) {
      const arc = row[columns[text[at]]];
      const target = arc.row;
      if (!target) break;
      row = target;
      const ending = endings[count];
      ending.end = at;
      ending.tag = arc.tag;
      count += arc.tag >>> 31;
    }
    this.keep(count);
    this.end = at;
    this.state = row[RULE].tag;
  }

  /** Writes out those of the first `count` endings that are kept. */
  @inline keep(count: i32): void {
    const endings = this.endings;
    const kinds = this.kinds;
    const starts = this.starts;
    const ends = this.ends;
    const base = this.base;
    let kept = this.count;
    let end = base + this.start;
    for (let i = 0; i < count; i++) {
      const tag = endings[i].tag;
      kinds[kept] = tag;
      starts[kept] = end;
      ends[kept] = end = base + endings[i].end;
      kept += (tag >>> KEEP_BIT) & 1;
    }
    this.count = kept;
    this.start = end - base;
  }

  /** The class of the character that ends at `at`, which is not 0. */
  @inline classBefore(lexicon: Lexicon, at: i32): i32 {
    const isPair = at > 1 && (this.text[at - 2] & 0xfc00) == 0xd800 && (this.text[at - 1] & 0xfc00) == 0xdc00;
    const column = lexicon.columns[this.text[at - 1]];
    if (column != NO_COLUMN) return column - FIRST_COLUMN;
    return lexicon.classOf(
      isPair ? 0x10000 + ((this.text[at - 2] & 0x3ff) << 10) + (this.text[at - 1] & 0x3ff) : 0xfffd,
    );
  }

  @inline startState(lexicon: Lexicon, firstContext: i32): i32 {
    if (lexicon.contextCount == 1) return lexicon.starts[this.mode];
    const context = this.start == 0 ? firstContext : lexicon.contexts[this.classBefore(lexicon, this.start)];
    return lexicon.starts[this.mode * lexicon.contextCount + context];
  }

  /** Finds the token at `start` and sets `end`. Returns its rule, or NONE if it cannot. */
  matchCarefully(lexicon: Lexicon, state: i32, length: i32): i32 {
    const rows = lexicon.rows;
    let rule = lexicon.ruleCount;
    let at = this.start;
    do {
      // The last unit of a window may be half of a character.
      if (at + 1 >= length || rows[state + TEST] != NONE) return NONE;
      const from = at++;
      const isHigh = lexicon.columns[this.text[from]] == NO_COLUMN && this.text[from] < 0xdc00;
      if (isHigh && (this.text[at] & 0xfc00) == 0xdc00) at++;
      // Without a match, an error token takes the first character.
      if (from == this.start) this.end = at;
      state = rows[state + FIRST_COLUMN + this.classBefore(lexicon, at)];
      const isHere = state > DEAD && rows[state + RULE] != NONE;
      const found = state < DEAD ? ~state : rows[state + (isHere ? RULE : BEFORE)];
      if (found == NONE) continue;
      rule = found;
      this.end = isHere ? at : from;
    } while (state > DEAD);
    this.credit -= at - this.end;
    return this.credit < 0 ? NONE : rule;
  }

  /** Ends the token at `end`. Returns false, and does nothing, if it is an error or pops the last mode at hand. */
  @inline finishToken(action: Action): bool {
    if (action.tag == 0 || (action.push == POP && this.depth == 0)) return false;
    if (action.push == POP) this.mode = this.stack[--this.depth];
    else if (action.push != NONE) {
      this.stack[this.depth++] = this.mode;
      this.mode = action.push;
    } else if (action.next != NONE) this.mode = action.next;
    this.endings[0].end = this.end;
    this.endings[0].tag = action.tag;
    this.keep(1);
    return true;
  }
}

export function newScan(capacity: i32, mostDepth: i32): Scan {
  return new Scan(capacity, mostDepth);
}

/** Scans the window, whose `stack` holds `depth` modes. Returns how much its tokens cover. */
export function scanWindow(
  scan: Scan,
  lexicon: Lexicon,
  base: i32,
  length: i32,
  context: i32,
  mode: i32,
  depth: i32,
): i32 {
  scan.base = base;
  scan.mode = mode;
  scan.depth = depth;
  scan.start = scan.count = 0;
  scan.credit = 4 * length;
  let rule: i32;
  do {
    scan.runAhead(lexicon, scan.startState(lexicon, context), length);
    if (scan.end == length) break;
    rule = ~lexicon.rows[scan.state + lexicon.columns[scan.text[scan.end]]];
    if (rule < 0) rule = scan.matchCarefully(lexicon, scan.startState(lexicon, context), length);
  } while (rule != NONE && scan.finishToken(lexicon.actions[rule]));
  return scan.start;
}

export function textOfScan(scan: Scan): Shorts {
  return scan.text;
}

export function stackOfScan(scan: Scan): Ints {
  return scan.stack;
}

export function scannedDepth(scan: Scan): i32 {
  return scan.depth;
}

export function scannedMode(scan: Scan): i32 {
  return scan.mode;
}

export function scannedCount(scan: Scan): i32 {
  return scan.count;
}

export function scannedKinds(scan: Scan): Shorts {
  return scan.kinds;
}

export function scannedStarts(scan: Scan): Ints {
  return scan.starts;
}

export function scannedEnds(scan: Scan): Ints {
  return scan.ends;
}
