// Finds tokens, one after another. Most end where the DFA dies, so the fast loop remembers nothing, and leaves any
// other to the matcher. Where there is an engine, that reads a window of the text ahead, and its tokens are replayed.
import { ENDS, FLAGS, NO_COLUMN } from '../../match/automata/dfa/rows.js';
import type { Actions } from './actions.js';
import type { Machine } from './machine.js';
import { Matcher, OPEN, UNMATCHED } from './matcher.js';
import type { ModeStack, Past } from './types.js';

/** What `next` returns when it has no token: the text is used up, or more of it must come before one is known. */
export const END = OPEN;
/** What it returns for a rule that pops with no mode to return to. For a character that no rule matches, it is UNMATCHED. */
export const UNDERFLOW = -3;

/** The tokens of a window. The arrays hold until the next window of any lexer. */
export interface Batch {
  readonly count: number;
  readonly kinds: Uint16Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** Where the last token ended, skipped or not, and the modes there. */
  readonly end: number;
  readonly mode: number;
  readonly stack: ModeStack | null;
}

/**
 * Reads up to `length` code units from where a scanner stands, and stops early at anything unusual; or declines. With
 * `byType`, the kinds are types. Otherwise they are rules. A rule that changes the mode has SWITCHES added, and is
 * there even if it is skipped.
 */
export type Engine = (scanner: Scanner, previous: number, length: number, byType: boolean) => Batch | null;

/** What all the scanners of a lexer share. */
export interface Workings {
  readonly machine: Machine;
  readonly actions: Actions;
  /** An emitted lexer has none. */
  readonly engine?: Engine | undefined;
}

const SWITCHES = 2 ** 15;

/** Windows grow while they are read to the end. After one that stops early, the scanner reads a stretch itself. */
const [SMALLEST_WINDOW, LARGEST_WINDOW] = [2 ** 9, 2 ** 15];

/** It also reads one at the start and after an interruption, for the caller may want only a token or two before the next. */
const FIRST_STRETCH = 2 ** 7;

export class Scanner {
  text = '';
  /** Where the last token began, and where it ended. */
  start = 0;
  end = 0;
  mode = 0;
  stack: ModeStack | null = null;
  readonly machine: Machine;
  readonly actions: Actions;
  readonly matcher: Matcher;
  private readonly engine: Engine | undefined;
  /** The engine is not asked before this place. */
  private nextWindow = 0;
  private windowLength = SMALLEST_WINDOW;
  private stretch = 0;
  /** The tokens of the last window, how many have been given out, and where the window ended. */
  private rules = new Uint16Array(0);
  private starts = new Int32Array(0);
  private ends = new Int32Array(0);
  private count = 0;
  private replayed = 0;
  private windowEnd = 0;

  constructor({ machine, actions, engine }: Workings) {
    this.actions = actions;
    this.machine = machine;
    this.matcher = new Matcher(machine);
    this.engine = engine;
  }

  /** Goes on at `start` of `text`, in the same mode. */
  load(text: string, isFinal: boolean, past?: Past, start = 0): void {
    this.text = text;
    this.matcher.load(text, isFinal, past);
    this.start = this.end = start;
    this.count = this.replayed = this.windowEnd = this.stretch = 0;
    this.nextWindow = this.engine === undefined ? text.length : start + FIRST_STRETCH;
    this.windowLength = SMALLEST_WINDOW;
  }

  /** Drops what has been read ahead, for the place or the modes have been changed from outside. */
  interrupt(): void {
    if (this.windowEnd > 0) this.backOff(this.end);
    this.nextWindow = Math.max(this.nextWindow, this.end + FIRST_STRETCH);
    this.count = this.replayed = this.windowEnd = 0;
  }

  /** Finds the next token that is not skipped, and returns its rule. After a failure, the position stays put. */
  next(): number {
    const rule = this.replay();
    return rule < 0 ? this.findNext() : rule;
  }

  /** The usual case of `next`: a token that has been read ahead and keeps the mode. For any other it returns -1. */
  replay(): number {
    const index = this.replayed;
    if (index >= this.count) return -1;
    const rule = this.rules[index];
    if (rule >= SWITCHES) return -1;
    this.replayed = index + 1;
    this.start = this.starts[index];
    this.end = this.ends[index];
    return rule;
  }

