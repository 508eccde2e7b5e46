// Matches carefully, one character at a time: with backing up, with lookarounds, and on text that may be unfinished.
//
// A match that backs up, or a lookahead, reads text that will be read again. So each notes at checkpoints what came of its
// threads, and a later run stops where it knows the outcome. A lookbehind runs forwards, once, as far as it has been asked,
// because a stream no longer has the text behind it. All that makes the time linear in the text.
import {
  CHECKPOINT_BITS,
  Checkpoints,
  type HeapMeter,
  Visits,
} from '../../match/automata/search/checkpoints.js';
import {
  ASKS,
  BEFORE,
  DEAD,
  ENDS,
  FLAGS,
  MATCHED,
  matchedBefore,
  MATCHES,
  NONE,
  RULE,
  ASSERTION,
} from '../../match/automata/dfa/rows.js';
import {
  characterAfter,
  characterBefore,
  EDGE,
  isAstral,
  isMidPair,
  isSurrogate,
} from '../../support/utf16.js';
import type { Held, Lookaround, Machine, Suffix } from './machine.js';
import type { Past } from './types.js';

/** What `match` gives if more text must come before the token is known, and if no rule matches. */
export const [OPEN, UNMATCHED] = [-1, -2];
/** What `read` gives in the first case. It is neither a state nor the complement of a rule. */
const BLOCKED = -(2 ** 30);
const REPLACEMENT_CHARACTER = 0xfffd;

/** How far a lookbehind has run. */
interface Cursor {
  at: number;
  state: Held;
  /** By place before `at`, whether it holds. It is null in a cursor that only serves to save the state. */
  holds: Uint8Array | null;
}

/** What has been learnt of one text. */
class Notes {
  /** The threads that come to nothing; and those of lookaheads that come to match. */
  readonly deadEnds: Checkpoints;
  readonly successes: Checkpoints;
  /** By assertion. */
  readonly asking: (Cursor | undefined)[] = [];
  readonly saving: (Cursor | undefined)[] = [];

  constructor(meter: HeapMeter) {
    this.deadEnds = new Checkpoints(meter);
    this.successes = new Checkpoints(meter);
  }
}

const widthOf = (character: number): number => (isAstral(character) ? 2 : 1);

export class Matcher {
  text = '';
  /** Whether no text follows. */
  isFinal = true;
  /** Where the last match ended. */
  end = 0;
  /** Runs have been noted up to here, so a token that begins earlier should be matched carefully. */
  horizon = 0;
  /** After OPEN, the state that ran out of text, and whether it is a lookaround's. */
  private open: { state: Held; readonly isLookaround: boolean } | null = null;
  private past: Past | undefined;
  private notes: Notes | null = null;
  private readonly machine: Machine;

  constructor(machine: Machine) {
    this.machine = machine;
  }

  load(text: string, isFinal: boolean, past: Past | undefined): void {
    this.text = text;
    this.isFinal = isFinal;
    this.past = past;
    this.end = this.horizon = 0;
    this.open = this.notes = null;
  }

  /** The character before `at`, if the machine cares; or else EDGE. */
  previousAt(at: number): number {
    const { machine } = this;
    if (!machine.hasContexts) return EDGE;
    return at === 0
      ? (this.past?.previous ?? EDGE)
      : this.wellFormed(characterBefore(this.text, at, machine.readsUnits));
  }

  /** The rule of the token at `start`, which then ends at `end`. */
  match(mode: number, start: number): number {
    const { machine } = this;
    let state = machine.start(machine.modes[mode], this.previousAt(start));
    let rule = machine.rows[state + RULE] === NONE ? UNMATCHED : machine.rows[state + RULE];
    let at = start;
    let end = start;
    /** The checkpoints since the last match. */
    let visits: Visits | null = null;
    while (state > DEAD && (machine.rows[state + FLAGS] & ENDS) === 0) {
      const from = at;
      const character = this.characterAt(this.text, from);
      state = this.read(state, character, from, false);
      if (state === BLOCKED) return OPEN;
      at += widthOf(character);
      const isHere = state > DEAD && machine.rows[state + RULE] !== NONE;
      const found = state < DEAD ? ~state : machine.rows[state + (isHere ? RULE : BEFORE)];
      if (found !== NONE) {
        rule = found;
        end = isHere ? at : from;
        visits = null;
      }
      if (state <= DEAD || isHere || at >> CHECKPOINT_BITS === from >> CHECKPOINT_BITS) continue;
      const { threads } = machine.hold(state);
      if (threads.length === 0 || this.notes?.deadEnds.hasAll(from >> CHECKPOINT_BITS, threads) === true)
        break;
      (visits ??= new Visits(from >> CHECKPOINT_BITS, machine.newMeter())).push(threads);
    }
    if (visits !== null) {
      const { deadEnds } = this.ownNotes();
      this.horizon = Math.max(this.horizon, at);
      deadEnds.addVisits(visits);
      deadEnds.forgetUpTo(start);
    }
    this.end = end;
    return rule;
  }

