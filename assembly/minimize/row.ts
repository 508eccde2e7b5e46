import { Ints } from '../memory/arrays';
import { Graph } from '../structures/graph';
import { Interner } from '../structures/interner';

/**
 * Stages the row of `state`: its label, then the symbol and the target's block of each arc. Returns false, and
 * stages nothing, if the block of a target is not known yet, which a negative block says.
 */
export function stageRow(graph: Graph, state: i32, blockOf: Ints, rows: Interner): bool {
  const first = graph.first(state);
  const past = graph.first(state + 1);
  const row = rows.draft(1 + 2 * (past - first));
  let next = rows.start;
  let unknown = 0;
  row[next++] = graph.labels[state];
  for (let arc = first; arc < past; arc++) {
    const target = graph.targets[arc];
    if (target < 0) continue;
    row[next++] = graph.symbolOf(arc, first);
    row[next++] = blockOf[target];
    unknown |= blockOf[target];
  }
  if (unknown < 0) return false;
  rows.stage(next);
  return true;
}
