// Moves automata into and out of kernel memory.
import type { Automaton } from '../../automata/automaton.js';
import { type Arrays, asTable, type Rows, tableIsSmaller } from '../../automata/rows.js';
import type { Job } from '../runtime/job.js';
import type { Graph, Ints } from '../runtime/pointer.js';

/** An unfilled graph with room for `automaton`. */
export function graphLike({ kernels }: Job, { stateCount, alphabet, arcCount, storage }: Automaton): Graph {
  return kernels.newGraph(stateCount, alphabet.size, arcCount, storage.offsets === null ? 1 : 0);
}

export function loadGraph(job: Job, automaton: Automaton): Graph {
  const { kernels } = job;
  const graph = graphLike(job, automaton);
  const fill = (ints: Ints, values: Int32Array): void => job.view(ints, values.length).set(values);
  const { storage } = automaton;
  fill(kernels.labelsOf(graph), automaton.labels);
  fill(kernels.targetsOf(graph), storage.targets);
  if (storage.offsets !== null) {
    fill(kernels.offsetsOf(graph), storage.offsets);
    fill(kernels.symbolsOf(graph), storage.symbols);
  }
  return graph;
}

/** The arcs of a graph that is not dense. */
export function readRows(job: Job, graph: Graph): Rows {
  const { kernels } = job;
  return {
    offsets: job.copyOut(kernels.offsetsOf(graph), kernels.stateCountOf(graph) + 1),
    symbols: job.copyOut(kernels.symbolsOf(graph), kernels.arcCountOf(graph)),
    targets: job.copyOut(kernels.targetsOf(graph), kernels.arcCountOf(graph)),
  };
}

export function readGraph(job: Job, graph: Graph): Arrays {
  const { kernels } = job;
  const stateCount = kernels.stateCountOf(graph);
  const storage = kernels.isDense(graph)
    ? asTable(job.copyOut(kernels.targetsOf(graph), stateCount * kernels.symbolCountOf(graph)))
    : readRows(job, graph);
  return {
    labels: job.copyOut(kernels.labelsOf(graph), stateCount),
    storage,
    arcCount: kernels.arcCountOf(graph),
  };
}

/** The mean work for one state of a pass over all arcs. */
export const costPerState = ({ kernels }: Job, graph: Graph): number =>
  1 + kernels.arcCountOf(graph) / Math.max(1, kernels.stateCountOf(graph));

export function sweepStates(job: Job, graph: Graph, visit: (from: number, to: number) => unknown): void {
  job.sweep(job.kernels.stateCountOf(graph), costPerState(job, graph), visit);
}

/** `rows` as a table if that is smaller, for the passes over a table have no branch to mispredict. */
export function inSmallerForm(job: Job, rows: Graph): Graph {
  const { kernels } = job;
  const [stateCount, symbolCount] = [kernels.stateCountOf(rows), kernels.symbolCountOf(rows)];
  const arcCount = kernels.arcCountOf(rows);
  if (arcCount === 0 || !tableIsSmaller(stateCount, symbolCount, arcCount)) return rows;
  const table = kernels.newTableOf(rows);
  if (arcCount < stateCount * symbolCount)
    sweepStates(job, rows, (from, to) => kernels.fillTable(table, rows, from, to));
  return table;
}
