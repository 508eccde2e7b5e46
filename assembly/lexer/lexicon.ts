// A lexer's tables as the scan wants them, with arcs that run on from one token into the next. O(cells) for each context.
import { FIRST_COLUMN, NO_COLUMN } from '../../src/engine/match/layout';
import { Ints, Records, Run, Shorts } from '../memory/arrays';

export const NONE = -1;
export const POP = -2;
/** The first row of `rows`, which are laid out as those of a search. */
export const DEAD = 0;

/**
 * The tag of an arc is 0, unless the token under way does not go on with the arc's character. Then it has the token's
 * rule, if that is known, and two flags. CUT: the arc's target need not be where the next token really goes. POPS: the
 * rule pops a mode, so the target is right only if the guess at that mode is.
 */
export const CUT = 1;
export const POPS = 2;
const FLAG_BITS = 2;

export function ruleOf(tag: i32): i32 {
  return (tag >> FLAG_BITS) - 1;
}

function tagOf(rule: i32): i32 {
  return (rule + 1) << FLAG_BITS;
}

/** An effect has a token's kind in its low half, and then whether the token is kept. It is negative if there is more to do. */
export const KEEP_BIT = 16;
const UNUSUAL = -1;
/** The contexts in which a state can be entered are a set of bits. With more contexts than this, any is assumed. */
const MOST_CONTEXTS = 32;

@final
@unmanaged
export class Action {
  /** Without regard to modes. It is negative if the rule does not exist. */
  effect: i32;
  /** A mode, or POP, or NONE. */
  push: i32;
  next: i32;
  /** The mode of the next token; after a pop, a guess. */
  modeAfter: i32;
}

@final
@unmanaged
export class Arc {
  /** The arcs of the target. */
  row: Run<Arc>;
  tag: i32;
}

/** A lexer's tables. A state is the index of its row, in `rows` and in `arcs` alike. */
@final
@unmanaged
export class Lexicon {
  /** By code unit, its place in a row. */
  columns: Shorts = Shorts.uninitialized(0x10000);
  arcs: Records<Arc>;
  /** By rule; and last, for an error token. */
  actions: Records<Action>;
  /** By tag. */
  effects: Ints;
  /** By state, divided by the width. */
  entryContexts: Ints;
  /** By column, a state that is likely to follow it. A speculation that has gone astray goes on from there. */
  landings: Ints;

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
    this.effects = Ints.filled(tagOf(ruleCount), UNUSUAL);
    this.entryContexts = Ints.filled(cellCount / width, 0);
    this.landings = Ints.filled(width, DEAD);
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
  modeAfter: i32,
): void {
  const action = lexicon.actions[rule];
  action.effect = kind < 0 ? UNUSUAL : (i32(keeps) << KEEP_BIT) | kind;
  action.push = pop ? POP : push;
  action.next = next;
  action.modeAfter = modeAfter;
  if (rule < lexicon.ruleCount && action.push == NONE && next == NONE)
    lexicon.effects[tagOf(rule)] = action.effect;
}

/** Sweep 1, over the rows. A character that begins no token is taken to lie in one that loops on it, such as a string. */
export function noteEntries(lexicon: Lexicon, from: i32, to: i32): void {
  const entries = lexicon.entryContexts;
  const width = lexicon.width;
  for (let state = from * width; state < to * width; state += width) {
    for (let symbol = 0; symbol < lexicon.classCount; symbol++) {
      const column = FIRST_COLUMN + symbol;
      const target = lexicon.rows[state + column];
      if (target <= DEAD) continue;
      entries[target / width] = entries[target / width] | (1 << lexicon.contexts[symbol]);
      if (target == state && lexicon.landings[column] == DEAD) lexicon.landings[column] = state;
    }
  }
}

/** Between the sweeps. Any other character is taken to begin a token, in the earliest mode in which it can. */
export function chooseLandings(lexicon: Lexicon, modeCount: i32): void {
  for (let start = modeCount * lexicon.contextCount - 1; start >= 0; start--) {
    for (let column = FIRST_COLUMN; column < FIRST_COLUMN + lexicon.classCount; column++) {
      const target = lexicon.rows[lexicon.starts[start] + column];
      if (target > DEAD) lexicon.landings[column] = target;
    }
  }
}

/** Sweep 2, over the rows. */
export function layArcs(lexicon: Lexicon, from: i32, to: i32): void {
  for (let index = from; index < to; index++) {
    const state = index * lexicon.width;
    const row = lexicon.arcs.from(state);
    for (let column = NO_COLUMN; column < FIRST_COLUMN + lexicon.classCount; column++) {
      if (column != NO_COLUMN && column < FIRST_COLUMN) continue;
      let target = lexicon.rows[state + column];
      let tag = 0;
      if (target < DEAD) {
        const action = lexicon.actions[~target];
        tag = tagOf(~target) | (action.push == POP ? POPS : 0);
        target = lexicon.firstStep(action.modeAfter, lexicon.entryContexts[index], column);
      }
      row[column].tag = target == DEAD ? tag | CUT : tag;
      row[column].row = lexicon.arcs.from(target == DEAD ? lexicon.landings[column] : target);
    }
  }
}
