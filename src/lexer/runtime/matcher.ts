// Matches carefully, one character at a time: with backing up, with lookarounds, and on text that may be unfinished.
//
// A match that backs up, or a lookahead, reads text that will be read again. So each notes at checkpoints the states
// that it was in and what came of them, and a later run stops on meeting one. That makes the time linear in the
// text: T. Reps, "Maximal-munch tokenization in linear time" (1998).
import { BEFORE, DEAD, GOES_ON, type Machine, RULE, TEST } from './machine.js';
import type { Past } from './types.js';

/** What `match` gives if more text must come before the token is known, and if no rule matches. */
export const [OPEN, UNMATCHED] = [-1, -2];
/** What `read` gives in the first case. It is neither a state nor the complement of a rule. */
const BLOCKED = -(2 ** 30);

/** States are noted only once in this many characters. That costs a run as many steps more, at most. */
const CHECKPOINT_BITS = 5;

/** A lookbehind runs once over the text, as far as it has been asked. */
interface Tracker {
  at: number;
  /** By place up to `at`, its state; and before `at`, whether it holds. */
  readonly states: Int32Array;
  readonly holds: Uint8Array;
}

export class Matcher {
  text = '';
  /** Whether no text follows. */
  isFinal = true;
  /** Where the last match ended. */
  end = 0;
  /** Runs have been noted up to here, so a token that begins earlier should be matched carefully. */
  horizon = 0;
  /** After OPEN, the state that ran out of text; and whether it is a lookahead's. */
  private openState = DEAD;
  private isLookaheadOpen = false;
  private past: Past | undefined;
  private trackers: (Tracker | undefined)[] = [];
  /** By checkpoint and by state, whether a match lies ahead. Of tokens, only the noes are noted. */
  private readonly outcomes = new Map<number, Map<number, boolean>>();
  private forgotten = 0;
  private readonly machine: Machine;

  constructor(machine: Machine) {
    this.machine = machine;
  }

  load(text: string, isFinal: boolean, past: Past | undefined): void {
    this.text = text;
    this.isFinal = isFinal;
    this.past = past;
    this.end = this.horizon = this.forgotten = 0;
    this.openState = DEAD;
    if (this.trackers.length > 0) this.trackers = [];
    if (this.outcomes.size > 0) this.outcomes.clear();
  }

  /** The context that the character before `at` leaves. */
  contextAt(at: number): number {
    const { machine, text } = this;
    if (!machine.hasContexts) return 0;
    if (at === 0) return this.past?.context ?? 0;
    return machine.tables.contexts[
      machine.symbolAt(text, at > 1 && machine.after(text, at - 2) === at ? at - 2 : at - 1)
    ];
  }

  /** The rule of the token at `start`, which then ends at `end`. */
  match(mode: number, start: number): number {
    const { machine, outcomes } = this;
    const { rows } = machine;
    let state = machine.starts[mode][this.contextAt(start)];
    let rule = rows[state + RULE] >= 0 ? rows[state + RULE] : UNMATCHED;
    let [at, end] = [start, start];
    /** The checkpoints since the last match, each followed by its state. */
    const trail: number[] = [];
    while (state > DEAD && rows[state + GOES_ON] === 1) {
      const from = at;
      state = this.read(state, from, false);
      if (state === BLOCKED) return OPEN;
      at = machine.after(this.text, from);
      const isHere = state > DEAD && rows[state + RULE] >= 0;
      const found = state < DEAD ? ~state : rows[state + (isHere ? RULE : BEFORE)];
      if (found >= 0) {
        rule = found;
        end = isHere ? at : from;
        if (trail.length > 0) trail.length = 0;
      }
      if (state <= DEAD || isHere || at >> CHECKPOINT_BITS === from >> CHECKPOINT_BITS) continue;
      if (outcomes.get(from >> CHECKPOINT_BITS)?.has(state)) break;
      trail.push(from >> CHECKPOINT_BITS, state);
    }
    if (trail.length > 0) this.horizon = Math.max(this.horizon, at);
    this.note(trail, false);
    if (outcomes.size > 0)
      while (this.forgotten < start >> CHECKPOINT_BITS) outcomes.delete(this.forgotten++);
    this.end = end;
    return rule;
  }

