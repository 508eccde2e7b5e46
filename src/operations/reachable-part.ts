import type { Automaton } from '../automata/automaton.js';
import { Dfa } from '../automata/dfa.js';
import { mergedNames } from '../automata/names.js';
import { Nfa } from '../automata/nfa.js';
import { startList } from '../automata/states.js';
import type { Shrinking } from '../engine/minimize/trim.js';
import { Job, runJob } from '../engine/runtime/job.js';
import { readGraph, sortGraph } from '../engine/structures/graph.js';
import { emptyLanguage } from './dead-state.js';
import type { ProgressOptions } from './options.js';

/** Builds the same kind of automaton from what `shrink` makes of `automaton`, all of whose states it must track. */
export function mapReachablePart<Kind extends Automaton>(
  automaton: Kind,
  shrink: (job: Job) => Shrinking,
  { onProgress }: ProgressOptions,
): { result: Kind; stateMap: Int32Array } {
  const { labels, storage, arcCount, stateMap } = runJob((job) => {
    const shrinking = shrink(job);
    if (automaton instanceof Nfa) sortGraph(job, shrinking.graph);
    const numbers = job.view(shrinking.numbers, automaton.stateCount).map((number) => Math.max(number, -1));
    return { ...readGraph(job, shrinking.graph), stateMap: numbers };
  }, onProgress);
  const stateNames = automaton.stateNames && mergedNames(automaton.stateNames, stateMap, labels.length);
  const states = { ...automaton.states(), labels, stateNames };
  let result: Automaton;
  if (automaton instanceof Nfa && storage.offsets !== null) {
    result = Nfa.adopt(states, mapStarts(automaton.starts, stateMap), storage);
  } else {
    result = labels.length > 0 ? Dfa.adopt(states, 0, storage, arcCount) : emptyLanguage(states, false);
  }
  return { result: result as Kind, stateMap };
}

/** The states that `stateMap` sends `starts` to, each once and in order. */
export function mapStarts(starts: readonly number[], stateMap: Int32Array, shift = 0): number[] {
  const mapped = new Int32Array(starts).map((start) => stateMap[start + shift]).sort();
  return startList(mapped.filter((start, i) => start >= 0 && start !== mapped[i - 1]));
}
