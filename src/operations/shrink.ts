// Operations that keep an automaton's language and make it smaller without determinizing it.
import { asNfa, type Automaton, checkAutomaton, startsOf } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { Nfa } from '../automata/nfa.js';
import { sortRows } from '../automata/rows.js';
import { mergedNames } from '../automata/states.js';
import { mergeBisimilar } from '../engine/bisimulation.js';
import { readGraph } from '../engine/graph.js';
import { type Job, runJob } from '../engine/job.js';
import { dropDead, loadReachable, type Shrinking } from '../engine/trim.js';
import { alignBoth, sideBySide } from './combine.js';
import { emptyLanguage } from './dead-state.js';
import { checkProgressOptions, type ProgressOptions } from './options.js';

/** What `reduceWithMap` returns. */
export interface Reduction {
  readonly nfa: Nfa;
  /** Each old state's number in `nfa`, or -1 if it is unreachable. Bisimilar states share a number. */
  readonly stateMap: Int32Array;
}

/** Takes the reachable part of `automaton` through `step`, and builds the same kind of automaton from it. */
function shrink<Kind extends Automaton>(
  automaton: Kind,
  step: (job: Job, shrinking: Shrinking) => void,
  { onProgress }: ProgressOptions,
): { result: Kind; stateMap: Int32Array } {
  const { labels, storage, arcCount, stateMap } = runJob((job) => {
    const shrinking = loadReachable(job, automaton, true);
    step(job, shrinking);
    const numbers = job.view(shrinking.numbers, automaton.stateCount).map((number) => Math.max(number, -1));
    return { ...readGraph(job, shrinking.graph), stateMap: numbers };
  }, onProgress);
  const stateNames = automaton.stateNames && mergedNames(automaton.stateNames, stateMap, labels.length);
  const states = { ...automaton.states(), labels, stateNames };
  let result: Automaton;
  if (automaton instanceof Nfa && storage.offsets !== null) {
    result = Nfa.adopt(states, mapStarts(automaton.starts, stateMap), sortRows(storage));
  } else {
    result = labels.length > 0 ? Dfa.adopt(states, 0, storage, arcCount) : emptyLanguage(states, false);
  }
  return { result: result as Kind, stateMap };
}

const mapStarts = (starts: readonly number[], stateMap: Int32Array, shift = 0): number[] =>
  [...new Set(starts.map((start) => stateMap[start + shift]))]
    .filter((start) => start >= 0)
    .sort((a, b) => a - b);

/**
 * The states that lie on a path from a start to an accepting state, numbered breadth first. For the empty
 * language that leaves an NFA with no state, and a DFA with one.
 */
export function trim<Kind extends Automaton>(automaton: Kind): Kind {
  checkAutomaton(automaton);
  return shrink(automaton, dropDead, {}).result;
}

/** `reduce`, with the class of each state. */
export function reduceWithMap(automaton: Automaton, options: ProgressOptions = {}): Reduction {
  checkAutomaton(automaton);
  checkProgressOptions(options);
  const { result, stateMap } = shrink(asNfa(automaton), mergeBisimilar, options);
  return { nfa: result, stateMap };
}

/**
 * The quotient of the reachable part by its coarsest bisimulation, in O(m log n). Bisimilar states have one
 * label and match each other's arcs; an epsilon arc is matched only by an epsilon arc.
 */
export function reduce(automaton: Automaton, options: ProgressOptions = {}): Nfa {
  return reduceWithMap(automaton, options).nfa;
}

/** The reduction of two aligned automata as one, and where the starts of each have gone. */
export function reduceTogether(
  a: Automaton,
  b: Automaton,
  options: ProgressOptions,
): { nfa: Nfa; starts: number[][] } {
  const { nfa, stateMap } = reduceWithMap(sideBySide(a, b), { onProgress: options.onProgress });
  return { nfa, starts: [mapStarts(startsOf(a), stateMap), mapStarts(startsOf(b), stateMap, a.stateCount)] };
}

/** Whether every start state of each automaton is bisimilar to a start state of the other. */
export function bisimilar(a: Automaton, b: Automaton): boolean {
  const { starts } = reduceTogether(...alignBoth(a, b), {});
  return starts[0].join() === starts[1].join();
}
