// Bisimulation, which makes an automaton smaller without determinizing it.
import { asNfa, type Automaton, checkAutomaton, startsOf } from '../automata/automaton.js';
import { Nfa } from '../automata/nfa.js';
import type { Bisimulation } from '../engine/bisimulation/index.js';
import { loadReduced } from '../engine/bisimulation/reduce.js';
import { checkStateCount } from '../engine/runtime/budget.js';
import { checkChoice } from '../support/checks.js';
import { alignBoth, sideBySide } from './operands.js';
import { budgetFor, checkLimitOptions, type LimitOptions } from './options.js';
import { mapReachablePart, mapStarts } from './reachable-part.js';

/** The options of `reduce`, `reduceWithMap` and `bisimilar`. */
export interface ReduceOptions extends LimitOptions {
  /**
   * With `'strong'`, the default, an epsilon arc is matched only by an epsilon arc. With `'branching'` it is a hidden
   * step, which needs no match where it changes nothing.
   */
  readonly bisimulation?: Bisimulation | undefined;
}

/** What `reduceWithMap` returns. */
export interface Reduction {
  readonly nfa: Nfa;
  /** Each old state's number in `nfa`, or -1 if it is unreachable. Bisimilar states share a number. */
  readonly stateMap: Int32Array;
}

/** `reduce`, with the class of each state. */
export function reduceWithMap(automaton: Automaton, options: ReduceOptions = {}): Reduction {
  checkAutomaton(automaton);
  checkLimitOptions(options, ['bisimulation']);
  // The result is never larger than the operand, so there are no limits by default.
  const { bisimulation = 'strong', maxStates = Infinity, maxMemory = Infinity } = options;
  checkChoice(bisimulation, ['strong', 'branching'], 'bisimulation');
  const budget = budgetFor('reducing', { maxStates, maxMemory });
  const nfa = asNfa(automaton);
  const { result, stateMap } = mapReachablePart(
    nfa,
    (job) => loadReduced(job, nfa, { bisimulation, budget }),
    options,
  );
  checkStateCount(budget, result.stateCount);
  return { nfa: result, stateMap };
}

/**
 * The quotient of the reachable part by its coarsest bisimulation, in O(m log n). Bisimilar states have one
 * label and match each other's arcs, so every word keeps its label.
 */
export function reduce(automaton: Automaton, options: ReduceOptions = {}): Nfa {
  return reduceWithMap(automaton, options).nfa;
}

/** Whether every start state of each automaton is bisimilar to a start state of the other. */
export function bisimilar(a: Automaton, b: Automaton, options: ReduceOptions = {}): boolean {
  const { stateMap } = reduceWithMap(sideBySide(...alignBoth(a, b)), options);
  const [left, right] = [mapStarts(startsOf(a), stateMap), mapStarts(startsOf(b), stateMap, a.stateCount)];
  return left.length === right.length && left.every((state, index) => state === right[index]);
}
