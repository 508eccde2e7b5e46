// The subset construction (M. Rabin and D. Scott, 1959), breadth first from the start set. The empty set is
// left out, so the result may be partial. Expected time is linear in the moves of the members of all sets.
import { BATCH, CHUNK } from '../structures/batch';
import { Graph, graphOver } from '../structures/graph';
import { Vector } from '../structures/vector';
import { Subsets } from './subsets';

@final
@unmanaged
export class Determinization {
  labels: Vector = new Vector();
  offsets: Vector = new Vector();

  constructor(public subsets: Subsets) {
    this.offsets.push(0);
  }
}

export function newDeterminization(subsets: Subsets): Determinization {
  return new Determinization(subsets);
}

/** Returns the number of sets expanded so far, or -1 when all are. */
export function determinizeOn(determinization: Determinization): i32 {
  const subsets = determinization.subsets;
  const labels = determinization.labels;
  for (const enough = subsets.work + BATCH; subsets.work < enough; subsets.flush()) {
    const known = subsets.sets.count;
    if (labels.length == known) return -1;
    while (
      labels.length < known &&
      subsets.symbols.length - subsets.targets.length < CHUNK &&
      subsets.work < enough
    ) {
      labels.push(subsets.expand(labels.length));
      determinization.offsets.push(subsets.symbols.length);
    }
  }
  return labels.length;
}

export function determinized(determinization: Determinization): Graph {
  const subsets = determinization.subsets;
  const symbolCount = subsets.moves.graph.symbolCount;
  return graphOver(
    symbolCount,
    determinization.labels,
    determinization.offsets,
    subsets.symbols,
    subsets.targets,
  );
}
