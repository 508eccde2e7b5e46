import { Job } from '../runtime/job.js';
import type { Graph, Pointer } from '../runtime/pointer.js';
import { sweepStates } from './graph.js';

/** The arcs of `graph` by target, without those that leave the `skipped` states. */
export function invert(job: Job, graph: Graph, skipped?: Pointer<'Bits'>): Pointer<'Inverse'> {
  const { kernels } = job;
  const inverse = kernels.newInverse(graph, skipped ?? kernels.newBits(kernels.stateCountOf(graph)));
  for (const pass of [kernels.countInArcs, kernels.allotInArcs, kernels.placeInArcs]) {
    sweepStates(job, graph, (from, to) => pass(inverse, from, to));
  }
  return inverse;
}
