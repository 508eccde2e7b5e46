import { BATCH, type Job } from '../runtime/job.js';
import type { Graph, Ints, Pointer } from '../runtime/pointer.js';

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

/** Writes to `blockOf` the first state with each state's label. Returns the number of blocks. */
export function groupByLabel(job: Job, graph: Graph, blockOf: Ints): number {
  job.view(blockOf, job.kernels.stateCountOf(graph)).fill(0);
  return groupByKey(job, graph, blockOf, 2);
}

/** Likewise, by label and by the key that `blockOf` holds. */
export function groupByKey(job: Job, graph: Graph, blockOf: Ints, expectedCount: number): number {
  const { kernels } = job;
  return job.scoped(() => {
    const stateCount = kernels.stateCountOf(graph);
    const grouping = kernels.newGrouping(graph, expectedCount, job.threadCount);
    job.share([0, stateCount], 1, 'hashKeys', grouping, blockOf);
    job.sweep(stateCount, 1 / job.threadCount ** 2, (from, to) =>
      job.share([0, job.threadCount], BATCH, 'sieveShards', grouping, blockOf, from, to),
    );
    job.share([0, stateCount], 1, 'groupLoneStates', grouping, blockOf);
    let blockCount = 0;
    job.sweep(stateCount, 1, (from, to) => (blockCount = kernels.groupStates(grouping, blockOf, from, to)));
    return blockCount;
  });
}
