// Renumbers the states of a graph, and joins those that get one number.
import { Ints } from '../memory/arrays';
import { CHUNK } from '../structures/batch';
import { EPSILON, Graph } from '../structures/graph';

/**
 * A sweep over the states, which numbers their blocks in order of appearance and lists them in `order`. `numbers` starts
 * as -1. Takes and returns how many blocks have appeared.
 */
export function orderBlocks(blockOf: Ints, numbers: Ints, order: Ints, count: i32, from: i32, to: i32): i32 {
  for (let state = from; state < to; state++) {
    const block = blockOf[state];
    if (numbers[block] >= 0) continue;
    numbers[block] = count;
    order[count++] = block;
  }
  return count;
}

/**
 * A sweep over `order`, which lists the states by their rising `numbers`. Each number becomes a state of `copy`, with the
 * arcs of all the states that have it, unsorted. Epsilon arcs from a number to itself are dropped.
 */
export function joinRows(graph: Graph, order: Ints, numbers: Ints, copy: Graph, from: i32, to: i32): void {
  let next = from == 0 ? 0 : copy.arcCount;
  for (let i = from; i < to; i++) {
    if ((i - from) % CHUNK == 0) graph.prefetchRows(order, i, min(i + CHUNK, to));
    const state = order[i];
    const number = numbers[state];
    for (let arc = graph.offsets[state], past = graph.offsets[state + 1]; arc < past; arc++) {
      const symbol = graph.symbols[arc];
      const target = numbers[graph.targets[arc]];
      copy.symbols[next] = symbol;
      copy.targets[next] = target;
      next += i32(target != number || symbol != EPSILON);
    }
    copy.labels[number] = graph.labels[state];
    copy.offsets[number + 1] = next;
    copy.stateCount = number + 1;
  }
  copy.arcCount = next;
}
