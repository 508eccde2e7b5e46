// Reduces a graph modulo a bisimulation.
import type { Shrinking } from '../minimize/trim.js';
import type { Job } from '../runtime/job.js';
import { sortGraph, sweepStates } from '../structures/graph.js';
import { mergeBranching } from './branching.js';
import { mergeStrong } from './strong.js';

/** Strong bisimulation takes epsilon for a symbol like any other. Branching bisimulation takes it for a hidden step. */
export type Bisimulation = 'strong' | 'branching';

/**
 * Replaces a graph of sorted rows with its quotient, whose states are in the order of their first members. Every word
 * keeps its label. Tests give a `patience` of 0, to leave nearly all the work to the algorithms that finish it.
 */
export function mergeBisimilar(
  job: Job,
  shrinking: Shrinking,
  bisimulation: Bisimulation,
  patience?: number,
): void {
  const { graph } = shrinking;
  job.phase = 'bisimulation';
  // Without epsilon arcs the two are the same.
  let hides = 0;
  if (bisimulation === 'branching')
    sweepStates(job, graph, (from, to) => (hides ||= job.kernels.hasEpsilonArcs(graph, from, to)));
  job.scoped(() => (hides ? mergeBranching : mergeStrong)(job, shrinking, patience));
  sortGraph(job, graph);
}
