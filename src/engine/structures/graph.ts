// Moves automata into and out of kernel memory.
import type { Automaton } from '../../automata/automaton.js';
import { type Arrays, asTable, type Rows, tableIsSmaller } from '../../automata/rows.js';
import { intsOf } from '../../support/small-arrays.js';
import type { Job, Sweep, SweepArguments } from '../runtime/job.js';
import type { Graph, Ints, Pointer } from '../runtime/pointer.js';

/** A window on a graph's labels. The next allocation may detach it. */
export function viewLabels(
  job: Job,
  graph: Graph,
  count = job.kernels.stateCountOf(graph),
): Uint8Array | Int32Array {
  const address = job.kernels.labelsOf(graph);
  return job.kernels.hasByteLabels(graph)
    ? job.viewBytes(address as Pointer<'Bytes'>, count)
    : job.view(address as Ints, count);
}

/** An unfilled graph in the form of `automaton`. */
export function graphLike(
  job: Job,
  { alphabet, labels, storage }: Automaton,
  stateCount: number,
  arcCount: number,
): Graph {
  const [dense, hasByteLabels] = [storage.offsets === null, labels instanceof Uint8Array];
  return job.kernels.newGraph(stateCount, alphabet.size, arcCount, dense ? 1 : 0, hasByteLabels ? 1 : 0);
}

export function loadGraph(job: Job, automaton: Automaton): Graph {
  const { kernels } = job;
  const { stateCount, arcCount, labels, storage } = automaton;
  const graph = graphLike(job, automaton, stateCount, arcCount);
  viewLabels(job, graph).set(labels);
  job.fill(kernels.targetsOf(graph), storage.targets);
  if (storage.offsets !== null) {
    job.fill(kernels.offsetsOf(graph), storage.offsets);
    job.fill(kernels.symbolsOf(graph), storage.symbols);
  }
  return graph;
}

/** The arcs of a graph that is not dense. */
export function readRows(job: Job, graph: Graph): Rows {
  const { kernels } = job;
  return {
    offsets: intsOf(job.view(kernels.offsetsOf(graph), kernels.stateCountOf(graph) + 1)),
    symbols: intsOf(job.view(kernels.symbolsOf(graph), kernels.arcCountOf(graph))),
    targets: intsOf(job.view(kernels.targetsOf(graph), kernels.arcCountOf(graph))),
  };
}

export function readGraph(job: Job, graph: Graph): Arrays {
  const { kernels } = job;
  const stateCount = kernels.stateCountOf(graph);
  const storage = kernels.isDense(graph)
    ? asTable(intsOf(job.view(kernels.targetsOf(graph), stateCount * kernels.symbolCountOf(graph))))
    : readRows(job, graph);
  return {
    labels: viewLabels(job, graph).slice(),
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

/** `job.share`, over the states of `graph`. */
export function shareStates<Name extends Sweep>(
  job: Job,
  graph: Graph,
  name: Name,
  ...given: SweepArguments<Name>
): void {
  job.share([0, job.kernels.stateCountOf(graph)], costPerState(job, graph), name, ...given);
}

/** A deterministic graph of sorted rows, as a table. */
export function tableOf(job: Job, rows: Graph): Graph {
  const { kernels } = job;
  const table = kernels.newTableOf(rows);
  if (kernels.arcCountOf(rows) < kernels.stateCountOf(rows) * kernels.symbolCountOf(rows))
    sweepStates(job, rows, (from, to) => kernels.fillTable(table, rows, from, to));
  return table;
}

/** `rows` as a table if that is smaller, for the passes over a table have no branch to mispredict. */
export function inSmallerForm(job: Job, rows: Graph): Graph {
  const { kernels } = job;
  const arcCount = kernels.arcCountOf(rows);
  const isSmaller = tableIsSmaller(kernels.stateCountOf(rows), kernels.symbolCountOf(rows), arcCount);
  return arcCount > 0 && isSmaller ? tableOf(job, rows) : rows;
}

/** Sorts the rows of a graph that is not dense, and drops repeated arcs. Returns whether no state has a choice. */
export function sortGraph(job: Job, graph: Graph): boolean {
  const { kernels } = job;
  let hasChoice = 0;
  job.scoped(() => {
    const sorter = kernels.newArcSorter();
    sweepStates(job, graph, (from, to) => (hasChoice |= kernels.sortRows(sorter, graph, from, to)));
  });
  return hasChoice === 0;
}
