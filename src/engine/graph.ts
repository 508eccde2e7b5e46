// Moves automata into and out of kernel memory, and builds the structures that several algorithms share.
import type { Automaton } from '../automata/automaton.js';
import { asTable, type Rows, type Table, tableIsSmaller } from '../automata/rows.js';
import type { Job } from './job.js';
import type { Graph, Ints, Pointer } from './pointer.js';

/** An automaton's arrays, as they come out of the engine. */
export interface Arrays {
  readonly labels: Int32Array;
  readonly storage: Table | Rows;
  readonly arcCount: number;
}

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

/** The arcs of `graph` by target, without those that leave the `skipped` states. */
export function invert(job: Job, graph: Graph, skipped?: Pointer<'Bits'>): Pointer<'Inverse'> {
  const { kernels } = job;
  const inverse = kernels.newInverse(graph, skipped ?? kernels.newBits(kernels.stateCountOf(graph)));
  for (const pass of [kernels.countInArcs, kernels.allotInArcs, kernels.placeInArcs]) {
    sweepStates(job, graph, (from, to) => pass(inverse, from, to));
  }
  return inverse;
}

/** The partition of `0..count-1` in which elements with equal `keys`, all below `keyBound`, share a block. */
export function partitionBy(job: Job, count: number, keys: Ints, keyBound: number): Pointer<'Partition'> {
  const { kernels } = job;
  const partition = kernels.newPartition(count);
  job.scoped(() => {
    const builder = kernels.newPartitionBuilder(partition, keys, keyBound);
    job.sweep(count, 1, (from, to) => kernels.countKeys(builder, from, to));
    job.sweep(keyBound, 1, (from, to) => kernels.allotBlocks(builder, from, to));
    job.sweep(count, 1, (from, to) => kernels.placeElements(builder, from, to));
  });
  return partition;
}

/** Writes to `blockOf` the first state with each state's label and key. Returns the number of blocks. */
export function groupStates(job: Job, graph: Graph, blockOf: Ints, keys?: Ints, expectedCount = 2): number {
  const { kernels } = job;
  return job.scoped(() => {
    const grouping = kernels.newGrouping(graph, keys ?? kernels.labelsOf(graph), expectedCount);
    let blockCount = 0;
    job.sweep(kernels.stateCountOf(graph), 1, (from, to) => kernels.hashKeys(grouping, blockOf, from, to));
    job.sweep(kernels.stateCountOf(graph), 1, (from, to) => {
      blockCount = kernels.groupStates(grouping, blockOf, from, to);
    });
    return blockCount;
  });
}
