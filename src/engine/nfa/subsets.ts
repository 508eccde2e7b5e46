// Drives the subset construction.
import { Dfa } from '../../automata/dfa.js';
import type { Nfa } from '../../automata/nfa.js';
import { type Budget, resumeWithin } from '../runtime/budget.js';
import type { Job } from '../runtime/job.js';
import type { Graph, Pointer } from '../runtime/pointer.js';
import { inSmallerForm, loadGraph, readGraph, sweepStates } from '../structures/graph.js';
import { invert } from '../structures/inverse.js';

/** What is known of which states accept all that others do, in an NFA with one label and no epsilon arcs. */
export interface Dominance {
  /** By state, its family or -1. Within a family, a state accepts all that one of a higher rank does. */
  readonly families: readonly number[];
  readonly ranks: readonly number[];
  readonly familyCount: number;
  /** A state that accepts every word that any set with it does, or -1. */
  readonly universal: number;
}

function movesOf(job: Job, graph: Graph): Pointer<'Moves'> {
  const { kernels } = job;
  const moves = kernels.newMoves(graph);
  if (kernels.layGrid(moves)) {
    sweepStates(job, graph, (from, to) => kernels.fillGrid(moves, from, to));
    return moves;
  }
  job.scoped(() => {
    const inverse = invert(job, graph);
    sweepStates(job, graph, (from, to) => kernels.countCells(moves, inverse, from, to));
    job.sweep(kernels.symbolCountOf(graph), 1, (from, to) => kernels.allotCells(moves, from, to));
    sweepStates(job, graph, (from, to) => kernels.placeMoves(moves, inverse, from, to));
    const places = kernels.newFilledInts(kernels.arcCountOf(graph), -1);
    sweepStates(job, graph, (from, to) => kernels.joinMoves(moves, places, from, to));
  });
  return moves;
}

export function beginSubsets(
  job: Job,
  graph: Graph,
  starts: readonly number[],
  withEmpty: boolean,
): Pointer<'Subsets'> {
  return job.kernels.newSubsets(movesOf(job, graph), job.copyIn(starts), starts.length, withEmpty ? 1 : 0);
}

/** The graph of the reachable sets of states, and how many moves it took to find them. */
export function subsetGraph(
  job: Job,
  nfa: Nfa,
  budget: Budget,
  dominance?: Dominance,
): { graph: Graph; work: number } {
  const { kernels } = job;
  job.phase = 'determinizing';
  const subsets = beginSubsets(job, loadGraph(job, nfa), nfa.starts, false);
  if (dominance !== undefined) {
    const { families, ranks, familyCount, universal } = dominance;
    kernels.pruneSubsetsBy(
      subsets,
      kernels.newDominance(job.copyIn(families), job.copyIn(ranks), familyCount, universal),
    );
  }
  const construction = kernels.newDeterminization(subsets);
  resumeWithin(
    job,
    budget,
    () => kernels.subsetCount(subsets),
    () => kernels.determinizeOn(construction),
  );
  return { graph: inSmallerForm(job, kernels.determinized(construction)), work: kernels.subsetWork(subsets) };
}

/** `subsetGraph`, as a DFA. */
export function buildSubsets(job: Job, nfa: Nfa, budget: Budget): { dfa: Dfa; work: number } {
  return job.scoped(() => {
    const { graph, work } = subsetGraph(job, nfa, budget);
    const { labels, storage, arcCount } = readGraph(job, graph);
    const { alphabet, labelNames, kind } = nfa;
    return { dfa: Dfa.adopt({ alphabet, labels, labelNames, kind }, 0, storage, arcCount), work };
  });
}