  /** Whether the run that was OPEN is sure to be open still when `text` has come too. */
  staysOpen(text: string): boolean {
    const { machine, open } = this;
    if (open === null) return false;
    const news = ASKS | ENDS | (open.isLookaround ? MATCHES | MATCHED : 0);
    let state = machine.resume(open.state);
    this.open = null;
    for (let at = 0; at < text.length;) {
      const character = this.characterAt(text, at);
      state = machine.read(state, character);
      if (state <= DEAD || (machine.rows[state + FLAGS] & news) !== 0) return false;
      at += widthOf(character);
    }
    open.state = machine.hold(state);
    this.open = open;
    return true;
  }

  /** How much of the text up to `at` can be dropped. A lookahead inside a lookbehind may still need some of it. */
  settledUpTo(at: number): number {
    const { open } = this;
    this.machine.lookarounds.forEach((lookaround, assertionId) => {
      if (lookaround?.ahead === false) at = Math.min(at, this.cursorAt(assertionId, at).at);
    });
    this.open = open;
    return at;
  }

  /** What assertions know at a place that is settled, if they need anything. */
  pastAt(at: number): Past | undefined {
    const { lookarounds, hasContexts } = this.machine;
    if (!hasContexts && lookarounds.length === 0) return undefined;
    const threads = Array.from(lookarounds, (lookaround, assertionId) =>
      lookaround?.ahead === false ? this.cursorAt(assertionId, at).state.threads : [],
    );
    return { previous: this.previousAt(at), threads };
  }

  private ownNotes(): Notes {
    return (this.notes ??= new Notes(this.machine.newMeter()));
  }

  /** A lone surrogate reads as U+FFFD, unless the machine reads code units. */
  private wellFormed(character: number): number {
    return isSurrogate(character) && !this.machine.readsUnits ? REPLACEMENT_CHARACTER : character;
  }

  private characterAt(text: string, at: number): number {
    return this.wellFormed(characterAfter(text, at, this.machine.readsUnits));
  }

  /** What follows `state` on the character at `at`, with any assertions answered. */
  private read(state: number, character: number, at: number, isLookaround: boolean): number {
    const { machine } = this;
    if (character === EDGE && !this.isFinal) {
      this.open = { state: machine.hold(state), isLookaround };
      return BLOCKED;
    }
    let target = machine.read(state, character);
    while (target > DEAD && machine.rows[target + ASSERTION] !== NONE) {
      const assertionId = machine.rows[target + ASSERTION];
      const { ahead, suffix } = machine.lookarounds[assertionId] as Lookaround<unknown>;
      let holds = suffix && this.endsWith(suffix, at);
      if (holds === undefined) {
        const held = machine.hold(target);
        holds = ahead ? this.looksAhead(assertionId, at) : this.looksBehind(assertionId, at);
        if (holds === undefined) return BLOCKED;
        target = machine.resume(held);
      }
      target = machine.answer(target, holds);
    }
    return target;
  }

  /** Undefined if that depends on text to come. */
  private looksAhead(assertionId: number, at: number): boolean | undefined {
    const { machine } = this;
    let state = machine.start(machine.lookarounds[assertionId]?.startStates, this.previousAt(at));
    let holds = (machine.rows[state + FLAGS] & MATCHES) !== 0;
    let visits: Visits | null = null;
    while (!holds && (machine.rows[state + FLAGS] & ENDS) === 0) {
      const character = this.characterAt(this.text, at);
      const checkpoint = at >> CHECKPOINT_BITS;
      state = this.read(state, character, at, true);
      if (state === BLOCKED) return undefined;
      holds = state < DEAD || (machine.rows[state + FLAGS] & (MATCHES | MATCHED)) !== 0;
      at += widthOf(character);
      if (holds || at >> CHECKPOINT_BITS === checkpoint) continue;
      const { threads } = machine.hold(state);
      if (this.notes?.deadEnds.hasAll(checkpoint, threads) === true) break;
      holds = this.notes?.successes.hasAny(checkpoint, threads) === true;
      if (!holds) (visits ??= new Visits(checkpoint, machine.newMeter())).push(threads);
    }
    // A run that passes one checkpoint is too short to be worth a note.
    if (visits === null || visits.lists.length === 1) return holds;
    if (holds) this.noteSuccesses(visits, at);
    else this.ownNotes().deadEnds.addVisits(visits);
    return holds;
  }

