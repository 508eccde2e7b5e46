// Bisimulation, which makes an automaton smaller without determinizing it.
import { asNfa, type Automaton, checkAutomaton, startsOf } from '../automata/automaton.js';
import { Nfa } from '../automata/nfa.js';
import { mergeBisimilar } from '../engine/bisimulation/strong.js';
import { checkStateCount, withinBudget } from '../engine/runtime/budget.js';
import { alignBoth, sideBySide } from './operands.js';
import { budgetFor, checkLimitOptions, type LimitOptions } from './options.js';
import { mapReachablePart, mapStarts } from './reachable-part.js';

/** What `reduceWithMap` returns. */
export interface Reduction {
  readonly nfa: Nfa;
  /** Each old state's number in `nfa`, or -1 if it is unreachable. Bisimilar states share a number. */
  readonly stateMap: Int32Array;
}

/** `reduce`, with the class of each state. */
export function reduceWithMap(automaton: Automaton, options: LimitOptions = {}): Reduction {
  checkAutomaton(automaton);
  checkLimitOptions(options);
  // The result is never larger than the operand, so there are no limits by default.
  const { maxStates = Infinity, maxMemory = Infinity } = options;
  const budget = budgetFor('reducing', { maxStates, maxMemory });
  const { result, stateMap } = mapReachablePart(
    asNfa(automaton),
    (job, shrinking) => withinBudget(job, budget, () => mergeBisimilar(job, shrinking)),
    options,
  );
  checkStateCount(budget, result.stateCount);
  return { nfa: result, stateMap };
}

/**
 * The quotient of the reachable part by its coarsest bisimulation, in O(m log n). Bisimilar states have one
 * label and match each other's arcs; an epsilon arc is matched only by an epsilon arc.
 */
export function reduce(automaton: Automaton, options: LimitOptions = {}): Nfa {
  return reduceWithMap(automaton, options).nfa;
}

/** Whether every start state of each automaton is bisimilar to a start state of the other. */
export function bisimilar(a: Automaton, b: Automaton): boolean {
  const { stateMap } = reduceWithMap(sideBySide(...alignBoth(a, b)));
  const [left, right] = [mapStarts(startsOf(a), stateMap), mapStarts(startsOf(b), stateMap, a.stateCount)];
  return left.length === right.length && left.every((state, index) => state === right[index]);
}
