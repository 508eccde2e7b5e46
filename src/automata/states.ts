// What a Dfa and an Nfa share: an alphabet, and states with labels and names.
import { Alphabet, type AlphabetLike } from '../alphabet/alphabet.js';
import type { Word } from '../alphabet/word.js';
import { checkChoice, checkObject, isIndex } from '../support/checks.js';
import { invalidArgument, invalidAutomaton, show } from '../support/errors.js';
import { checkItems } from '../support/heap.js';
import { copyLabels, type Labels } from './labels.js';
import type { Rows } from './rows.js';

/**
 * What an automaton models, which tells file writers their convention. The labels of a Moore machine
 * are its outputs. The symbols of a Mealy machine are `input/output` pairs.
 */
export type MachineKind = 'acceptor' | 'moore' | 'mealy';

/** The optional names that travel with an automaton. */
export interface Naming {
  /** One name for each state. */
  readonly stateNames?: readonly string[];
  /** Names of positive labels, such as `{ 1: 'number', 2: 'keyword' }`. No two may be the same. */
  readonly labelNames?: Readonly<Record<number, string>>;
  /** The default is `'acceptor'`. */
  readonly kind?: MachineKind;
}

/** Its properties may also be given as undefined. */
export type Unset<Shape> = { [Key in keyof Shape]?: Shape[Key] | undefined };

/** The part of a constructor's argument that does not concern arcs. */
export interface StatesInit extends Unset<Naming> {
  readonly alphabet: AlphabetLike;
  /** One for each state: 0 rejects, and any positive integer accepts. */
  readonly labels: ArrayLike<number>;
}

/** What an automaton gives out of its states: a `StatesInit` with a copy of the labels. */
export interface StatesCopy extends Naming {
  readonly alphabet: Alphabet;
  readonly labels: Int32Array;
}

/** A `StatesInit` that has been checked and copied. */
export interface States extends Unset<Omit<Naming, 'stateNames'>> {
  /** A million strings cost more than the arcs that they name, so a function may make them when first asked. */
  readonly stateNames?: readonly string[] | (() => readonly string[]) | undefined;
  readonly alphabet: Alphabet;
  readonly labels: Labels;
}

export function checkStates(init: StatesInit): States & Unset<Naming> {
  checkObject(init, 'the description of an automaton');
  const alphabet = Alphabet.from(init.alphabet);
  const labels = copyLabels(init.labels);
  const { stateNames, labelNames, kind } = init;
  if (kind !== undefined) checkChoice(kind, ['acceptor', 'moore', 'mealy'], 'kind');
  return {
    alphabet,
    labels,
    stateNames: stateNames === undefined ? undefined : checkStateNames(stateNames, labels.length),
    labelNames: labelNames === undefined ? undefined : checkLabelNames(labelNames, labels),
    kind,
  };
}

function checkStateNames(names: unknown, stateCount: number): string[] {
  if (!Array.isArray(names) || names.length !== stateCount) {
    throw invalidAutomaton(`stateNames must be an array with one name for each of the ${stateCount} states`);
  }
  return Array.from(names, (name: unknown, state) => {
    if (typeof name === 'string') return name;
    throw invalidAutomaton(`the name of state ${state} is ${show(name)}, not a string`);
  });
}

function checkLabelNames(names: Readonly<Record<number, string>>, labels: Labels): Record<number, string> {
  checkObject(names, 'labelNames');
  const owners = new Map<string, number>();
  const claim = (name: string, label: number): void => {
    const owner = owners.get(name);
    if (owner !== undefined) throw invalidAutomaton(`labels ${owner} and ${label} both go by ${show(name)}`);
    owners.set(name, label);
  };
  for (const [key, name] of Object.entries(names)) {
    if (!/^[1-9]\d*$/.test(key) || +key >= 2 ** 31 || typeof name !== 'string') {
      throw invalidAutomaton(`labelNames maps positive labels to strings, not ${show(key)} to ${show(name)}`);
    }
    claim(name, +key);
  }
  // Only a name that is a number can clash with a label that has none.
  const numbers = new Set(
    [...owners.keys()].filter((name) => /^[1-9]\d*$/.test(name) && !(name in names)).map(Number),
  );
  if (numbers.size > 0) labels.forEach((label) => numbers.has(label) && claim(String(label), label));
  return { ...names };
}

