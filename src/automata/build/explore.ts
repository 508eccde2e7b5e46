import { Alphabet, type AlphabetLike } from '../../alphabet/alphabet.js';
import { checkFunction, checkOptions, checkPositive, isIndex } from '../../support/checks.js';
import { invalidAutomaton, overLimit, show, showCount } from '../../support/errors.js';
import { checkItems, heapMeter } from '../../support/heap.js';
import { IntList } from '../../support/int-list.js';
import { checkLimit } from '../../support/limits.js';
import type { ArcList } from '../arc-list.js';
import type { StatesInit } from '../states.js';

/** What `Dfa.explore` takes. States are any values but null and undefined. */
export interface Exploration<State> {
  readonly alphabet: AlphabetLike;
  readonly start: State;
  /** The next state, or null or undefined for no arc. `symbol` is an index, and `name` is its name. */
  readonly step: (state: State, symbol: number, name: string) => State | null | undefined;
  /** The label of a state. `true` is 1 and `false` is 0. */
  readonly label: (state: State) => number | boolean;
  /** What identifies a state. The default is the state itself, or the JSON of an array or plain object. */
  readonly key?: ((state: State) => string | number | bigint) | undefined;
  /** The search ends in a LIMIT error past this many states. The default is 16,777,216. */
  readonly maxStates?: number | undefined;
}

const MAP_CAPACITY = 2 ** 23; // A Map holds at most 2²⁴ entries.

/** About what a state takes of the heap in a list and a Map, besides its own content. */
const BYTES_PER_STATE = 100;

/** A Map with no limit on its size. */
class Numbering {
  private readonly maps = [new Map<unknown, number>()];

  get(key: unknown): number | undefined {
    for (const map of this.maps) {
      const number = map.get(key);
      if (number !== undefined) return number;
    }
    return undefined;
  }

  add(key: unknown, number: number): void {
    if (this.maps[0].size === MAP_CAPACITY) this.maps.unshift(new Map());
    this.maps[0].set(key, number);
  }
}

/** JSON, refusing the values that it would render alike though they differ. */
function jsonKey(state: object): string {
  function faithful(this: Record<string, unknown>, property: string): unknown {
    const value = this[property];
    const isPlain =
      typeof value === 'object'
        ? value === null || Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype
        : typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
    if (!isPlain) throw new TypeError('not plain data');
    return value;
  }
  try {
    return JSON.stringify(state, faithful);
  } catch {
    throw invalidAutomaton('a state is not plain JSON data; pass a key function that identifies it');
  }
}

/** The bytes of a key's content. V8 stores a string in one byte a character where it can. */
function sizeOf(key: unknown): number {
  if (typeof key === 'bigint') return key.toString(16).length / 2;
  return typeof key === 'string' ? key.length * (/[\u0100-\uffff]/.test(key) ? 2 : 1) : 0;
}

/** Searches breadth first from the start. */
export function explore<State>(exploration: Exploration<State>): StatesInit & ArcList {
  checkOptions(exploration, ['alphabet', 'start', 'step', 'label', 'key', 'maxStates']);
  const { start, step, label, key, maxStates = 2 ** 24 } = exploration;
  checkFunction(step, 'step');
  checkFunction(label, 'label');
  if (key !== undefined) checkFunction(key, 'key');
  checkPositive(maxStates, 'maxStates');
  if (start === undefined || start === null)
    throw invalidAutomaton(`the start must be a state, not ${show(start)}`);
  const alphabet = Alphabet.from(exploration.alphabet);
  const names = Array.from(alphabet, (symbol) => symbol.toString());

  const states: State[] = [];
  const meter = heapMeter('the states that step reaches, which may be infinitely many,');
  const [byValue, byJson] = [new Numbering(), new Numbering()];
  const numberOf = (state: State): number => {
    const value = key === undefined ? state : key(state);
    const composite = typeof value === 'object' && value !== null;
    const numbering = composite ? byJson : byValue;
    const identity = composite ? jsonKey(value) : value;
    if (identity === undefined) throw invalidAutomaton('key returned undefined; it must identify the state');
    const known = numbering.get(identity);
    if (known !== undefined) return known;
    if (states.length === maxStates) {
      throw overLimit(
        `step reaches more than ${showCount(maxStates)} states; raise maxStates if they are finite`,
      );
    }
    // A composite state is kept beside its key, and is a few times as large.
    meter(BYTES_PER_STATE + sizeOf(identity) * (typeof state === 'object' ? 5 : 1));
    checkItems(states.length + 1, 0, 'the states');
    numbering.add(identity, states.length);
    return states.push(state) - 1;
  };

  const [sources, symbols, targets, labels] = [new IntList(), new IntList(), new IntList(), new IntList()];
  for (let source = numberOf(start); source < states.length; source++) {
    const given = label(states[source]);
    if (typeof given !== 'boolean' && !isIndex(given, 2 ** 31)) {
      throw invalidAutomaton(
        `label gave ${show(given)} for state ${show(states[source])}; a label is a boolean, 0 or a positive integer`,
      );
    }
    labels.push(Number(given));
    for (let symbol = 0; symbol < names.length; symbol++) {
      const next = step(states[source], symbol, names[symbol]);
      if (next === undefined || next === null) continue;
      checkLimit('arcs', sources.length + 1);
      sources.push(source);
      symbols.push(symbol);
      targets.push(numberOf(next));
    }
  }
  return {
    alphabet,
    sources: sources.view(),
    symbols: symbols.view(),
    targets: targets.view(),
    labels: labels.view(),
  };
}
