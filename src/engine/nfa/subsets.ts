// Drives the subset construction.
import { Dfa } from '../../automata/dfa.js';
import type { Nfa } from '../../automata/nfa.js';
import type { Shrinking } from '../minimize/trim.js';
import { type Budget, resumeWithin } from '../runtime/budget.js';
import type { Job, Range } from '../runtime/job.js';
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

/** Subsets whose set 0 is the closure of `starts`. With `withEmpty`, the last set is the empty one. */
export function beginSubsets(
  job: Job,
  graph: Graph,
  starts: readonly number[],
  withEmpty: boolean,
): Pointer<'Subsets'> {
  const [subsets, states] = [job.kernels.newSubsets(movesOf(job, graph)), job.copyIn(starts)];
  job.kernels.addStartSet(subsets, states, 0, starts.length);
  if (withEmpty) job.kernels.addStartSet(subsets, states, 0, 0);
  return subsets;
}

/** An NFA in the engine. It tracks its starts, and each start set is a range of them. */
export interface LoadedNfa extends Shrinking {
  readonly startSets: readonly Range[];
}

export function loadNfa(job: Job, nfa: Nfa): LoadedNfa {
  const tracked = nfa.starts.length;
  return { graph: loadGraph(job, nfa), numbers: job.copyIn(nfa.starts), tracked, startSets: [[0, tracked]] };
}

/** A subset construction that goes on a batch at a time. */
export class Determinization {
  private readonly job: Job;
  private readonly subsets: Pointer<'Subsets'>;
  private readonly construction: Pointer<'Determinization'>;
  private readonly starts: readonly number[];
  private expandedCount = 0;

  constructor(job: Job, { graph, numbers, startSets }: LoadedNfa, dominance?: Dominance) {
    const { kernels } = job;
    job.phase = 'determinizing';
    this.job = job;
    this.subsets = kernels.newSubsets(movesOf(job, graph));
    this.starts = startSets.map((range) => kernels.addStartSet(this.subsets, numbers, ...range));
    if (dominance !== undefined) {
      const { families, ranks, familyCount, universal } = dominance;
      kernels.pruneSubsetsBy(
        this.subsets,
        kernels.newDominance(job.copyIn(families), job.copyIn(ranks), familyCount, universal),
      );
    }
    this.construction = kernels.newDeterminization(this.subsets);
  }

  get setCount(): number {
    return this.job.kernels.subsetCount(this.subsets);
  }

  get moveCount(): number {
    return this.job.kernels.subsetWork(this.subsets);
  }

  /** The time that it has taken, counted in moves. */
  get cost(): number {
    return this.job.kernels.costSoFar(this.construction);
  }

  get costPerSet(): number {
    return this.cost / Math.max(1, this.expandedCount);
  }

  /** By how much the sets that wait will multiply its cost. They may be cheaper than the rest, so this is 3 at most. */
  get growth(): number {
    return 1 + Math.min(2, this.job.kernels.backlog(this.construction));
  }

  /** How many of the NFA's states and arcs it has come to. */
  get sizeReached(): number {
    return this.job.kernels.sizeReached(this.construction);
  }

  /** Expands a batch of sets, and returns false if none is left. */
  step(): boolean {
    const done = this.job.kernels.determinizeOn(this.construction);
    this.expandedCount = done < 0 ? this.setCount : done;
    this.job.phase = 'determinizing';
    if (done >= 0) this.job.report(done, this.setCount);
    return done >= 0;
  }

  /** Does all that is left. */
  run(budget: Budget): this {
    const { job, construction } = this;
    resumeWithin(
      job,
      budget,
      () => this.setCount,
      () => job.kernels.determinizeOn(construction),
    );
    return this;
  }

  /** The graph of the sets, numbered breadth first. It tracks the start sets. */
  result(): Shrinking {
    const { job, starts } = this;
    const graph = inSmallerForm(job, job.kernels.determinized(this.construction));
    return { graph, numbers: job.copyIn(starts), tracked: starts.length };
  }
}

/** The DFA of the sets of states that words lead to. */
export function buildSubsets(job: Job, nfa: Nfa, budget: Budget): Dfa {
  const { graph } = new Determinization(job, loadNfa(job, nfa)).run(budget).result();
  const { labels, storage, arcCount } = readGraph(job, graph);
  const { alphabet, labelNames, kind } = nfa;
  return Dfa.adopt({ alphabet, labels, labelNames, kind }, 0, storage, arcCount);
}
