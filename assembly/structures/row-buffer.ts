import { Graph, graphOver } from './graph';
import { Vector } from './vector';

/** The rows of a graph, as they are written one after another. */
@final
@unmanaged
export class RowBuffer {
  labels: Vector;
  offsets: Vector;
  symbols: Vector;
  targets: Vector;

  /** Room that is never used is never touched, so a generous guess costs less than growing does. */
  constructor(
    public symbolCount: i32,
    expectedStates: i32,
    expectedArcs: i32,
  ) {
    this.labels = new Vector(expectedStates);
    this.offsets = new Vector(expectedStates + 1);
    this.symbols = new Vector(expectedArcs);
    this.targets = new Vector(expectedArcs);
    this.offsets.push(0);
  }

  /** How many rows have been ended. */
  @inline get count(): i32 {
    return this.labels.length;
  }

  @inline add(symbol: i32, target: i32): void {
    this.symbols.push(symbol);
    this.targets.push(target);
  }

  /** `add` without a branch. */
  @inline addIf(symbol: i32, target: i32, condition: bool): void {
    this.add(symbol, target);
    this.symbols.length = this.targets.length -= i32(!condition);
  }

  @inline endRow(label: i32): void {
    this.labels.push(label);
    this.offsets.push(this.symbols.length);
  }

  /** Makes the buffer hold the first `count` rows that are in its arrays. */
  @inline resize(count: i32): void {
    this.labels.length = count;
    this.offsets.length = count + 1;
    this.symbols.length = this.targets.length = this.offsets.items[count];
  }
}

export function newRowBuffer(symbolCount: i32, expectedStates: i32, expectedArcs: i32): RowBuffer {
  return new RowBuffer(symbolCount, expectedStates, expectedArcs);
}

/** Empties the buffer. The graph of its rows holds until more are written. */
export function takeRows(rows: RowBuffer): Graph {
  const graph = graphOver(rows.symbolCount, rows.labels, rows.offsets, rows.symbols, rows.targets);
  rows.resize(0);
  return graph;
}

/** Moves the ends of the rows of a window up, to where its arcs will lie in the whole graph. */
export function shiftOffsets(window: Graph, shift: i32): void {
  const offsets = window.offsets;
  for (let state = 1; state <= window.stateCount; state++) offsets[state] = offsets[state] + shift;
}

/** Whether all the arrays of the buffer were allocated before the arena reached `position`. */
export function rowsLieBelow(rows: RowBuffer, position: usize): bool {
  const states = max(changetype<usize>(rows.labels.items), changetype<usize>(rows.offsets.items));
  const arcs = max(changetype<usize>(rows.symbols.items), changetype<usize>(rows.targets.items));
  return max(states, arcs) < position;
}
