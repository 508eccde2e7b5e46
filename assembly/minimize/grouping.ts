// Puts states with the same label and the same key into one block, named after its first state.
// With the labels for keys, this is the partition from which refinement starts. Expected O(n).
import { Ints, prefetched } from '../memory/arrays';
import { CHUNK } from '../structures/batch';
import { Graph } from '../structures/graph';
import { mix } from '../structures/hash';
import { HashTable } from '../structures/hash-table';

@final
@unmanaged
export class Grouping {
  table: HashTable;

  constructor(
    public labels: Ints,
    public keys: Ints,
    expectedCount: i32,
  ) {
    this.table = new HashTable(expectedCount);
  }

  @inline hashOf(state: i32): i32 {
    return mix(mix(this.table.seed ^ this.labels[state], 0), this.keys[state]);
  }

  /** Two states with one label and one hash have one key: `mix` adds the key last. */
  @inline same(p: i32, q: i32): bool {
    return this.labels[p] == this.labels[q];
  }
}

export function newGrouping(graph: Graph, keys: Ints, expectedCount: i32): Grouping {
  return new Grouping(graph.labels, keys, expectedCount);
}

/** Returns the number of blocks so far. */
export function groupStates(grouping: Grouping, blockOf: Ints, from: i32, to: i32): i32 {
  const table = grouping.table;
  for (let first = from; first < to; first += CHUNK) {
    const past = min(first + CHUNK, to);
    let sum = 0;
    for (let state = first; state < past; state++) {
      blockOf[state] = grouping.hashOf(state);
      sum += table.peek(blockOf[state]);
    }
    prefetched(sum);
    for (let state = first; state < past; state++) {
      blockOf[state] = table.intern<Grouping>(grouping, state, blockOf[state]);
    }
  }
  return table.count;
}
