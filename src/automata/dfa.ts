import { SymbolReader } from '../alphabet/symbol-reader.js';
import type { Word } from '../alphabet/word.js';
import { copyInts, firstOutside, isIndex, lengthOf } from '../support/checks.js';
import { invalidArgument, invalidAutomaton, show } from '../support/errors.js';
import { checkLimit } from '../support/limits.js';
import { type DfaDefinition, readDefinition } from './build/definition.js';
import { type Exploration, explore } from './build/explore.js';
import { trieOf } from './build/trie.js';
import { type ArcList, arcsFromRows, rowsFromArcs } from './arc-list.js';
import { asRows, asTable, type Rows, type Table, tableFromRows, tableIsSmaller, targetOf } from './rows.js';
import { ACCEPTANCE, LABEL, runDfa, STATE } from './run/dfa-run.js';
import {
  BaseAutomaton,
  checkStart,
  checkStates,
  type States,
  type StatesCopy,
  type StatesInit,
} from './states.js';

/** What `Dfa.fromTable` takes. */
export interface DfaTableInit extends StatesInit {
  /** `transitions[state * alphabet.size + symbol]` is the target, or -1 for no arc. */
  readonly transitions: ArrayLike<number>;
  /** The default is 0. */
  readonly start?: number | undefined;
}

/** What `Dfa.fromArcs` takes. The arcs may come in any order. */
export interface DfaArcsInit extends StatesInit, ArcList {
  /** The default is 0. */
  readonly start?: number | undefined;
}

/** What `toTable` gives. */
export interface DfaTable extends StatesCopy {
  readonly transitions: Int32Array;
  readonly start: number;
}

/** What `toArcs` gives: the arcs are sorted by source, then symbol. */
export interface DfaArcs extends StatesCopy, ArcList<Int32Array> {
  readonly start: number;
}

/** An immutable deterministic finite automaton. A missing arc rejects. */
export class Dfa extends BaseAutomaton {
  /** The start state. */
  readonly start: number;
  /** @internal Whichever form is smaller. */
  readonly storage: Table | Rows;

  private constructor(states: States, start: number, storage: Table | Rows, arcCount: number) {
    super(states, arcCount);
    this.start = start;
    this.storage = storage;
  }

  /** @internal Trusts its arguments and keeps their arrays. A table needs its number of arcs. */
  static adopt(states: States, start: number, storage: Table | Rows, arcCount = storage.targets.length): Dfa {
    const [stateCount, symbolCount] = [states.labels.length, states.alphabet.size];
    const dense = tableIsSmaller(stateCount, symbolCount, arcCount);
    if (storage.offsets === null) {
      if (!dense) storage = asRows(storage, stateCount, arcCount);
    } else if (dense) {
      storage = asTable(
        arcCount === stateCount * symbolCount ? storage.targets : tableFromRows(storage, symbolCount),
      );
    }
    return new Dfa(states, start, storage, arcCount);
  }

  /** Builds a DFA from a transition table. The arrays are checked and copied. */
  static fromTable(init: DfaTableInit): Dfa {
    const states = checkStates(init);
    const [stateCount, symbolCount] = [states.labels.length, states.alphabet.size];
    const start = startOf(init, stateCount);
    const length = lengthOf(init.transitions, 'transitions');
    if (length !== stateCount * symbolCount) {
      throw invalidAutomaton(
        `transitions has ${length} entries, but ${stateCount} states (the length of labels) ` +
          `and ${symbolCount} symbols need ${stateCount * symbolCount}`,
      );
    }
    checkLimit('arcs', length);
    const table = copyInts(init.transitions, 'transitions');
    return Dfa.adopt(states, start, asTable(table), checkTable(table, stateCount, states));
  }

  /** Builds a DFA from a list of arcs. The arrays are checked and copied; a repeated arc counts once. */
  static fromArcs(init: DfaArcsInit): Dfa {
    const states = checkStates(init);
    const start = startOf(init, states.labels.length);
    const { rows, choice } = rowsFromArcs(init, states.labels.length, states.alphabet.size, 0);
    if (choice === null) return Dfa.adopt(states, start, rows);
    const name = (state: number): string => show(states.stateNames?.[state] ?? state);
    const { state, arc } = choice;
    throw invalidAutomaton(
      `state ${name(state)} has two targets on symbol ${show(states.alphabet.nameOf(rows.symbols[arc]))}: ` +
        `${name(rows.targets[arc])} and ${name(rows.targets[arc + 1])}; use an Nfa for that`,
    );
  }

