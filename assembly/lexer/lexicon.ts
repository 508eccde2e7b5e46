// A lexer's tables as the scan wants them, with arcs that run on from one token into the next. O(cells) for each context.
import { Ints, Records, Run, Shorts } from '../memory/arrays';

export const NONE = -1;
export const POP = -2;
/** The layout of a row of `rows`, as src/lexer/runtime/machine.ts has it. */
export const DEAD = 0;
export const RULE = 0;
export const BEFORE = 1;
export const TEST = 2;
export const NO_COLUMN = 4;
export const FIRST_COLUMN = 5;

/** A tag says that a token ends, whether it is kept, and in its low half what kind it has. */
const ENDS: i32 = 1 << 31;
export const KEEP_BIT = 16;
/** The contexts in which a state can be entered are a set of bits. With more contexts than this, any is assumed. */
const MOST_CONTEXTS = 32;

@final
@unmanaged
export class Action {
  tag: i32;
  /** A mode, or POP, or NONE. */
  push: i32;
  next: i32;
}

@final
@unmanaged
export class Arc {
  /** The arcs of the target; none, to stop. */
  row: Run<Arc> | null;
  /** Of the token that it ends, or 0. */
  tag: i32;
}

/** A lexer's tables. A state is the index of its row, in `rows` and in `arcs` alike. */
@final
@unmanaged
export class Lexicon {
  /** By code unit, its place in a row. */
  columns: Shorts = Shorts.uninitialized(0x10000);
  /** The tag of a row's arc RULE is its state. */
  arcs: Records<Arc>;
  /** By rule; and last, for an error token. Its tag is 0 if there are none. */
  actions: Records<Action>;
  /** By state, divided by the width. */
  entryContexts: Ints;

  constructor(
    public rows: Ints,
    public width: i32,
    cellCount: i32,
    public cuts: Ints,
    public classes: Ints,
    public cutCount: i32,
    /** By class, its context. By mode and then by context, its start. */
    public contexts: Ints,
    public starts: Ints,
    public contextCount: i32,
    public ruleCount: i32,
  ) {
    this.arcs = Records.uninitialized<Arc>(cellCount);
    this.actions = Records.uninitialized<Action>(ruleCount + 1);
    this.entryContexts = Ints.filled(cellCount / width, 0);
  }

  @inline get classCount(): i32 {
    return this.width - FIRST_COLUMN - 3;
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

  /** Where a token that begins in one of `contexts` goes on `column`, if that is the same for all. Otherwise DEAD. */
  firstStep(mode: i32, contexts: i32, column: i32): i32 {
    let target = NONE;
    for (let context = 0; context < this.contextCount; context++) {
      if (this.contextCount <= MOST_CONTEXTS && (contexts & (1 << context)) == 0) continue;
      const own = max(this.rows[this.starts[mode * this.contextCount + context] + column], DEAD);
      if (target != NONE && target != own) return DEAD;
      target = own;
    }
    return max(target, DEAD);
  }
}

export function newLexicon(
  rows: Ints,
  width: i32,
  cellCount: i32,
  cuts: Ints,
  classes: Ints,
  cutCount: i32,
  contexts: Ints,
  starts: Ints,
  contextCount: i32,
  ruleCount: i32,
): Lexicon {
  return new Lexicon(
    rows,
    width,
    cellCount,
    cuts,
    classes,
    cutCount,
    contexts,
    starts,
    contextCount,
    ruleCount,
  );
}

export function columnsOf(lexicon: Lexicon): Shorts {
  return lexicon.columns;
}

/** With a negative `kind`, the rule does not exist. */
export function setAction(
  lexicon: Lexicon,
  rule: i32,
  kind: i32,
  keeps: bool,
  pop: bool,
  push: i32,
  next: i32,
): void {
  const action = lexicon.actions[rule];
  action.tag = kind < 0 ? 0 : ENDS | (i32(keeps) << KEEP_BIT) | kind;
  action.push = pop ? POP : push;
  action.next = next;
}

/** Sweep 1, over the rows. */
export function noteContexts(lexicon: Lexicon, from: i32, to: i32): void {
  const entries = lexicon.entryContexts;
  for (let row = from * lexicon.width; row < to * lexicon.width; row += lexicon.width) {
    for (let symbol = 0; symbol < lexicon.classCount; symbol++) {
      const target = max(lexicon.rows[row + FIRST_COLUMN + symbol], DEAD) / lexicon.width;
      entries[target] = entries[target] | (1 << lexicon.contexts[symbol]);
    }
  }
}

/** Sweep 2, over the same. `modes` has the mode of each rule. */
export function layArcs(lexicon: Lexicon, modes: Ints, from: i32, to: i32): void {
  for (let index = from; index < to; index++) {
    const state = index * lexicon.width;
    const row = lexicon.arcs.from(state);
    row[RULE].tag = state;
    row[NO_COLUMN].row = null;
    for (let column = FIRST_COLUMN; column < FIRST_COLUMN + lexicon.classCount; column++) {
      let target = lexicon.rows[state + column];
      row[column].tag = 0;
      if (target < DEAD) {
        const action = lexicon.actions[~target];
        const goesOn = action.push == NONE && action.next == NONE;
        row[column].tag = action.tag;
        target = goesOn ? lexicon.firstStep(modes[~target], lexicon.entryContexts[index], column) : DEAD;
      }
      row[column].row = target == DEAD ? null : lexicon.arcs.from(target);
    }
  }
}
