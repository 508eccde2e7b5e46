// E. F. Moore, "Gedanken-experiments on sequential machines" (1956). After round i, two states share a
// block if no word of up to i symbols separates them. A round is O(n + m), and there can be n of them.
import { Ints } from '../memory/arrays';
import { CHUNK } from '../structures/batch';
import { Graph } from '../structures/graph';
import { Interner } from '../structures/interner';

/** Stages the row of `state`: its label, then the symbol and the target's block of each arc. */
function stageRow(graph: Graph, state: i32, blockOf: Ints, rows: Interner): void {
  const first = graph.first(state);
  const past = graph.first(state + 1);
  const row = rows.draft(1 + 2 * (past - first));
  let next = rows.start;
  row[next++] = graph.labels[state];
  for (let arc = first; arc < past; arc++) {
    const target = graph.targets[arc];
    if (target < 0) continue;
    row[next++] = graph.symbolOf(arc, first);
    row[next++] = blockOf[target];
  }
  rows.stage(next);
}

/** A state's block in `refined` is the number of its row under `blockOf`. */
export function mooreRound(
  graph: Graph,
  rows: Interner,
  blockOf: Ints,
  refined: Ints,
  from: i32,
  to: i32,
): void {
  for (let first = from; first < to; first += CHUNK) {
    const past = min(first + CHUNK, to);
    blockOf.prefetchEach(graph.targets, graph.first(first), graph.first(past));
    for (let state = first; state < past; state++) stageRow(graph, state, blockOf, rows);
    const count = rows.flush();
    refined.copyFrom(rows.numbers.items, 0, count, first);
  }
}
