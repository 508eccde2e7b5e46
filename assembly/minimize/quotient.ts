// Replaces a graph, in place, by its quotient: the first state of each block stands for the block, and
// block -1 is dropped with the arcs into it. Two sweeps, O(n + m).
//
// Blocks are numbered in order of their first states. A breadth-first numbering sorts states by the first
// shortest word that reaches them, and a block's first word is that of its first state. So the quotient
// of a breadth-first graph is numbered breadth first too, which makes it canonical.
import { Ints } from '../memory/arrays';
import { Graph } from '../structures/graph';

@final
@unmanaged
export class Quotient {
  /** By block, its state in the quotient. */
  numbers: Ints;
  blockCount: i32 = 0;
  /** Where the next row to be read begins; its offset may have been overwritten. */
  nextRow: i32 = 0;

  constructor(
    public graph: Graph,
    /** Blocks lie in `-1..n-1`. They are replaced by the states of the quotient. */
    public blockOf: Ints,
  ) {
    this.numbers = Ints.filled(graph.stateCount, -1);
    blockOf[-1] = -1;
    // These now count what has been written.
    graph.stateCount = 0;
    graph.arcCount = 0;
  }
}

export function newQuotient(graph: Graph, blockOf: Ints): Quotient {
  return new Quotient(graph, blockOf);
}

/** Sweep 1. */
export function numberBlocks(quotient: Quotient, from: i32, to: i32): void {
  const blockOf = quotient.blockOf;
  const numbers = quotient.numbers;
  let blockCount = quotient.blockCount;
  for (let state = from; state < to; state++) {
    const block = blockOf[state];
    if (block >= 0 && numbers[block] < 0) numbers[block] = blockCount++;
    blockOf[state] = numbers[block];
  }
  quotient.blockCount = blockCount;
}

/** Sweep 2. Writing never overtakes reading. */
export function mergeRows(quotient: Quotient, from: i32, to: i32): void {
  const graph = quotient.graph;
  const blockOf = quotient.blockOf;
  const targets = graph.targets;
  let stateCount = graph.stateCount;
  let arcCount = graph.arcCount;
  let first = quotient.nextRow;
  for (let state = from; state < to; state++) {
    const past = graph.first(state + 1);
    if (blockOf[state] == stateCount) {
      const shift = graph.dense ? graph.first(stateCount) - first : 0;
      for (let arc = first; arc < past; arc++) {
        const target = blockOf[targets[arc]];
        if (graph.dense) {
          targets[arc + shift] = target;
        } else {
          targets[arcCount] = target;
          graph.symbols[arcCount] = graph.symbols[arc];
        }
        arcCount += i32(target >= 0);
      }
      graph.labels[stateCount++] = graph.labels[state];
      if (!graph.dense) graph.offsets[stateCount] = arcCount;
    }
    first = past;
  }
  graph.stateCount = stateCount;
  graph.arcCount = arcCount;
  quotient.nextRow = first;
}

/** Follows `numbers` through a quotient. Negative ones, of dead and unreached states, stay. */
export function composeNumbers(numbers: Ints, blockOf: Ints, from: i32, to: i32): void {
  for (let state = from; state < to; state++) {
    if (numbers[state] >= 0) numbers[state] = blockOf[numbers[state]];
  }
}
