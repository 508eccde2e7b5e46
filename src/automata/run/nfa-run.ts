// Runs an NFA on the set of its current states (K. Thompson, 1968), in O(m) a symbol at worst.
import type { Alphabet } from '../../alphabet/alphabet.js';
import { MALFORMED, SymbolReader } from '../../alphabet/symbol-reader.js';
import type { Labels } from '../labels.js';
import { EPSILON, type Rows, seekArc } from '../rows.js';
import { feed, type Run } from './feed.js';

/** What a run needs of an Nfa. */
interface Machine {
  readonly alphabet: Alphabet;
  readonly labels: Labels;
  readonly starts: readonly number[];
  readonly storage: Rows;
}

/** A set of states that is emptied in O(1), after P. Briggs and L. Torczon (1993). */
class StateSet {
  size = 0;
  readonly members: Int32Array;
  private readonly places: Int32Array;

  constructor(stateCount: number) {
    this.members = new Int32Array(stateCount);
    this.places = new Int32Array(stateCount);
  }

  has(state: number): boolean {
    return this.places[state] < this.size && this.members[this.places[state]] === state;
  }

  add(state: number): void {
    if (!this.has(state)) this.members[(this.places[state] = this.size++)] = state;
  }
}

/** Each NFA keeps its sets, so that a short word does not pay for all its states. A run calls no code of the user's. */
const setsOf = new WeakMap<Machine, StateSet[]>();

class NfaRun implements Run {
  private readonly machine: Machine;
  /** Whether it matters which label accepts. */
  private readonly wantsLabel: boolean;
  private current: StateSet;
  private spare: StateSet;
  private readonly probe: StateSet;

  constructor(machine: Machine, wantsLabel: boolean) {
    const sets = setsOf.get(machine) ?? [0, 1, 2].map(() => new StateSet(machine.labels.length));
    setsOf.set(machine, sets);
    [this.current, this.spare, this.probe] = sets;
    this.machine = machine;
    this.wantsLabel = wantsLabel;
    this.close(this.current, machine.starts);
  }

  get isStuck(): boolean {
    return this.current.size === 0;
  }

  /** The lowest positive label among the current states, or 0. */
  get label(): number {
    let lowest = Infinity;
    for (let i = 0; i < this.current.size; i++)
      lowest = Math.min(lowest, this.machine.labels[this.current.members[i]] || Infinity);
    return lowest === Infinity ? 0 : lowest;
  }

  advance(reader: SymbolReader, end: number): boolean {
    while (reader.at < end && !this.isStuck) {
      const symbol = reader.next();
      if (symbol === MALFORMED) return false;
      const { current, spare } = this;
      this.step(current, symbol, spare);
      this.current = spare;
      this.spare = current;
    }
    return true;
  }

  /** No state that can follow would give a better label; and if this one is positive, a state keeps it for good. */
  isSettled(budget: number): boolean {
    const { label, current, machine } = this;
    const counts = (state: number): boolean =>
      this.wantsLabel ? machine.labels[state] === label : machine.labels[state] > 0;
    if (label === 0) return this.reachesNoLabelBelow(Infinity, budget);
    if (!machine.alphabet.coversUnicode) return false;
    const candidates = current.members
      .subarray(0, current.size)
      .filter(counts)
      .subarray(0, 1 + budget / machine.alphabet.size);
    return (
      candidates.some((state) => this.returnsOnEverySymbol(state)) &&
      (!this.wantsLabel || label === 1 || this.reachesNoLabelBelow(label, budget))
    );
  }

  /** A sorted copy of the current states. */
  states(): Int32Array {
    return this.current.members.slice(0, this.current.size).sort();
  }

  /** Goes on from `states`, on a symbol or on -1 for one outside the alphabet. */
  resume(states: Int32Array, symbol: number): this {
    this.spare.size = 0;
    for (const state of states) this.spare.add(state);
    this.step(this.spare, symbol, this.current);
    return this;
  }

  private reachesNoLabelBelow(bound: number, budget: number): boolean {
    const { current, probe } = this;
    const { labels, storage } = this.machine;
    probe.size = 0;
    for (let i = 0; i < current.size; i++) probe.add(current.members[i]);
    for (let i = 0; i < probe.size; i++) {
      const state = probe.members[i];
      if (budget < 0 || (labels[state] > 0 && labels[state] < bound)) return false;
      for (let arc = storage.offsets[state]; arc < storage.offsets[state + 1]; arc++, budget--)
        probe.add(storage.targets[arc]);
    }
    return true;
  }

  private returnsOnEverySymbol(state: number): boolean {
    this.close(this.probe, [state]);
    for (let symbol = 0; symbol < this.machine.alphabet.size; symbol++) {
      this.step(this.probe, symbol, this.spare);
      if (!this.spare.has(state)) return false;
    }
    return true;
  }

  /** Makes `set` the `states`, with all that epsilon arcs lead to. */
  private close(set: StateSet, states: readonly number[]): void {
    set.size = 0;
    for (const state of states) set.add(state);
    this.follow(set, EPSILON, set);
  }

  private step(from: StateSet, symbol: number, into: StateSet): void {
    into.size = 0;
    if (symbol >= 0) this.follow(from, symbol, into);
    this.follow(into, EPSILON, into);
  }

  /** Adds the targets of `from` on `symbol` to `into`. If the two are one set, that is its closure. */
  private follow(from: StateSet, symbol: number, into: StateSet): void {
    const { storage } = this.machine;
    const { offsets, symbols, targets } = storage;
    for (let i = 0; i < from.size; i++) {
      const state = from.members[i];
      let arc = symbol === EPSILON ? offsets[state] : seekArc(storage, state, symbol);
      while (arc < offsets[state + 1] && symbols[arc] === symbol) into.add(targets[arc++]);
    }
  }
}

/** The label of the word. Without `wantsLabel`, it may be another positive one. */
export function runNfa(machine: Machine, reader: SymbolReader, wantsLabel: boolean): number {
  const run = new NfaRun(machine, wantsLabel);
  feed(run, reader);
  return run.label;
}

/** The subset construction, one step at a time and without memory. */
export function setStepsOf(machine: Machine): {
  readonly start: Int32Array;
  readonly step: (states: Int32Array, symbol: number) => Int32Array;
} {
  const run = new NfaRun(machine, false);
  return { start: run.states(), step: (states, symbol) => run.resume(states, symbol).states() };
}
