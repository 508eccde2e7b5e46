// Automata written out with named states, as `Dfa.from` and `Nfa.from` take them.
import { Alphabet, type AlphabetLike } from '../../alphabet/alphabet.js';
import { compareNames } from '../../alphabet/word.js';
import { checkObject, checkOptions } from '../../support/checks.js';
import { invalidAutomaton, show } from '../../support/errors.js';
import { type ArcList, EPSILON } from '../rows.js';
import type { StatesInit } from '../states.js';

/** A state's name. A number stands for its decimal text, as it does as an object's key. */
export type StateName = string | number;

interface Definition<Target> {
  readonly start: Target;
  /** The states with label 1. */
  readonly accepting?: Iterable<StateName>;
  /** Other labels, by state. */
  readonly labels?: Readonly<Record<string, number>>;
  /** The targets by state, then by symbol. States are numbered in this order. */
  readonly transitions: Readonly<Record<string, Readonly<Record<string, Target>>>>;
  /** The default is the symbols that occur, in code-point order. */
  readonly alphabet?: AlphabetLike;
}

/** What `Dfa.from` takes. */
export type DfaDefinition = Definition<StateName>;

/** What `Nfa.from` takes. */
export type NfaDefinition = Definition<StateName | readonly StateName[]>;

function entriesOf<Value>(record: Readonly<Record<string, Value>>, what: string): [string, Value][] {
  checkObject(record, what);

  return Object.entries(record);
}

function checkName(name: unknown, role: string): string {
  if (typeof name === 'string' || Number.isInteger(name)) return String(name);
  throw invalidAutomaton(`${role} must be the name of a state, not ${show(name)}`);
}

/** Numbers the states and symbols of a definition. */
export function readDefinition(
  definition: NfaDefinition,
  deterministic: boolean,
): StatesInit & ArcList & { starts: number[] } {
  checkObject(definition, 'the definition of an automaton');
  checkOptions(definition, ['start', 'accepting', 'labels', 'transitions', 'alphabet']);
  const rows = entriesOf(definition.transitions, 'transitions');
  const ids = new Map(rows.map(([name], state) => [name, state]));
  const statesIn = (value: unknown, role: string): number[] =>
    (Array.isArray(value) && !deterministic ? value : [value]).map((item: unknown) => {
      const name = checkName(item, role);
      const state = ids.get(name) ?? ids.size;
      ids.set(name, state);
      return state;
    });

  const arcs = rows.flatMap(([name, row], source) =>
    entriesOf(row, `the transitions of state ${show(name)}`).flatMap(([symbol, value]) => {
      if (symbol === '' && deterministic) {
        throw invalidAutomaton(`state ${show(name)} has an epsilon arc; use Nfa.from for that`);
      }
      const role = `the target of state ${show(name)} on ${show(symbol)}`;
      return statesIn(value, role).map((target) => ({ source, symbol, target }));
    }),
  );
  const starts = statesIn(definition.start, 'the start');
  const used = new Set(arcs.map((arc) => arc.symbol).filter((symbol) => symbol !== ''));
  const alphabet = Alphabet.from(definition.alphabet ?? [...used].sort(compareNames));
  const symbols = arcs.map(({ source, symbol }) => {
    if (symbol === '') return EPSILON;
    const index = alphabet.indexOf(symbol);
    if (index >= 0) return index;
    throw invalidAutomaton(
      `state ${show(rows[source][0])} has an arc on ${show(symbol)}, which the alphabet lacks`,
    );
  });
  return {
    alphabet,
    sources: arcs.map((arc) => arc.source),
    symbols,
    targets: arcs.map((arc) => arc.target),
    labels: readLabels(definition, ids),
    starts,
    stateNames: [...ids.keys()],
  };
}

function readLabels({ accepting, labels }: NfaDefinition, ids: ReadonlyMap<string, number>): number[] {
  if (accepting !== undefined || labels === undefined) {
    if (typeof accepting !== 'object' || typeof accepting?.[Symbol.iterator] !== 'function') {
      throw invalidAutomaton(`accepting must be a list of state names, not ${show(accepting)}`);
    }
  }
  const given: [string, number][] = [
    ...Array.from(accepting ?? [], (name): [string, number] => [checkName(name, 'an accepting state'), 1]),
    ...entriesOf(labels ?? {}, 'labels'),
  ];
  const result = Array.from(ids, () => 0);
  for (const [name, label] of given) {
    const state = ids.get(name);
    if (state === undefined) {
      throw invalidAutomaton(
        `state ${show(name)} accepts but occurs nowhere else; if that is no misspelling, give it empty transitions`,
      );
    }
    result[state] = label;
  }
  return result;
}