  /** Builds a DFA from named states, as a textbook writes it. */
  static from(definition: DfaDefinition): Dfa {
    const { starts, ...arcs } = readDefinition(definition, true);
    return Dfa.fromArcs({ ...arcs, start: starts[0] });
  }

  /** The trie that accepts exactly `words`, over their symbols in code-point order. */
  static fromWords(words: Iterable<Word>): Dfa {
    return Dfa.fromArcs(trieOf(words));
  }

  /** The DFA of the states that a step function reaches, numbered breadth first. */
  static explore<State>(exploration: Exploration<State>): Dfa {
    return Dfa.fromArcs(explore(exploration));
  }

  /** Whether every state has an arc on every symbol. */
  get isComplete(): boolean {
    return this.arcCount === this.stateCount * this.alphabet.size;
  }

  /** The target of the arc from `state` on the symbol with this index; -1 if there is none. */
  step(state: number, symbol: number): number {
    this.checkState(state);
    if (symbol === -1) return -1; // What `alphabet.indexOf` gives for a symbol outside the alphabet.
    const { storage, alphabet } = this;
    if (!isIndex(symbol, alphabet.size)) {
      throw invalidArgument(
        `step takes a symbol index below ${alphabet.size}, not ${show(symbol)}; alphabet.indexOf finds one`,
      );
    }
    return targetOf(storage, alphabet.size, state, symbol);
  }

  /** The state that `word` leads to, from the start or from `state`; -1 if an arc is missing. Bytes are read as UTF-8. */
  run(word: Word | Uint8Array, state: number = this.start): number {
    this.checkState(state);
    return runDfa(this, new SymbolReader(this.alphabet, word), state, STATE);
  }

  /** The label of the state that `word` leads to; 0 if an arc is missing. Bytes are read as UTF-8. */
  classify(word: Word | Uint8Array): number {
    return runDfa(this, new SymbolReader(this.alphabet, word), this.start, LABEL);
  }

  /** Whether `word` gets a positive label. Bytes are read as UTF-8. */
  accepts(word: Word | Uint8Array): boolean {
    return runDfa(this, new SymbolReader(this.alphabet, word), this.start, ACCEPTANCE) > 0;
  }

  /** A copy of the automaton in the form that `fromTable` takes. */
  toTable(): DfaTable {
    const { storage, start } = this;
    const transitions =
      storage.offsets === null
        ? storage.targets.slice()
        : tableFromRows(storage, this.alphabet.size, (length) => new Int32Array(length));
    return { ...this.copyStates(), transitions, start };
  }

  /** A copy of the automaton in the form that `fromArcs` takes. */
  toArcs(): DfaArcs {
    return {
      ...this.copyStates(),
      ...arcsFromRows(this.rows()),
      start: this.start,
    };
  }

  /** @internal */
  rows(): Rows {
    return asRows(this.storage, this.stateCount, this.arcCount);
  }
}

function startOf(init: { readonly start?: number | undefined }, stateCount: number): number {
  if (init.start !== undefined) return checkStart(init.start, stateCount);
  if ('starts' in init) throw invalidAutomaton('a Dfa takes one start, not starts; use an Nfa for those');
  return checkStart(0, stateCount);
}

/** Checks the targets of a table and counts its arcs. */
function checkTable(table: Int32Array, stateCount: number, { alphabet }: States): number {
  if (firstOutside(table, 0, stateCount) < 0) return table.length;
  const cell = firstOutside(table, -1, stateCount);
  if (cell >= 0) {
    throw invalidAutomaton(
      `transitions[${cell}] (state ${Math.floor(cell / alphabet.size)}, symbol ` +
        `${show(alphabet.nameOf(cell % alphabet.size))}) is ${table[cell]}, ` +
        `but a target is a state from 0 to ${stateCount - 1}, or -1 for no arc`,
    );
  }
  let arcCount = table.length;
  for (let index = 0; index < table.length; index++) arcCount += table[index] >> 31;
  return arcCount;
}