  /** Whether the run that was OPEN is sure to be open still when `text` has come too. */
  staysOpen(text: string): boolean {
    const { machine } = this;
    const { rows } = machine;
    let state = this.openState;
    for (let at = 0; at < text.length && state > DEAD; at = machine.after(text, at)) {
      state = machine.step(state, machine.symbolAt(text, at));
      const isNews =
        state > DEAD && (rows[state + TEST] >= 0 || (this.isLookaheadOpen && this.hasMatched(state)));
      if (isNews) state = DEAD;
    }
    this.openState = state > DEAD && rows[state + GOES_ON] === 1 ? state : DEAD;
    return this.openState !== DEAD;
  }

  /** How much of the text up to `at` can be dropped. A lookahead inside a lookbehind may still need some of it. */
  settledUpTo(at: number): number {
    const [openState, isLookaheadOpen] = [this.openState, this.isLookaheadOpen];
    this.machine.tables.lookarounds.forEach(({ ahead }, index) => {
      if (!ahead) at = Math.min(at, this.track(index, at).at);
    });
    [this.openState, this.isLookaheadOpen] = [openState, isLookaheadOpen];
    return at;
  }

  /** What assertions know at a place that is settled, if they need anything. */
  pastAt(at: number): Past | undefined {
    const { lookarounds } = this.machine.tables;
    if (!this.machine.hasContexts && lookarounds.length === 0) return undefined;
    const states = lookarounds.map(({ ahead }, index) => (ahead ? DEAD : this.track(index, at).states[at]));
    return { context: this.contextAt(at), states };
  }

  /** What follows `state` on the character at `at`, with any tests answered. */
  private read(state: number, at: number, isLookahead: boolean): number {
    const { machine, text } = this;
    if (at >= text.length && !this.isFinal) {
      this.openState = state;
      this.isLookaheadOpen = isLookahead;
      return BLOCKED;
    }
    state = machine.step(state, machine.symbolAt(text, at));
    while (state > DEAD && machine.rows[state + TEST] >= 0) {
      const test = machine.rows[state + TEST];
      const holds = machine.tables.lookarounds[test].ahead
        ? this.looksAhead(test, at)
        : this.looksBehind(test, at);
      if (holds === undefined) return BLOCKED;
      state = machine.step(state, holds ? machine.yes : machine.no);
    }
    return state;
  }

  private hasMatched(state: number): boolean {
    const { rows } = this.machine;
    return state < DEAD || rows[state + RULE] >= 0 || rows[state + BEFORE] >= 0;
  }

  /** Undefined if that depends on text to come. */
  private looksAhead(test: number, at: number): boolean | undefined {
    const { machine } = this;
    let state = machine.rowOf(machine.tables.lookarounds[test].starts[this.contextAt(at)]);
    let holds: boolean | undefined;
    const trail: number[] = [];
    while (holds === undefined && state !== DEAD && !this.hasMatched(state)) {
      const checkpoint = at >> CHECKPOINT_BITS;
      state = this.read(state, at, true);
      if (state === BLOCKED) return undefined;
      at = machine.after(this.text, at);
      if (at >> CHECKPOINT_BITS === checkpoint || state <= DEAD) continue;
      holds = this.outcomes.get(checkpoint)?.get(state);
      trail.push(checkpoint, state);
    }
    this.note(trail, (holds ??= state !== DEAD));
    return holds;
  }

  private looksBehind(test: number, at: number): boolean | undefined {
    const tracker = this.track(test, at + 1);
    return tracker.at > at ? tracker.holds[at] === 1 : undefined;
  }

  /** Runs a lookbehind up to `past`, or as far as the text allows. */
  private track(test: number, past: number): Tracker {
    const { machine, text } = this;
    const { rows } = machine;
    let tracker = this.trackers[test];
    if (tracker === undefined) {
      tracker = this.trackers[test] = {
        at: 0,
        states: new Int32Array(text.length + 2),
        holds: new Uint8Array(text.length + 1),
      };
      tracker.states[0] =
        this.past?.states[test] ?? machine.rowOf(machine.tables.lookarounds[test].starts[0]);
    }
    while (tracker.at < past) {
      const { at, states } = tracker;
      const next = this.read(states[at], at, true);
      if (next === BLOCKED) break;
      tracker.holds[at] = Number(rows[states[at] + RULE] >= 0 || next < DEAD || rows[next + BEFORE] >= 0);
      states[(tracker.at = machine.after(text, at))] = Math.max(next, DEAD);
    }
    return tracker;
  }

  private note(trail: readonly number[], outcome: boolean): void {
    const { outcomes } = this;
    for (let i = 0; i < trail.length; i += 2)
      outcomes.set(
        trail[i],
        (outcomes.get(trail[i]) ?? new Map<number, boolean>()).set(trail[i + 1], outcome),
      );
  }
}
