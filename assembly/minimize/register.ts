// A register of states, one for each distinct row: a label, and the symbols and target blocks of the arcs.
// Rows are found by hash and then compared in full. Moore's and Revuz's algorithms both rest on it.
import { Ints } from '../memory/arrays';
import { Graph } from '../structures/graph';
import { mix } from '../structures/hash';
import { HashTable } from '../structures/hash-table';

@final
@unmanaged
export class Register {
  table: HashTable;

  constructor(
    public graph: Graph,
    public blockOf: Ints,
    expectedCount: i32,
  ) {
    this.table = new HashTable(expectedCount);
    blockOf[-1] = -1;
  }

  @inline hashOf(state: i32): i32 {
    const graph = this.graph;
    let hash = mix(this.table.seed, graph.labels[state]);
    for (let arc = graph.first(state), past = graph.first(state + 1); arc < past; arc++) {
      if (!graph.dense) hash = mix(hash, graph.symbols[arc]);
      hash = mix(hash, this.blockOf[graph.targets[arc]]);
    }
    return hash;
  }

  @inline same(p: i32, q: i32): bool {
    return this.graph.agree(p, q, this.blockOf);
  }

  /** The first state that was registered with the row of `state`. */
  @inline representative(state: i32, hash: i32): i32 {
    return this.table.intern<Register>(this, state, hash);
  }
}

export function newRegister(graph: Graph, blockOf: Ints, expectedCount: i32): Register {
  return new Register(graph, blockOf, expectedCount);
}

export function registeredCount(register: Register): i32 {
  return register.table.count;
}
