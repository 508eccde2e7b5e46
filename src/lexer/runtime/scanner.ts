// Finds longest matches, one after another.
//
// Most tokens end where the DFA dies, so the fast loop remembers nothing. When a match has to back up, a second,
// careful pass notes the states from which it found no more, and later passes stop on meeting one. That makes
// the time linear in the text: T. Reps, "Maximal-munch tokenization in linear time" (1998).
import { DEAD, GOES_ON, type Machine, RULE } from './machine.js';
import type { ModeStack } from './types.js';

/** What `next` returns when it has no token: the text is used up, or more of it must come before one is known. */
export const END = -1;
/** What it returns for a character that no rule matches, and for a rule that pops with no mode to return to. */
export const [UNMATCHED, UNDERFLOW] = [-2, -3];

/** Dead ends are noted only once in this many characters. That costs a pass as many steps more, at most. */
const CHECKPOINT_BITS = 5;

export class Scanner {
  text = '';
  /** Whether no text follows. */
  isFinal = true;
  /** Where the last token began, and where it ended. */
  start = 0;
  end = 0;
  mode = 0;
  stack: ModeStack | null = null;
  /** If the text ran out within a token, the state that it had reached; otherwise DEAD. */
  openState = DEAD;
  private readonly machine: Machine;
  /** By checkpoint, the states from which no rule matches any more. All lie before `horizon`. */
  private readonly deadEnds = new Map<number, Set<number>>();
  private horizon = 0;

  constructor(machine: Machine) {
    this.machine = machine;
  }

  /** Goes on in `text`, in the same mode. */
  load(text: string, isFinal: boolean): void {
    this.text = text;
    this.isFinal = isFinal;
    this.start = this.end = this.horizon = 0;
    this.openState = DEAD;
    this.deadEnds.clear();
  }

  /** Finds the next token that is not skipped, and returns its rule. After a failure, the position stays put. */
  next(): number {
    const { text, machine } = this;
    const { rows, columns } = machine;
    const { length } = text;
    for (;;) {
      const start = (this.start = this.end);
      if (start === length) return END;
      let rule = -1;
      if (start >= this.horizon) {
        let state = machine.starts[this.mode];
        let at = start;
        let unit = 0;
        for (; at < length; at++) {
          unit = text.charCodeAt(at);
          const target = rows[state + columns[unit]];
          if (target === DEAD) break;
          state = target;
        }
        if (at < length && (unit & 0xf800) !== 0xd800) rule = rows[state + RULE];
        this.end = at;
      }
      if (rule < 0) rule = this.matchCarefully(start);
      if (rule < 0) return rule;
      if (machine.switches[rule] === 1 && !this.switchMode(rule)) return UNDERFLOW;
      if (machine.types[rule] >= 0) return rule;
    }
  }

  private matchCarefully(start: number): number {
    const { text, machine, deadEnds } = this;
    let state = machine.starts[this.mode];
    let rule = UNMATCHED;
    let end = start;
    let at = start;
    /** The checkpoints since the last match, each followed by its state. */
    const trail: number[] = [];
    while (at < text.length && state !== DEAD) {
      const codePoint = text.codePointAt(at) ?? 0;
      const before = at >> CHECKPOINT_BITS;
      at += codePoint > 0xffff ? 2 : 1;
      state = machine.step(state, codePoint);
      if (state !== DEAD && machine.rows[state + RULE] >= 0) {
        rule = machine.rows[state + RULE];
        end = at;
        if (trail.length > 0) trail.length = 0;
      } else if (state !== DEAD && at >> CHECKPOINT_BITS > before) {
        if (deadEnds.get(before)?.has(state)) state = DEAD;
        else trail.push(before, state);
      }
    }
    if (!this.isFinal && machine.rows[state + GOES_ON] === 1) {
      this.openState = state;
      this.end = start;
      return END;
    }
    // An error ends the text, so there is nothing to remember it for.
    if (rule === UNMATCHED && machine.tables.errorType < 0) trail.length = 0;
    for (let i = 0; i < trail.length; i += 2)
      deadEnds.set(trail[i], (deadEnds.get(trail[i]) ?? new Set<number>()).add(trail[i + 1]));
    if (trail.length > 0) this.horizon = Math.max(this.horizon, at);
    if (deadEnds.size > 0)
      for (let passed = (start >> CHECKPOINT_BITS) - 1; passed < end >> CHECKPOINT_BITS; passed++)
        deadEnds.delete(passed);
    this.end = end;
    return rule;
  }

  /** Does what a rule says about modes. Returns false if it pops with no mode to return to. */
  switchMode(rule: number): boolean {
    const { pop, push, next } = this.machine.tables.rules[rule];
    if (pop) {
      if (this.stack === null) {
        this.end = this.start;
        return false;
      }
      this.mode = this.stack.mode;
      this.stack = this.stack.rest;
    } else {
      if (push >= 0) this.stack = { mode: this.mode, rest: this.stack };
      this.mode = Math.max(push, next);
    }
    return true;
  }
}
