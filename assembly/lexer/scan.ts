// The bulk scan of a lexer, over a window of UTF-16 text.
//
// Most tokens end where the DFA dies. Where an accepting state has no arc, the table gets one that ends the token
// and reads the first character of the next; so the loop runs from token to token without a branch to mispredict.
// It stops for a change of mode, a surrogate, or a match that must back up.
//
// Backing up is done naively, on a budget. If that runs out, or the text has an error, the kernel gives up, and
// the lexer's own scanner, which is slower but always linear, takes the text from its start.
import { Ints, Records, Run, Shorts } from '../memory/arrays';
import { Vector } from '../structures/vector';

const NONE = -1;
const OPEN = -2;
const GIVE_UP = -1;
const POP = -2;

/** A tag says that a token ends, whether it is kept, and in its low half what type it has. */
const ENDS: i32 = 1 << 31;
const KEEP_BIT = 16;

@final
@unmanaged
class Action {
  tag: i32;
  /** A mode, or POP, or NONE. */
  push: i32;
  next: i32;
}

@final
@unmanaged
class Arc {
  /** The arcs of the target; none, to stop. */
  row: Run<Arc> | null;
  /** Of the token that it ends, or 0. */
  tag: i32;
}

@final
@unmanaged
class Ending {
  end: i32;
  tag: i32;
}

@final
@unmanaged
export class Scan {
  /** By code unit, its class. Surrogates have an extra one, whose arcs all stop. */
  columns: Shorts = Shorts.uninitialized(0x10000);
  /** A row for each state. It has one more arc, whose tag is the state. */
  arcs: Records<Arc>;
  actions: Records<Action>;
  mode: i32 = 0;
  stack: Vector = new Vector();
  /** How many more characters may be read twice. */
  credit: i64 = 1 << 16;

  text: Shorts = Shorts.uninitialized(0);
  /** The tokens of the window, skipped ones too. */
  endings: Records<Ending> = Records.uninitialized<Ending>(0);
  endingCount: i32 = 0;
  /** How far the token under way has been read, and the state there. */
  end: i32 = 0;
  state: i32 = 0;

  /** The tokens of the window that are kept, with offsets in the whole text. */
  types: Shorts = Shorts.uninitialized(0);
  starts: Ints = Ints.uninitialized(0);
  ends: Ints = Ints.uninitialized(0);
  count: i32 = 0;

  constructor(
    public transitions: Ints,
    public accepts: Ints,
    stateCount: i32,
    public classCount: i32,
    public cuts: Ints,
    public classes: Ints,
    public cutCount: i32,
    ruleCount: i32,
    public modeStarts: Ints,
    public errorType: i32,
  ) {
    this.arcs = Records.uninitialized<Arc>(<i64>stateCount * (classCount + 2));
    this.actions = Records.uninitialized<Action>(ruleCount);
    for (let i = 0; i < cutCount && cuts[i] <= 0xffff; i++) {
      const past = i + 1 < cutCount ? min(cuts[i + 1], 0x10000) : 0x10000;
      for (let unit = cuts[i]; unit < past; unit++)
        this.columns[unit] = (unit & 0xf800) == 0xd800 ? classCount : classes[i];
    }
  }

  /** Where in the window the token under way begins. */
  @inline get start(): i32 {
    return this.endings[this.endingCount].end;
  }

  @inline rowOf(state: i32): Run<Arc> {
    return this.arcs.from(state * (this.classCount + 2));
  }

  classOf(codePoint: i32): i32 {
    let low = 0;
    for (let high = this.cutCount; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (this.cuts[middle] <= codePoint) low = middle;
      else high = middle;
    }
    return this.classes[low];
  }

  /** Runs from `start` until an arc stops, and sets `end` and `state` to where that was. */
  @inline runAhead(length: i32): void {
    const text = this.text;
    const columns = this.columns;
    const endings = this.endings;
    let row = this.rowOf(this.modeStarts[this.mode]);
    let count = this.endingCount;
    let at = this.start;
    for (; at < length; at++) {
      const arc = row[columns[text[at]]];
      const target = arc.row;
      if (!target) break;
      row = target;
      const ending = endings[count + 1];
      ending.end = at;
      ending.tag = arc.tag;
      count += arc.tag >>> 31;
    }
    this.endingCount = count;
    this.end = at;
    this.state = row[this.classCount + 1].tag;
  }

  /** Finds the longest match at `start` and sets `end`. Returns its rule, or NONE; or OPEN if the window ends first. */
  matchCarefully(length: i32, isFinal: bool): i32 {
    let rule = NONE;
    let state = this.modeStarts[this.mode];
    let at = this.start;
    while (at < length && state != NONE) {
      let codePoint = this.text[at++];
      if ((codePoint & 0xfc00) == 0xd800 && at < length && (this.text[at] & 0xfc00) == 0xdc00) {
        codePoint = 0x10000 + ((codePoint & 0x3ff) << 10) + (this.text[at++] & 0x3ff);
      } else if ((codePoint & 0xf800) == 0xd800) {
        codePoint = 0xfffd;
      }
      // Without a match, an error token takes the first character.
      if (at - this.start <= (codePoint > 0xffff ? 2 : 1)) this.end = at;
      const column = codePoint > 0xffff ? this.classOf(codePoint) : this.columns[codePoint];
      state = this.transitions[state * this.classCount + column];
      if (state == NONE || this.accepts[state] == NONE) continue;
      rule = this.accepts[state];
      this.end = at;
    }
    // The last unit of a window may be half of a character.
    if (at == length && !isFinal) return OPEN;
    this.credit -= at - this.end;
    return rule;
  }

