// Collects the DFAs of a lexer into its tables.
import type { CodePointSet } from '../alphabet/code-point-set.js';
import type { Dfa } from '../automata/dfa.js';
import { overLimit } from '../support/errors.js';
import { checkItems } from '../support/heap.js';
import type { Rule } from './rules.js';
import type { FullTables } from './runtime/types.js';
import { MOST_TRANSITIONS } from './runtime/versions.js';

/** A scan reports rules and types in 16 bits. */
const MOST_RULES = 2 ** 16 - 1;

/** What a state of the tables says: its `accepts`, its `acceptsBefore` and its `tests`. */
export type Verdict = readonly [accepts: number, acceptsBefore: number, test: number];

/** The rules of a lexer, as far as its tables tell of them. */
export interface Outline {
  readonly modes: readonly {
    readonly name: string;
    readonly rules: readonly Pick<Rule, 'type' | 'skip' | 'pop' | 'push' | 'next'>[];
  }[];
  readonly errorType?: string | undefined;
  readonly lineEnds?: FullTables['lineEnds'] | undefined;
}

export class TableBuilder {
  readonly offsets = [0];
  readonly symbols: number[] = [];
  readonly targets: number[] = [];
  readonly accepts: number[] = [];
  readonly acceptsBefore: number[] = [];
  readonly tests: number[] = [];
  readonly lookarounds: FullTables['lookarounds'][number][] = [];

  /** Adds the states of `dfa` from `first` on. Returns what is added to their numbers. */
  add(dfa: Dfa, first: number, verdictOf: (label: number) => Verdict): number {
    const shift = this.accepts.length - first;
    const { offsets, symbols, targets } = dfa.rows();
    checkItems(
      this.symbols.length + dfa.arcCount + 2 * (shift + dfa.stateCount),
      40,
      'the tables of the lexer',
      MOST_TRANSITIONS,
    );
    for (let state = first; state < dfa.stateCount; state++) {
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
        this.symbols.push(symbols[arc]);
        this.targets.push(targets[arc] + shift);
      }
      const [accepts, acceptsBefore, test] = verdictOf(dfa.labels[state]);
      this.offsets.push(this.symbols.length);
      this.accepts.push(accepts);
      this.acceptsBefore.push(acceptsBefore);
      this.tests.push(test);
    }
    return shift;
  }

  finish(
    { modes, errorType, lineEnds = 'lf' }: Outline,
    classes: readonly CodePointSet[],
    { starts, contexts, readsUnits }: Pick<FullTables, 'starts' | 'contexts' | 'readsUnits'>,
  ): FullTables {
    const rules = modes.flatMap((mode) => mode.rules);
    if (rules.length > MOST_RULES) throw overLimit('a lexer has at most 65,535 rules');
    const types = [
      ...new Set([...rules.map(({ type }) => type), ...(errorType === undefined ? [] : [errorType])]),
    ];
    const modeNumbers = new Map<string | undefined, number>(modes.map(({ name }, index) => [name, index]));
    const typeNumbers = new Map<string | undefined, number>(types.map((type, index) => [type, index]));
    const runs = classes
      .flatMap((set, index) => set.ranges.map(([first]) => [first, index]))
      .sort((a, b) => a[0] - b[0]);
    const { offsets, symbols, targets, accepts, acceptsBefore, tests, lookarounds } = this;
    return {
      version: 2,
      types,
      errorType: typeNumbers.get(errorType) ?? -1,
      rules: rules.map(({ type, skip, pop, push, next }) => ({
        type: typeNumbers.get(type) ?? 0,
        skip: Boolean(skip),
        pop: Boolean(pop),
        push: modeNumbers.get(push) ?? -1,
        next: modeNumbers.get(next) ?? -1,
      })),
      modes: modes.map(({ name }, mode) => ({ name, start: starts[mode][0] })),
      cuts: runs.map(([first]) => first),
      classes: runs.map(([, index]) => index),
      classCount: classes.length,
      transitions: [],
      accepts,
      offsets,
      symbols,
      targets,
      acceptsBefore,
      tests,
      contexts,
      starts,
      lookarounds,
      lineEnds,
      readsUnits,
    };
  }
}
