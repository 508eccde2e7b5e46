// D. Revuz, "Minimisation of acyclic deterministic automata in linear time" (1992). Taken leaves first, a
// state's targets already have their final blocks, so its row decides its own. Revuz sorts the rows of each
// height; this looks them up in a register, as Daciuk, Mihov, Watson and Watson do (2000). Expected O(n + m).
import { Ints } from '../memory/arrays';
import { CHUNK } from '../structures/batch';
import { Graph } from '../structures/graph';
import { Register } from '../structures/register';

/** Gives states their blocks, counting from the end of a topological `order`. */
export function mergeLeavesFirst(
  register: Register,
  graph: Graph,
  order: Ints,
  blockOf: Ints,
  from: i32,
  to: i32,
): void {
  blockOf[-1] = -1;
  for (let past = graph.stateCount - from, end = graph.stateCount - to; past > end; past -= CHUNK) {
    const first = max(past - CHUNK, end);
    graph.prefetchRows(order, first, past);
    for (let i = past - 1; i >= first; i--) blockOf[order[i]] = register.enterState(graph, order[i], blockOf);
  }
}

/**
 * If all arcs point forward, as a trie's do, the numbering is such an order, and a window of the graph is enough. It
 * begins at state `base`, and windows come last first. Returns false if some arc does not point forward.
 */
export function mergeWindow(register: Register, window: Graph, base: i32, blockOf: Ints): bool {
  blockOf[-1] = -1;
  for (let state = window.stateCount - 1; state >= 0; state--) {
    for (let arc = window.first(state), past = window.first(state + 1); arc < past; arc++) {
      // Unsigned, the target of a missing arc lies far ahead.
      if (<u32>window.targets[arc] <= <u32>(base + state)) return false;
    }
    blockOf[base + state] = register.enterState(window, state, blockOf);
  }
  return true;
}
