// Compiles the modes of a lexer from threads, and with them the lookarounds that they test.
import { seekArc } from '../../automata/rows.js';
import { type Budget, checkMemory, checkStateCount } from '../../engine/runtime/budget.js';
import type { ProgressListener } from '../../engine/runtime/job.js';
import { budgetFor, type LimitOptions } from '../../operations/options.js';
import { DEFAULT_LIMITS } from '../../regex/compile.js';
import { ANY_TEXT, type Lookaround, sequence } from '../../pattern/term.js';
import { checkHeap } from '../../support/heap.js';
import { type Outline, TableBuilder } from '../build-tables.js';
import type { FullTables } from '../runtime/types.js';
import { CharacterClasses, type Source } from './character-classes.js';
import { Determinizer, type MidPair, type Surroundings } from './determinize.js';
import type { Contender } from './threads.js';

/** About what a unit of work takes of memory. */
const BYTES_PER_WORK = 32;

export class ThreadCompiler implements Surroundings {
  readonly characters: CharacterClasses;
  readonly onProgress: ProgressListener | undefined;
  private readonly tables = new TableBuilder();
  private readonly budget: Budget;
  private readonly readsUnits: boolean;
  /** By lookaround, its test; and that for the middle of a character. */
  private readonly tests = new Map<Lookaround, number[]>();
  private work = 0;

  /** `sources` are those of all the contenders to come. With `readsUnits`, the characters are UTF-16 code units. */
  constructor(sources: readonly Source[], readsUnits: boolean, limits: LimitOptions) {
    const { maxStates = DEFAULT_LIMITS.maxStates, maxMemory = DEFAULT_LIMITS.maxMemory } = limits;
    this.budget = budgetFor('the lexer', { maxStates, maxMemory });
    this.onProgress = limits.onProgress;
    this.readsUnits = readsUnits;
    this.characters = new CharacterClasses(sources, readsUnits, this.spend);
  }

  readonly spend = (work: number): void => {
    const bytes = (this.work += work) * BYTES_PER_WORK;
    checkMemory(this.budget, bytes);
    checkHeap(bytes / 2, 'the lexer');
  };

  readonly checkStateCount = (count: number): void => checkStateCount(this.budget, count);

  readonly foresee = (
    lookaround: Lookaround,
    splitsPairs: boolean,
    symbol: number,
    midPair: boolean,
  ): boolean | number => {
    const tests = this.tests.get(lookaround) ?? [];
    this.tests.set(lookaround, tests);
    const test = (tests[Number(midPair)] ??= this.addLookaround(lookaround, splitsPairs, midPair));
    const { ahead, starts } = this.tables.lookarounds[test];
    if (!ahead) return test;
    const [answer, ...others] = new Set(starts.map((start) => this.afterOne(start, symbol)));
    return others.length === 0 ? (answer ?? test) : test;
  };

  /** Adds a DFA. Returns its start in each context. */
  add(contenders: readonly Contender[], midPair: MidPair = 'ignored'): number[] {
    const determinizer = new Determinizer(contenders, midPair, this);
    const dfa = determinizer.build();
    const shift = this.tables.add(dfa, 1, (label) => determinizer.verdicts[label - 1] ?? [-1, -1, -1]);
    return this.characters.examples.map((_, context, { length }) => {
      const start = dfa.step(0, dfa.alphabet.size - length + context);
      return start < 0 ? -1 : start + shift;
    });
  }

  finish(outline: Outline, starts: readonly (readonly number[])[]): FullTables {
    const { classes, contexts } = this.characters;
    return this.tables.finish(outline, classes, { starts, contexts, readsUnits: this.readsUnits });
  }

  private addLookaround({ ahead, term }: Lookaround, splitsPairs: boolean, midPair: boolean): number {
    const contender = {
      splitsPairs,
      rule: 0,
      isOrdered: false,
      isShortest: ahead,
      beatsLater: false,
      isLookbehind: !ahead,
    };
    const starts = ahead
      ? this.add([{ ...contender, term }], midPair ? 'begins' : 'ends')
      : this.add([{ ...contender, term: sequence([ANY_TEXT, term]) }], midPair ? 'asked' : 'ignored');
    return this.tables.lookarounds.push({ ahead, starts }) - 1;
  }

  /** Whether a lookahead in `state` holds if `symbol` comes next; undefined if that does not settle it. */
  private afterOne(state: number, symbol: number): boolean | undefined {
    const { offsets, symbols, targets, accepts, acceptsBefore } = this.tables;
    if (state < 0 || accepts[state] >= 0) return state >= 0;
    const arc = seekArc({ offsets, symbols }, state, symbol);
    if (arc === offsets[state + 1] || symbols[arc] !== symbol) return false;
    return accepts[targets[arc]] >= 0 || acceptsBefore[targets[arc]] >= 0 ? true : undefined;
  }
}
