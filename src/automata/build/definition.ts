// Automata written out with named states, as `Dfa.from` and `Nfa.from` take them.
import { Alphabet, type AlphabetLike } from '../../alphabet/alphabet.js';
import { compareNames } from '../../alphabet/word.js';
import { checkObject, checkOptions, isPlainObject } from '../../support/checks.js';
import { invalidAutomaton, show } from '../../support/errors.js';
import { checkItems, MOST_KEYS } from '../../support/heap.js';
import { IntList } from '../../support/int-list.js';
import type { ArcList } from '../arc-list.js';
import { EPSILON } from '../rows.js';
import type { StatesInit } from '../states.js';

/** A state's name. A number stands for its decimal text, as it does as an object's key. */
export type StateName = string | number;

interface Definition<Target> {
  readonly start: Target;
  /** The states with label 1. */
  readonly accepting?: Iterable<StateName> | undefined;
  /** Other labels, by state. */
  readonly labels?: Readonly<Record<string, number>> | undefined;
  /** The targets by state, then by symbol. States are numbered in this order. */
  readonly transitions: Readonly<Record<string, Readonly<Record<string, Target>>>>;
  /** The default is the symbols that occur, in code-point order. */
  readonly alphabet?: AlphabetLike | undefined;
}

/** What `Dfa.from` takes. */
export type DfaDefinition = Definition<StateName>;

/** What `Nfa.from` takes. */
export type NfaDefinition = Definition<StateName | readonly StateName[]>;

const checkStateNames = (count: number): void => checkItems(count, 100, 'the names of the states', MOST_KEYS);

function checkName(name: unknown, role: () => string): string {
  if (typeof name === 'string' || Number.isInteger(name)) return String(name);
  throw invalidAutomaton(`${role()} must be the name of a state, not ${show(name)}`);
}

/** Numbers the states and symbols of a definition. */
export function readDefinition(
  definition: NfaDefinition,
  deterministic: boolean,
): StatesInit & ArcList & { starts: number[] } {
  checkObject(definition, 'the definition of an automaton');
  checkOptions(definition, ['start', 'accepting', 'labels', 'transitions', 'alphabet']);
  const { transitions } = definition;
  checkObject(transitions, 'transitions');
  const stateNames = Object.keys(transitions);
  const rowCount = stateNames.length;
  checkStateNames(rowCount);
  const ids = new Map<string, number>();
  stateNames.forEach((name, state) => ids.set(name, state));
  /** Messages are worded only when they are needed, for there may be millions of targets. */
  const forEachState = (value: unknown, role: () => string, visit: (state: number) => void): void => {
    for (const item of Array.isArray(value) && !deterministic ? (value as unknown[]) : [value]) {
      const name = checkName(item, role);
      if (!ids.has(name)) {
        checkStateNames(ids.size + 1);
        ids.set(name, stateNames.push(name) - 1);
      }
      visit(ids.get(name) ?? 0);
    }
  };

  // At first a symbol is its number in order of appearance, with the state that first has it.
  const used = new Map([['', { number: EPSILON, source: 0 }]]);
  const [sources, symbols, targets] = [new IntList(), new IntList(), new IntList()];
  for (let source = 0; source < rowCount; source++) {
    const [name, row] = [stateNames[source], transitions[stateNames[source]]];
    if (!isPlainObject(row)) checkObject(row, `the transitions of state ${show(name)}`);
    for (const symbol of Object.keys(row)) {
      if (symbol === '' && deterministic)
        throw invalidAutomaton(`state ${show(name)} has an epsilon arc; use Nfa.from for that`);
      forEachState(
        row[symbol],
        () => `the target of state ${show(name)} on ${show(symbol)}`,
        (target) => {
          if (!used.has(symbol)) used.set(symbol, { number: used.size - 1, source });
          checkItems(used.size, 200, 'the symbols', MOST_KEYS);
          sources.push(source);
          symbols.push(used.get(symbol)?.number ?? EPSILON);
          targets.push(target);
        },
      );
    }
  }
  const starts: number[] = [];
  forEachState(
    definition.start,
    () => 'the start',
    (start) => starts.push(start),
  );

  used.delete('');
  const alphabet = Alphabet.from(definition.alphabet ?? [...used.keys()].sort(compareNames));
  const indexes = Array.from(used, ([symbol, { source }]) => {
    const index = alphabet.indexOf(symbol);
    if (index >= 0) return index;
    throw invalidAutomaton(
      `state ${show(stateNames[source])} has an arc on ${show(symbol)}, which the alphabet lacks`,
    );
  });
  return {
    alphabet,
    sources: sources.view(),
    symbols: symbols.view().map((number) => (number === EPSILON ? EPSILON : indexes[number])),
    targets: targets.view(),
    labels: readLabels(definition, ids),
    starts,
    stateNames,
  };
}

function readLabels({ accepting, labels }: NfaDefinition, ids: ReadonlyMap<string, number>): number[] {
  if (accepting !== undefined || labels === undefined) {
    if (typeof accepting !== 'object' || typeof accepting?.[Symbol.iterator] !== 'function') {
      throw invalidAutomaton(`accepting must be a list of state names, not ${show(accepting)}`);
    }
  }
  const result = Array.from(ids.values(), () => 0);
  const give = (name: string, label: number): void => {
    const state = ids.get(name);
    if (state === undefined) {
      throw invalidAutomaton(
        `state ${show(name)} accepts but occurs nowhere else; if that is no misspelling, give it empty transitions`,
      );
    }
    result[state] = label;
  };
  for (const name of accepting ?? [])
    give(
      checkName(name, () => 'an accepting state'),
      1,
    );
  checkObject(labels ?? {}, 'labels');
  for (const name of Object.keys(labels ?? {})) give(name, labels?.[name] as number);
  return result;
}
