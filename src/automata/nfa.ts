import { SymbolReader } from '../alphabet/symbol-reader.js';
import type { Word } from '../alphabet/word.js';
import { asInts } from '../support/checks.js';
import { type NfaDefinition, readDefinition } from './build/definition.js';
import { type ArcList, arcsFromRows, findChoice, rowsFromArcs } from './arc-list.js';
import { EPSILON, type Rows } from './rows.js';
import { runNfa } from './run/nfa-run.js';
import {
  BaseAutomaton,
  checkStart,
  checkStates,
  startList,
  type States,
  type StatesCopy,
  type StatesInit,
} from './states.js';

/** What `Nfa.fromArcs` takes. The arcs may come in any order, and symbol -1 is epsilon. */
export interface NfaArcsInit extends StatesInit, ArcList {
  readonly starts: ArrayLike<number>;
}

/** What `toArcs` gives: the arcs are sorted by source, symbol and target. */
export interface NfaArcs extends StatesCopy, ArcList<Int32Array> {
  readonly starts: Int32Array;
}

/** An immutable nondeterministic finite automaton, with epsilon arcs and any number of start states. */
export class Nfa extends BaseAutomaton {
  /** The start states, in ascending order. */
  readonly starts: readonly number[];
  /** @internal */
  readonly storage: Rows;

  private constructor(states: States, starts: readonly number[], storage: Rows) {
    super(states, storage.targets.length);
    this.starts = Object.freeze(starts);
    this.storage = storage;
  }

  /** @internal Trusts its arguments and keeps their arrays. */
  static adopt(states: States, starts: readonly number[], storage: Rows): Nfa {
    return new Nfa(states, starts, storage);
  }

  /** Builds an NFA from a list of arcs. The arrays are checked and copied; a repeated arc counts once. */
  static fromArcs(init: NfaArcsInit): Nfa {
    const states = checkStates(init);
    const stateCount = states.labels.length;
    const starts = startList(
      asInts(init.starts, 'starts')
        .toSorted()
        .filter((start, i, all) => start !== all[i - 1]),
    );
    for (const start of starts) checkStart(start, stateCount);
    return new Nfa(states, starts, rowsFromArcs(init, stateCount, states.alphabet.size, EPSILON).rows);
  }

  /** Builds an NFA from named states. The start and each target may be a list, and `''` is epsilon. */
  static from(definition: NfaDefinition): Nfa {
    return Nfa.fromArcs(readDefinition(definition, false));
  }

  /** Whether there is one start state, no epsilon arc, and never a choice of arcs. */
  get isDeterministic(): boolean {
    return this.starts.length === 1 && !this.storage.symbols.includes(EPSILON) && !findChoice(this.storage);
  }

  /** The lowest positive label among the states that `word` leads to; 0 if there is none. Bytes are read as UTF-8. */
  classify(word: Word | Uint8Array): number {
    return runNfa(this, new SymbolReader(this.alphabet, word), true);
  }

  /** Whether `word` gets a positive label. Bytes are read as UTF-8. */
  accepts(word: Word | Uint8Array): boolean {
    return runNfa(this, new SymbolReader(this.alphabet, word), false) > 0;
  }

  /** A copy of the automaton in the form that `fromArcs` takes. */
  toArcs(): NfaArcs {
    const starts = Int32Array.from(this.starts);
    return { ...this.copyStates(), ...arcsFromRows(this.storage), starts };
  }

  /** @internal */
  rows(): Rows {
    return this.storage;
  }
}
