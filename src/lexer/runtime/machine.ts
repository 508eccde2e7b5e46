// What a lexer runs on. A compiled lexer has a lazy DFA, and an emitted one has whole tables. src/match/automata/dfa/rows.ts has the layout.
import type { HeapMeter } from '../../match/automata/search/checkpoints.js';

/** A state, in a form that stays good whatever the machine does. In whole tables, it is its own one thread. */
export interface Held {
  readonly threads: readonly number[];
}

/** The characters with which every match of a lookbehind ends, last first; and whether they are all that it asks. */
export interface Suffix {
  readonly sets: readonly { has(character: number): boolean }[];
  readonly isWhole: boolean;
}

/** A lookahead starts at the place at hand, and holds if it finds any match. A lookbehind starts with the text, and holds where it has a match. */
export interface Lookaround<StartStates> {
  readonly ahead: boolean;
  readonly startStates: StartStates;
  readonly suffix?: Suffix | undefined;
}

/** Any call that returns a state may replace `rows` and `columns`, and spoil all the states that are not held. */
export interface Machine<StartStates = unknown> {
  readonly rows: Int32Array;
  /** By UTF-16 code unit, its place in a row, as far as it goes. */
  readonly columns: Uint8Array | Int32Array;
  /** Whether a character is one code unit, and not a code point. */
  readonly readsUnits: boolean;
  /** Whether it matters which character comes before a run. */
  readonly hasContexts: boolean;
  readonly modes: readonly StartStates[];
  /** By assertion. */
  readonly lookarounds: readonly (Lookaround<StartStates> | undefined)[];
  /** The state in which a run begins, after the character `previous` or after EDGE. */
  start(startStates: StartStates, previous: number): number;
  /** Likewise, from the threads of a held state. */
  enter(threads: readonly number[], previous: number): number;
  hasThread(thread: unknown): boolean;
  /** What the row of `state` holds for a character or for EDGE; and for the answer to its assertion. */
  read(state: number, character: number): number;
  answer(state: number, holds: boolean): number;
  hold(state: number): Held;
  resume(held: Held): number;
  /** Something to count the notes on a text with. */
  newMeter(): HeapMeter;
}
