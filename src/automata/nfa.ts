import type { Word } from '../alphabet/word.js';
import { asInts } from '../support/checks.js';
import { type NfaDefinition, readDefinition } from './build/definition.js';
import { type ArcList, arcsFromRows, EPSILON, findChoice, type Rows, rowsFromArcs, seekArc } from './rows.js';
import {
  BaseAutomaton,
  checkStart,
  checkStates,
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
    const starts = Array.from(asInts(init.starts, 'starts').toSorted())
      .filter((start, i, all) => i === 0 || start !== all[i - 1])
      .map((start) => checkStart(start, stateCount));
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

  /** The lowest positive label among the states that `word` leads to; 0 if there is none. */
  classify(word: Word): number {
    let current = new Set(this.starts);
    this.follow(current, EPSILON, current);
    for (const symbol of this.alphabet.encode(word)) {
      if (symbol < 0) return 0;
      const next = new Set<number>();
      this.follow(current, symbol, next);
      this.follow(next, EPSILON, next);
      current = next;
    }
    let lowest = Infinity;
    for (const state of current) if (this.labels[state] > 0) lowest = Math.min(lowest, this.labels[state]);
    return lowest === Infinity ? 0 : lowest;
  }

  /** A copy of the automaton in the form that `fromArcs` takes. */
  toArcs(): NfaArcs {
    const starts = Int32Array.from(this.starts);
    return { ...this.states(), labels: new Int32Array(this.labels), ...arcsFromRows(this.storage), starts };
  }

  /** @internal */
  rows(): Rows {
    return this.storage;
  }

  /** Adds the targets of `from` on `symbol` to `into`. If the two are one set, that is its closure. */
  private follow(from: ReadonlySet<number>, symbol: number, into: Set<number>): void {
    const { offsets, symbols, targets } = this.storage;
    for (const state of from) {
      let arc = seekArc(this.storage, state, symbol);
      while (arc < offsets[state + 1] && symbols[arc] === symbol) into.add(targets[arc++]);
    }
  }
}