  /** Ends the token at `end`. Returns false if it is an error. */
  @inline finishToken(rule: i32): bool {
    const ending = this.endings[++this.endingCount];
    ending.end = this.end;
    if (rule == NONE) {
      ending.tag = (1 << KEEP_BIT) | this.errorType;
      return this.errorType != NONE;
    }
    const action = this.actions[rule];
    ending.tag = action.tag;
    if (action.push == POP) {
      if (this.stack.length == 0) return false;
      this.mode = this.stack.items[--this.stack.length];
    } else if (action.push != NONE) {
      this.stack.push(this.mode);
      this.mode = action.push;
    } else if (action.next != NONE) {
      this.mode = action.next;
    }
    return true;
  }

  /** Writes out the tokens that are kept. `base` is the offset of the window. */
  @inline keepTokens(base: i32): void {
    const endings = this.endings;
    const types = this.types;
    const starts = this.starts;
    const ends = this.ends;
    let count = 0;
    for (let i = 1, last = this.endingCount, end = base; i <= last; i++) {
      const tag = endings[i].tag;
      types[count] = tag;
      starts[count] = end;
      end = base + endings[i].end;
      ends[count] = end;
      count += (tag >>> KEEP_BIT) & 1;
    }
    this.count = count;
  }
}

export function newScan(
  transitions: Ints,
  accepts: Ints,
  stateCount: i32,
  classCount: i32,
  cuts: Ints,
  classes: Ints,
  cutCount: i32,
  ruleCount: i32,
  modeStarts: Ints,
  errorType: i32,
): Scan {
  return new Scan(
    transitions,
    accepts,
    stateCount,
    classCount,
    cuts,
    classes,
    cutCount,
    ruleCount,
    modeStarts,
    errorType,
  );
}

export function setAction(
  scan: Scan,
  rule: i32,
  type: i32,
  skip: bool,
  pop: bool,
  push: i32,
  next: i32,
): void {
  const action = scan.actions[rule];
  action.tag = ENDS | (i32(!skip) << KEEP_BIT) | type;
  action.push = pop ? POP : push;
  action.next = next;
}

/** Fills in the arcs of some states of the mode whose start is `start`. */
export function layArcs(scan: Scan, start: i32, from: i32, to: i32): void {
  const classCount = scan.classCount;
  for (let state = from; state < to; state++) {
    const rule = scan.accepts[state];
    const goesOn = rule != NONE && scan.actions[rule].push == NONE && scan.actions[rule].next == NONE;
    const row = scan.rowOf(state);
    row[classCount].row = null;
    row[classCount + 1].tag = state;
    for (let column = 0; column < classCount; column++) {
      const ends = goesOn && scan.transitions[state * classCount + column] == NONE;
      const target = scan.transitions[(ends ? start : state) * classCount + column];
      row[column].row = target == NONE ? null : scan.rowOf(target);
      row[column].tag = ends ? scan.actions[rule].tag : 0;
    }
  }
}

/** Gives the scan room for windows of `length` units, and returns where to put one. */
export function makeWindow(scan: Scan, length: i32): Shorts {
  scan.endings = Records.uninitialized<Ending>(length + 2);
  scan.endings[0].end = 0; // Where the first token begins.
  scan.types = Shorts.uninitialized(length + 1);
  scan.starts = Ints.uninitialized(length + 1);
  scan.ends = Ints.uninitialized(length + 1);
  return (scan.text = Shorts.uninitialized(length));
}

/** Scans the window, which begins at offset `base` of the text. Returns how much its tokens cover, or -1 to give up. */
export function scanWindow(scan: Scan, base: i32, length: i32, isFinal: bool): i32 {
  scan.endingCount = 0;
  while (scan.start < length) {
    scan.runAhead(length);
    const isPlain = scan.end < length && scan.columns[scan.text[scan.end]] != scan.classCount;
    const known = scan.accepts[scan.state];
    const rule = isPlain && known != NONE ? known : scan.matchCarefully(length, isFinal);
    if (rule == OPEN) break;
    if (!scan.finishToken(rule) || scan.credit < 0) return GIVE_UP;
  }
  scan.keepTokens(base);
  scan.credit += 4 * scan.start;
  return scan.start;
}

export function scannedCount(scan: Scan): i32 {
  return scan.count;
}

export function scannedTypes(scan: Scan): Shorts {
  return scan.types;
}

export function scannedStarts(scan: Scan): Ints {
  return scan.starts;
}

export function scannedEnds(scan: Scan): Ints {
  return scan.ends;
}
