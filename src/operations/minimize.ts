import { type Automaton, checkAutomaton, checkDfa } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { mergedNames } from '../automata/names.js';
import { overClasses, overSymbols } from '../automata/symbol-classes/convert.js';
import { findSymbolClasses } from '../automata/symbol-classes/find.js';
import { findMinimal, type Minimal, type Request } from '../engine/minimize/index.js';
import { MINIMIZERS } from '../engine/minimize/merge.js';
import type { MethodStats } from '../engine/minimize/refinement.js';
import { DEAD, UNREACHED } from '../engine/minimize/trim.js';
import { checkMemory } from '../engine/runtime/budget.js';
import { checkChoice, checkPositive } from '../support/checks.js';
import { emptyLanguage, firstDeadNumber, withDeadState } from './dead-state.js';
import { budgetFor, checkLimitOptions, type LimitOptions } from './options.js';

/** The ways to minimize. All give the same result. */
export type Algorithm = 'auto' | 'hopcroft' | 'valmari' | 'moore' | 'revuz' | 'table-filling' | 'brzozowski';

export const ALGORITHMS: readonly string[] = Object.keys(MINIMIZERS);

/** The options of `minimize` and `minimizeWithMap`. The limits apply to determinizing an NFA. */
export interface MinimizeOptions extends LimitOptions {
  /** The default is `'auto'`. */
  readonly algorithm?: Algorithm | undefined;
  /**
   * True gives every arc, at the cost of at most one dead state. False gives no dead state, and for the
   * empty language one state without arcs. The default is whether the input is a complete DFA.
   */
  readonly complete?: boolean | undefined;
  /** The order in which Hopcroft's algorithm takes its splitters. The default is `'stack'`. */
  readonly worklist?: 'queue' | 'stack' | undefined;
  /**
   * The most threads that may work on a large DFA, in Node; `Infinity` is one for each core. The result is the same for
   * any number. The default is 1.
   */
  readonly threads?: number | undefined;
}

/** What a minimization did. The three counts are the sums over `methods`. */
export interface MinimizeStats extends Omit<MethodStats, 'method'> {
  /** The algorithm that was asked for. */
  readonly algorithm: Algorithm;
  /** What ran, in order. */
  readonly methods: readonly MethodStats[];
  readonly reachableStates: number;
  /** The reachable states from which some word is accepted. */
  readonly liveStates: number;
}

/** What `minimizeWithMap` returns. */
export interface Minimization {
  readonly dfa: Dfa;
  /** Each old state's number in `dfa`. It is -1 for an unreachable state, and for a dead one if `dfa` has none. */
  readonly stateMap: Int32Array;
  readonly stats: MinimizeStats;
}

function findMinimalOverClasses(automaton: Automaton, request: Request): Minimal {
  const classes = findSymbolClasses(automaton);
  if (classes === null) return findMinimal(automaton, request);
  const minimal = findMinimal(overClasses(automaton, classes), request);
  if (minimal.labels.length === 0) return minimal;
  // A DFA's result is no larger than the DFA, so only an NFA's counts against the budget.
  const checkSize =
    automaton instanceof Dfa ? (): void => {} : (bytes: number): void => checkMemory(request.budget, bytes);
  return { ...minimal, ...overSymbols(minimal, classes, checkSize) };
}

function run(automaton: Automaton, options: MinimizeOptions, wantsMap: boolean): Minimization {
  checkLimitOptions(options, ['algorithm', 'complete', 'worklist', 'threads']);
  const isComplete = automaton instanceof Dfa && automaton.isComplete;
  const { algorithm = 'auto', complete = isComplete, worklist = 'stack', threads = 1, onProgress } = options;
  checkChoice(algorithm, ALGORITHMS, 'algorithm');
  checkChoice(complete, [true, false], 'complete');
  checkChoice(worklist, ['queue', 'stack'], 'worklist');
  checkPositive(threads, 'threads');

  const { alphabet, labelNames, kind } = automaton;
  const stateNames = automaton instanceof Dfa ? automaton.stateNames : undefined;
  const wantsNumbers = wantsMap || stateNames !== undefined;
  const budget = budgetFor('determinizing', options, [automaton]);
  // A variant that is asked for by name runs on the DFA as it is, so that its counts are the textbook's.
  const asItIs = automaton instanceof Dfa && algorithm !== 'auto';
  const minimal = (asItIs ? findMinimal : findMinimalOverClasses)(automaton, {
    algorithm,
    worklist,
    wantsNumbers,
    mayKeepSink: complete,
    threads,
    onProgress,
    budget,
  });
  const { labels, methods, followed } = minimal;
  const { numbers: stateMap, reachableStates, liveStates } = followed;
  const states = { alphabet, labels, labelNames, kind };

  let dfa =
    labels.length > 0
      ? Dfa.adopt(states, 0, minimal.storage, minimal.arcCount)
      : emptyLanguage(states, complete);
  let dead = labels.length > 0 ? -1 : 0;
  if (complete && !dfa.isComplete) {
    dead = firstDeadNumber(dfa);
    dfa = withDeadState(dfa, dead);
  }
  for (let state = 0; state < stateMap.length; state++) {
    const number = stateMap[state];
    if (number === UNREACHED) stateMap[state] = -1;
    else if (number === DEAD) stateMap[state] = dead;
    else if (dead >= 0 && number >= dead) stateMap[state]++;
  }
  if (stateNames !== undefined) {
    const names = mergedNames(stateNames, stateMap, dfa.stateCount);
    dfa = Dfa.adopt({ ...dfa.states(), stateNames: names }, 0, dfa.storage, dfa.arcCount);
  }

  const total = (count: 'rounds' | 'splits' | 'arcsVisited'): number =>
    methods.reduce((sum, method) => sum + method[count], 0);
  const [rounds, splits, arcsVisited] = [total('rounds'), total('splits'), total('arcsVisited')];
  return {
    dfa,
    stateMap,
    stats: { algorithm, methods, rounds, splits, arcsVisited, reachableStates, liveStates },
  };
}

/**
 * The smallest DFA with the same language and labels. Its states are numbered breadth first in alphabet
 * order, so equal languages over one alphabet give identical arrays. A merged state is named after its members.
 * For an NFA, `auto` finds the cheapest route, `brzozowski` reverses first, and the other algorithms determinize forwards.
 */
export function minimize(automaton: Automaton, options: MinimizeOptions = {}): Dfa {
  checkAutomaton(automaton);
  return run(automaton, options, false).dfa;
}

/** `minimize`, with where each state went and what the algorithm did. */
export function minimizeWithMap(dfa: Dfa, options: MinimizeOptions = {}): Minimization {
  checkDfa(dfa);
  return run(dfa, options, true);
}

/** `minimize`, with what it ran. Following the states, as `minimizeWithMap` does, would turn off the shortcuts of `auto`. */
export function minimizeWithWork(
  automaton: Automaton,
  options: MinimizeOptions,
): Pick<Minimization, 'dfa'> & { readonly stats: Omit<MinimizeStats, 'reachableStates' | 'liveStates'> } {
  return run(automaton, options, false);
}