  /**
   * A lookahead has passed `visits` and come to hold by `end`. This notes at each checkpoint one thread that got it there, last
   * first. A list of threads would not do, for a text can have as many different lists as it has places.
   */
  private noteSuccesses({ first, lists }: Visits, end: number): void {
    const { successes } = this.ownNotes();
    for (let index = lists.length - 1; index >= 0; index--) {
      const threads = lists[index];
      const winner =
        threads.length === 1
          ? threads[0]
          : threads.find((thread) => this.succeeds(thread, first + index, end));
      if (winner !== undefined) successes.add(first + index, [winner]);
    }
  }

  /** Whether a thread at `checkpoint` comes to match by `end`, or else leads to a known success at the next checkpoint. */
  private succeeds(thread: number, checkpoint: number, end: number): boolean {
    const { machine, text } = this;
    let at = (checkpoint + 1) << CHECKPOINT_BITS;
    if (!machine.readsUnits && isMidPair(text, at)) at++;
    let state = machine.enter([thread], this.previousAt(at));
    while (
      at < end &&
      at >> CHECKPOINT_BITS === checkpoint + 1 &&
      (machine.rows[state + FLAGS] & ENDS) === 0
    ) {
      const character = this.characterAt(text, at);
      state = this.read(state, character, at, true);
      if (state === BLOCKED) return false;
      if (state < DEAD || (machine.rows[state + FLAGS] & (MATCHES | MATCHED)) !== 0) return true;
      at += widthOf(character);
    }
    const hasArrived = at >> CHECKPOINT_BITS > checkpoint + 1;
    return hasArrived && this.ownNotes().successes.hasAny(checkpoint + 1, machine.hold(state).threads);
  }

  /** Whether a lookbehind holds, if its last characters are at hand and are enough to tell. */
  private endsWith({ sets, isWhole }: Suffix, at: number): boolean | undefined {
    for (let index = 0; index < sets.length; index++) {
      if (index === at) return this.past === undefined ? false : undefined;
      const unit = this.text.charCodeAt(at - 1 - index);
      if (isSurrogate(unit)) return undefined;
      if (!sets[index].has(unit)) return false;
    }
    return isWhole || undefined;
  }

  private looksBehind(assertionId: number, at: number): boolean | undefined {
    const cursor = (this.ownNotes().asking[assertionId] ??= this.newCursor(assertionId, new Uint8Array(0)));
    if (cursor.at <= at) this.advance(cursor, at + 1);
    return cursor.at > at ? cursor.holds?.[at] === 1 : undefined;
  }

  /** A cursor that has run up to `at`, or as far as the text allows. */
  private cursorAt(assertionId: number, at: number): Cursor {
    const { saving } = this.ownNotes();
    const last = saving[assertionId];
    const cursor = (saving[assertionId] =
      last !== undefined && last.at <= at ? last : this.newCursor(assertionId, null));
    this.advance(cursor, at);
    return cursor;
  }

  private newCursor(assertionId: number, holds: Cursor['holds']): Cursor {
    const { machine, past } = this;
    const state =
      past === undefined
        ? machine.start(machine.lookarounds[assertionId]?.startStates, EDGE)
        : machine.enter(past.threads[assertionId], past.previous);
    return { at: 0, state: machine.hold(state), holds };
  }

  private advance(cursor: Cursor, to: number): void {
    const { machine, text } = this;
    if (cursor.holds !== null && cursor.holds.length < to) {
      const longer = new Uint8Array(Math.min(4 * to + 64, text.length + 1));
      longer.set(cursor.holds);
      cursor.holds = longer;
    }
    for (let state = machine.resume(cursor.state); cursor.at < to; cursor.state = machine.hold(state)) {
      const character = this.characterAt(text, cursor.at);
      const matchesHere = machine.rows[state + RULE] !== NONE;
      const target = this.read(state, character, cursor.at, true);
      if (target === BLOCKED) return;
      if (cursor.holds !== null)
        cursor.holds[cursor.at] = Number(matchesHere || matchedBefore(machine.rows, target));
      cursor.at += widthOf(character);
      if (character === EDGE) return;
      state = Math.max(target, DEAD);
    }
  }
}
