// The bulk scan of a lexer, over a window of UTF-16 text.
//
// Most tokens end where the DFA dies. There the table gets an arc that ends the token and reads the first character of
// the next; so a run goes from token to token without a branch to mispredict. Such runs speculate on the whole window. The
// scan then takes the speculation's tokens, and has it corrected wherever it was made from the wrong place or mode. A
// change of mode, a surrogate and a match that must back up are dealt with one by one.
//
// Backing up is done naively, on a budget. If that runs out, or a lookaround must be asked, or the text has an error,
// the scan ends early. The lexer's own scanner, which is slower but always linear, then takes over for a while.
import { ASSERTION, BEFORE, FIRST_COLUMN, NO_COLUMN, RULE } from '../../src/engine/match/layout';
import { Ints } from '../memory/arrays';
import { correct, SEAM, speculate } from './speculation';
import { Action, CUT, DEAD, KEEP_BIT, Lexicon, NONE, POP, ruleOf } from './lexicon';
import { CAPACITY, setToken, tagAt, taggedFrom, unitAt } from './window';

/** How far the scan of the window has come. */
@final
@unmanaged
export class Scan {
  /** Of the tokens that are kept. */
  count: i32 = 0;
  /** The modes to return to, innermost last. */
  stack: Ints;
  depth: i32 = 0;
  mode: i32 = 0;
  /** The offset of the window in the whole text. */
  base: i32 = 0;
  /** Where the token under way begins, and how far it has been read. */
  start: i32 = 0;
  end: i32 = 0;
  /** How many more characters may be read twice. */
  credit: i32 = 0;

  constructor(mostDepth: i32) {
    this.stack = Ints.uninitialized(CAPACITY + mostDepth);
  }

  /** Whether the speculation after `start` was made for a token that begins there in the present mode. */
  @inline isForeseen(lexicon: Lexicon): bool {
    const tag = tagAt(this.start);
    return tag != 0 && (tag & CUT) == 0 && lexicon.actions[ruleOf(tag)].modeAfter == this.mode;
  }

  /** Takes the speculation's tokens after `start`, up to one that needs more than that. Returns its tag, and sets `end`. */
  takeForeseen(effects: Ints): i32 {
    const base = this.base;
    let count = this.count;
    let start = base + this.start;
    let block = this.start + 1;
    while (true) {
      for (let bits = taggedFrom(block); bits != 0; bits &= bits - 1) {
        const end = block + <i32>ctz(bits);
        const effect = effects[tagAt(end)];
        if (effect < 0) {
          this.count = count;
          this.start = start - base;
          this.end = end;
          return tagAt(end);
        }
        // A token that is skipped is overwritten by the next.
        setToken(count, effect, start, base + end);
        start = base + end;
        count += effect >>> KEEP_BIT;
      }
      block += 64;
    }
  }

  /** The class of the character that ends at `at`, which is not 0. */
  @inline classBefore(lexicon: Lexicon, at: i32): i32 {
    const isPair = at > 1 && (unitAt(at - 2) & 0xfc00) == 0xd800 && (unitAt(at - 1) & 0xfc00) == 0xdc00;
    const column = lexicon.columns[unitAt(at - 1)];
    if (column != NO_COLUMN) return column - FIRST_COLUMN;
    return lexicon.classOf(
      isPair ? 0x10000 + ((unitAt(at - 2) & 0x3ff) << 10) + (unitAt(at - 1) & 0x3ff) : 0xfffd,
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
      if (at + 1 >= length || rows[state + ASSERTION] != NONE) return NONE;
      const from = at++;
      const isHigh = lexicon.columns[unitAt(from)] == NO_COLUMN && unitAt(from) < 0xdc00;
      if (isHigh && (unitAt(at) & 0xfc00) == 0xdc00) at++;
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
    if (action.effect < 0 || (action.push == POP && this.depth == 0)) return false;
    if (action.push == POP) this.mode = this.stack[--this.depth];
    else if (action.push != NONE) {
      this.stack[this.depth++] = this.mode;
      this.mode = action.push;
    } else if (action.next != NONE) this.mode = action.next;
    setToken(this.count, action.effect, this.base + this.start, this.base + this.end);
    this.count += action.effect >>> KEEP_BIT;
    this.start = this.end;
    return true;
  }
}

export function newScan(mostDepth: i32): Scan {
  return new Scan(mostDepth);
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
  speculate(lexicon, scan.startState(lexicon, context), length);
  for (let tag = SEAM; scan.start < length;) {
    if (tag == SEAM || !scan.isForeseen(lexicon))
      correct(lexicon, scan.startState(lexicon, context), length, scan.start);
    tag = scan.takeForeseen(lexicon.effects);
    if (scan.end == length) break;
    if (tag == SEAM) continue;
    let rule = ruleOf(tag);
    if (rule == NONE) rule = scan.matchCarefully(lexicon, scan.startState(lexicon, context), length);
    if (rule == NONE || !scan.finishToken(lexicon.actions[rule])) break;
  }
  return scan.start;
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
