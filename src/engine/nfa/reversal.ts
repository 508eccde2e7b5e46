// Turns a labelled automaton around, and back, without leaving the engine. The reverse has one start set for each label,
// and accepts where the automaton starts. Turning its DFA back gives each label to the state that its start set became.
import type { Shrinking } from '../minimize/trim.js';
import type { Job, Range } from '../runtime/job.js';
import { sweepStates, viewLabels } from '../structures/graph.js';
import { invert } from '../structures/inverse.js';
import type { LoadedNfa } from './subsets.js';

export interface Reversal extends LoadedNfa {
  /** By start set, its label. They ascend. */
  readonly labels: Int32Array;
}

/** The arcs turned around. Each tracked state gets the label that `labelOf` gives for its place, the first if it has several. */
function turnAround(
  job: Job,
  { graph, numbers, tracked }: Shrinking,
  labelOf: (place: number) => number,
): Shrinking & { readonly labels: Int32Array; readonly ends: Int32Array } {
  const { kernels } = job;
  job.phase = 'reversing';
  const [stateCount, arcCount] = [kernels.stateCountOf(graph), kernels.arcCountOf(graph)];
  const rows = kernels.newRowBuffer(kernels.symbolCountOf(graph), stateCount, arcCount);
  job.scoped(() => {
    const [inverse, sorter] = [invert(job, graph), kernels.newArcSorter()];
    sweepStates(job, graph, (from, to) => kernels.appendReversed(rows, inverse, sorter, from, to));
  });
  const reversed = kernels.takeRows(rows);
  const newLabels = viewLabels(job, reversed);
  job.view(numbers, tracked).forEach((state, place) => state >= 0 && (newLabels[state] ||= labelOf(place)));

  const [accepting, labels, ends] = [0, 1, 2].map(() => kernels.newVector(1));
  kernels.sortAccepting(graph, accepting, labels, ends);
  return {
    graph: reversed,
    numbers: kernels.itemsOf(accepting),
    tracked: kernels.lengthOf(accepting),
    labels: job.readVector(labels),
    ends: job.readVector(ends),
  };
}

/**
 * The reverse of an automaton that tracks its starts. In an NFA a word has the lowest of the labels that it reaches, so a
 * label's start set also holds the states of all lower ones. What the reverse knows of a word is then just its label.
 */
export function reverse(job: Job, automaton: Shrinking, kind: 'dfa' | 'nfa'): Reversal {
  const { ends, ...reversal } = turnAround(job, automaton, () => 1);
  const startSets = Array.from(ends, (end, i): Range => [kind === 'dfa' && i > 0 ? ends[i - 1] : 0, end]);
  return { ...reversal, startSets };
}

/** The reverse of the DFA of a `Reversal` with these labels. It gives each word the label that the original does. */
export function reverseBack(job: Job, dfa: Shrinking, labels: Int32Array): LoadedNfa {
  const { graph, numbers, tracked } = turnAround(job, dfa, (place) => labels[place]);
  return { graph, numbers, tracked, startSets: [[0, tracked]] };
}
