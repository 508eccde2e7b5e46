// Assembles an automaton from named states and symbols, for the readers of formats that have names.
import { Alphabet, type AlphabetSymbol, codePointsOf } from '../../../alphabet/alphabet.js';
import { classesOf } from '../../../alphabet/code-point-classes.js';
import type { CodePointSet } from '../../../alphabet/code-point-set.js';
import { compareNames } from '../../../alphabet/word.js';
import { type Automaton, narrowed } from '../../../automata/automaton.js';
import { ArcCollector } from '../../../automata/build/arc-collector.js';
import { Nfa } from '../../../automata/nfa.js';
import { EPSILON } from '../../../automata/rows.js';
import type { Naming, Unset } from '../../../automata/states.js';
import { show } from '../../../support/errors.js';
import { checkItems, MOST_KEYS } from '../../../support/heap.js';
import type { ParseOptions } from '../../options.js';
import { chooseAccepting, chooseStarts, finderOf } from './chosen-states.js';
import { malformed } from '../diagnostics.js';

export const isDecimal = (name: string): boolean => /^(0|[1-9]\d*)$/.test(name);

/** Sorts the symbols of a file that gives them no order: by value if all are numbers, or else by code point. */
export function sortNames(names: string[]): string[] {
  return names.sort(
    names.every(isDecimal) ? (a, b) => a.length - b.length || compareNames(a, b) : compareNames,
  );
}

/** An alphabet, and for each guard the symbols that it stands for. */
export interface Guards {
  readonly alphabet: Alphabet;
  readonly members: readonly (readonly number[])[];
}

/** The guards that are these distinct names. They are sorted unless the file gave their order. */
export function namedGuards(names: readonly string[], keepsOrder: boolean): Guards {
  const alphabet = Alphabet.from(keepsOrder ? names : sortNames([...names]));
  return { alphabet, members: names.map((name) => [alphabet.indexOf(name)]) };
}

/** With its place in a Map, and in the lists that are made from that. */
export const checkNameCount = (count: number): void =>
  checkItems(count, 200, 'the names in the file', MOST_KEYS);

/** Splits distinct guards, among which sets may overlap, into disjoint symbols. */
export function symbolGuards(guards: readonly AlphabetSymbol[], keepsOrder: boolean): Guards {
  const names = guards.filter((guard) => typeof guard === 'string');
  if (names.length === guards.length) return namedGuards(names, keepsOrder);
  const sets = guards.map(codePointsOf);
  const { classes, members } = classesOf(sets.filter((set): set is CodePointSet => set !== null));
  const alphabet = Alphabet.from([
    ...classes,
    ...sortNames(names.filter((name) => codePointsOf(name) === null)),
  ]);
  let next = 0;
  return {
    alphabet,
    members: sets.map((set, guard) => (set ? members[next++] : [alphabet.indexOf(String(guards[guard]))])),
  };
}

export class AutomatonBuilder {
  readonly names: string[] = [];
  readonly labels: number[] = [];
  readonly starts: number[] = [];
  /** What the arcs carry, in order of first mention. Sets among them may overlap. */
  private readonly guards: AlphabetSymbol[] = [];
  private readonly states = new Map<string, number>();
  private readonly guardNumbers = new Map<string, number>();
  private readonly arcs = new ArcCollector();

  /** The state with this identifier, or -1. */
  find(id: string): number {
    return this.states.get(id) ?? -1;
  }

  /** The state with this identifier, made if need be. */
  state(id: string, name = id): number {
    let state = this.states.get(id);
    if (state === undefined) this.states.set(id, (state = this.addState(name)));
    return state;
  }

  /** A new state that no identifier refers to. */
  addState(name: string): number {
    checkNameCount(this.names.length + 1);
    this.labels.push(0);
    return this.names.push(name) - 1;
  }

  /** Declares a guard. The empty name is epsilon. */
  guard(symbol: AlphabetSymbol): number {
    if (symbol === '') return EPSILON;
    const key = typeof symbol === 'string' ? `"${symbol}` : symbol.bounds.join();
    let guard = this.guardNumbers.get(key);
    if (guard === undefined) this.guardNumbers.set(key, (guard = this.guards.push(symbol) - 1));
    checkNameCount(this.guards.length);
    return guard;
  }

  addArc(source: number, symbol: AlphabetSymbol, target: number): void {
    this.arcs.add(source, this.guard(symbol), target);
  }

  /** Splits the guards into disjoint symbols. Plain names are sorted unless the file gave their order. */
  symbolGuards(keepsOrder = false): Guards {
    return symbolGuards(this.guards, keepsOrder);
  }

  /** Refuses a file that marks no start, unless the options name one. */
  checkStart(options: ParseOptions, howToMark: string, line?: number): void {
    if (this.starts.length > 0 || options.start !== undefined) return;
    if (this.names.length === 0) throw malformed('the automaton has no states, and so no start state', line);
    throw malformed(
      `there is no start state; ${howToMark}, or name it with \`start: ${show(this.likelyStart())}\``,
      line,
    );
  }

  /** A state that has arcs out but none in from elsewhere; or one that is named like a start; or the first. */
  private likelyStart(): string {
    const { sources, targets } = this.arcs.view();
    const [hasOut, hasIn] = [0, 1].map(() => new Uint8Array(this.names.length));
    sources.forEach((source, arc) => source !== targets[arc] && (hasOut[source] = hasIn[targets[arc]] = 1));
    return (
      this.names.find((_, state) => hasOut[state] > hasIn[state]) ??
      this.names.find((name) => /^(\D?_?0|start|init(ial)?)$/i.test(name)) ??
      this.names[0]
    );
  }

  finish(
    options: ParseOptions,
    { alphabet, members }: Guards = this.symbolGuards(),
    naming: Unset<Naming> = {},
  ): Automaton {
    const { names: stateNames } = this;
    const { sources, symbols, targets } = this.arcs.view();
    const arcs = new ArcCollector();
    symbols.forEach((guard, arc) => {
      if (guard === EPSILON) arcs.add(sources[arc], EPSILON, targets[arc]);
      else for (const symbol of members[guard]) arcs.add(sources[arc], symbol, targets[arc]);
    });
    const byName = finderOf(() => stateNames);
    const find = (name: string): number => (byName(name) >= 0 ? byName(name) : this.find(name));
    const starts = chooseStarts(this.starts, options, find);
    const marked = Int32Array.from(this.labels);
    const labels = chooseAccepting(marked, options, find);
    const init = { alphabet, ...arcs.view(), labels, starts, stateNames };
    return narrowed(Nfa.fromArcs(labels === marked ? { ...init, ...naming } : init));
  }
}