  /** Has the engine read a window, if it is its turn. The scanner itself stays where it is. */
  readWindow(byType: boolean): Batch | null {
    const { end, text, windowLength } = this;
    if (end < this.nextWindow || end < this.matcher.horizon) return null;
    const length = Math.min(windowLength, text.length - end);
    const batch =
      length < SMALLEST_WINDOW
        ? null
        : (this.engine?.(this, this.matcher.previousAt(end), length, byType) ?? null);
    if (batch === null) this.nextWindow = end + LARGEST_WINDOW;
    else if (2 * (batch.end - end) < length) this.backOff(batch.end);
    else {
      this.windowLength = Math.min(2 * windowLength, LARGEST_WINDOW);
      if (windowLength === LARGEST_WINDOW) this.stretch = 0;
    }
    return batch;
  }

  /** The next token, which may be a skipped one, without the engine. */
  findToken(): number {
    const start = (this.start = this.end);
    if (start === this.text.length) return END;
    const rule = this.match(this.mode, start);
    if (rule < 0) return rule;
    if (this.actions.switches[rule] === 1 && !this.switchMode(rule)) return UNDERFLOW;
    this.end = this.matcher.end;
    return rule;
  }

  /** Does what the matcher's `match` does, but leaves to it only the hard cases. */
  match(mode: number, start: number): number {
    const { text, machine, matcher } = this;
    if (start < matcher.horizon) return matcher.match(mode, start);
    const first = machine.start(machine.modes[mode], matcher.previousAt(start));
    const { rows, columns } = machine;
    for (let at = start, state = first; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      const target = rows[state + (unit < columns.length ? columns[unit] : NO_COLUMN)];
      if (target < 0) {
        matcher.end = at;
        return ~target;
      }
      if (target === 0) {
        const failsAtOnce = at === start + 1 && (rows[state + FLAGS] | rows[first + FLAGS]) === ENDS;
        return failsAtOnce ? UNMATCHED : matcher.match(mode, start);
      }
      state = target;
    }
    return matcher.match(mode, start);
  }

  private backOff(at: number): void {
    this.windowLength = Math.max(this.windowLength / 4, SMALLEST_WINDOW);
    this.nextWindow = at + 1 + this.stretch;
    this.stretch = Math.min(2 * this.stretch + 32, 4 * LARGEST_WINDOW);
  }

  private findNext(): number {
    for (;;) {
      let rule: number;
      if (this.replayed < this.count) {
        this.start = this.starts[this.replayed];
        this.end = this.ends[this.replayed];
        rule = this.rules[this.replayed++];
        if (rule >= SWITCHES) this.switchMode((rule -= SWITCHES));
      } else {
        if (this.windowEnd > this.end) this.end = this.windowEnd;
        this.windowEnd = 0;
        if (this.end >= this.nextWindow && this.keep(this.readWindow(false))) continue;
        rule = this.findToken();
      }
      if (rule < 0 || this.actions.types[rule] >= 0) return rule;
    }
  }

  private keep(batch: Batch | null): boolean {
    if (batch === null) return false;
    if (batch.count > this.rules.length) {
      const capacity = Math.min(4 * batch.count, LARGEST_WINDOW);
      [this.rules, this.starts, this.ends] = [
        new Uint16Array(capacity),
        new Int32Array(capacity),
        new Int32Array(capacity),
      ];
    }
    this.rules.set(batch.kinds);
    this.starts.set(batch.starts);
    this.ends.set(batch.ends);
    [this.count, this.replayed, this.windowEnd] = [batch.count, 0, batch.end];
    return true;
  }

  /** Does what a rule says about modes. Returns false if it pops with no mode to return to. */
  private switchMode(rule: number): boolean {
    const { pop, push, next } = this.actions.outline.rules[rule];
    if (pop) {
      if (this.stack === null) return false;
      this.mode = this.stack.mode;
      this.stack = this.stack.rest;
    } else {
      if (push >= 0) this.stack = { mode: this.mode, rest: this.stack };
      this.mode = Math.max(push, next);
    }
    return true;
  }
}
