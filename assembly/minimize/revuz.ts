// D. Revuz, "Minimisation of acyclic deterministic automata in linear time" (1992). Taken leaves first, a
// state's targets already have their final blocks, so its row decides its own. Revuz sorts the rows of each
// height; this looks them up in a register, as Daciuk, Mihov, Watson and Watson do (2000). Expected O(n + m).
import { Ints } from '../memory/arrays';
import { CHUNK } from '../structures/batch';
import { Graph } from '../structures/graph';
import { Interner } from '../structures/interner';
import { stageRow } from './row';

/** Gives states their blocks, counting from the end of a topological `order`. The blocks start as -1. */
export function mergeLeavesFirst(
  graph: Graph,
  order: Ints,
  rows: Interner,
  blockOf: Ints,
  from: i32,
  to: i32,
): void {
  const last = graph.stateCount - 1;
  while (from < to) {
    // A chunk ends early at a state that needs the block of another in the chunk.
    const past = min(from + CHUNK, to);
    for (let i = from; i < past; i++) {
      if (!stageRow(graph, order[last - i], blockOf, rows)) break;
    }
    const count = rows.flush();
    for (let i = 0; i < count; i++) blockOf[order[last - from - i]] = rows.numbers.items[i];
    from += count;
  }
}