export function checkStart(start: unknown, stateCount: number): number {
  if (isIndex(start, stateCount)) return start;
  const range =
    stateCount === 0 ? 'labels is empty, so there is no state' : `the states are 0 to ${stateCount - 1}`;
  throw invalidAutomaton(`the start is ${show(start)}, but ${range}`);
}

/** The members that `Dfa` and `Nfa` have in common. */
export abstract class BaseAutomaton {
  /** The symbols that arcs carry. */
  readonly alphabet: Alphabet;
  /** The states are 0 to `stateCount - 1`. */
  readonly stateCount: number;
  /** The number of arcs that exist. */
  readonly arcCount: number;
  /** What the automaton models. */
  readonly kind: MachineKind;
  /** The name of each state, if states have names. */
  declare readonly stateNames: readonly string[] | undefined;
  readonly #givenNames: States['stateNames'];
  /** The names of labels, if any has one. */
  readonly labelNames: Readonly<Record<number, string>> | undefined;
  /** @internal Shared between automata, so never written to. */
  readonly labels: Labels;

  /** @internal */
  protected constructor(states: States, arcCount: number) {
    this.alphabet = states.alphabet;
    this.stateCount = states.labels.length;
    this.arcCount = arcCount;
    this.kind = states.kind ?? 'acceptor';
    const names = (this.#givenNames = states.stateNames);
    if (typeof names !== 'function') this.stateNames = Object.freeze(names);
    else Object.defineProperty(this, 'stateNames', { get: () => Object.freeze(names()), enumerable: true });
    this.labelNames = Object.freeze(states.labelNames);
    this.labels = states.labels;
  }

  /** The label of `state`: 0 if it rejects. */
  labelOf(state: number): number {
    this.checkState(state);
    return this.labels[state];
  }

  /** The name of `state`, or its number as text if states have no names. */
  nameOf(state: number): string {
    this.checkState(state);
    return this.stateNames?.[state] ?? String(state);
  }

  /** The name of `label`, or its number as text. Two automata match their labels by this. */
  labelNameOf(label: number): string {
    return this.labelNames?.[label] ?? String(label);
  }

  /** The label that the automaton gives `word`: 0 if it rejects. */
  abstract classify(word: Word | Uint8Array): number;

  /** Whether `word` gets a positive label. */
  abstract accepts(word: Word | Uint8Array): boolean;

  /** @internal The arcs as sorted rows, never to be written to. A dense DFA builds them on each call. */
  abstract rows(): Rows;

  /** @internal */
  checkState(state: number): void {
    if (isIndex(state, this.stateCount)) return;
    throw invalidArgument(`there is no state ${show(state)}; the states are 0 to ${this.stateCount - 1}`);
  }

  /** @internal Everything but the arcs, to build a related automaton from. The labels are shared. */
  states(): States {
    const { alphabet, labels, labelNames, kind } = this;
    return { alphabet, labels, stateNames: this.#givenNames, labelNames, kind };
  }

  /** @internal The names that it has. */
  naming(): Naming {
    const { stateNames, labelNames, kind } = this;
    return {
      ...(stateNames && { stateNames }),
      ...(labelNames && { labelNames }),
      ...(kind !== 'acceptor' && { kind }),
    };
  }

  /** @internal */
  protected copyStates(): StatesCopy {
    return { alphabet: this.alphabet, labels: new Int32Array(this.labels), ...this.naming() };
  }
}

/** The starts of an NFA, as the array that it shows. */
export function startList(starts: Int32Array): number[] {
  checkItems(starts.length, 16, 'the starts');
  return Array.from({ length: starts.length }, (_, index) => starts[index]);
}
