// Reduces an NFA modulo a bisimulation.
import { Nfa } from '../../automata/nfa.js';
import { loadReachable } from '../minimize/breadth-first.js';
import { type Budget, checkStateCount, withinBudget } from '../runtime/budget.js';
import { type ProgressListener, runJob } from '../runtime/job.js';
import { readRows, sortGraph, viewLabels } from '../structures/graph.js';
import { mergeBisimilar } from './strong.js';

/** Strong bisimulation takes epsilon for a symbol like any other. Branching bisimulation takes it for a hidden step. */
export type Bisimulation = 'strong' | 'branching';

export interface Reducing {
  readonly bisimulation: Bisimulation;
  readonly budget: Budget;
  readonly onProgress?: ProgressListener | undefined;
}

/** The quotient of the reachable part of `nfa`, without names for its states. Every word keeps its label. */
export function reduceNfa(nfa: Nfa, { budget, onProgress }: Reducing): Nfa {
  return runJob((job) => {
    const shrinking = loadReachable(job, nfa, true);
    const { graph } = shrinking;
    withinBudget(job, budget, () => mergeBisimilar(job, shrinking));
    checkStateCount(budget, job.kernels.stateCountOf(graph));
    sortGraph(job, graph);
    const numbers = job.view(shrinking.numbers, nfa.stateCount);
    const starts = [...new Set(nfa.starts.map((start) => numbers[start]))];
    const states = { ...nfa.states(), labels: viewLabels(job, graph).slice(), stateNames: undefined };
    return Nfa.adopt(states, starts, readRows(job, graph));
  }, onProgress);
}
