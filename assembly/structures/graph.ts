import { Ints, Labels } from '../memory/arrays';
import { Vector } from './vector';

/** The symbol of an arc that reads nothing. Such arcs come first in a row. */
export const EPSILON = -1;

/**
 * An automaton's states and arcs, in the two forms that the facade stores. The arcs of `state` are
 * `first(state)..first(state + 1) - 1`. In a dense graph that is one slot for each symbol, with target -1
 * where there is no arc. State -1 is the dead state to which missing arcs lead: its label is 0.
 */
@final
@unmanaged
export class Graph {
  labels: Labels;
  offsets: Ints;
  symbols: Ints;
  targets: Ints;

  constructor(
    public stateCount: i32,
    public symbolCount: i32,
    public arcCount: i32,
    public dense: bool,
    hasByteLabels: bool = false,
  ) {
    const slots = dense ? <i64>stateCount * symbolCount : <i64>arcCount;
    this.labels = Labels.uninitialized(stateCount, hasByteLabels);
    this.offsets = Ints.uninitialized(dense ? 1 : stateCount + 1);
    this.symbols = Ints.uninitialized(dense ? 0 : slots);
    this.targets = Ints.uninitialized(slots);
    this.offsets[-1] = 0;
    this.offsets[0] = 0;
  }

  @inline first(state: i32): i32 {
    return this.dense ? state * this.symbolCount : this.offsets[state];
  }

  /** The symbol of `arc`, given the first arc of its state. */
  @inline symbolOf(arc: i32, first: i32): i32 {
    return this.dense ? arc - first : this.symbols[arc];
  }

  /** The first arc of `state` that reads a symbol. */
  @inline pastEpsilons(state: i32): i32 {
    let arc = this.first(state);
    if (!this.dense) while (arc < this.offsets[state + 1] && this.symbols[arc] == EPSILON) arc++;
    return arc;
  }

  /** The first arc after `arc` that has another symbol, in a row that ends before `past`. */
  @inline pastSymbol(arc: i32, past: i32): i32 {
    let end = arc + 1;
    if (!this.dense) while (end < past && this.symbols[end] == this.symbols[arc]) end++;
    return end;
  }

  /** Where the arc at place `choice` of a row leads, or the last arc if that is missing. Only the row's symbols decide. */
  @inline follow(state: i32, choice: i32): i32 {
    const first = this.first(state);
    let last = this.first(state + 1) - 1;
    if (first + choice <= last && this.targets[first + choice] >= 0) return this.targets[first + choice];
    while (last >= first && this.targets[last] < 0) last--;
    return last < first ? -1 : this.targets[last];
  }

  /** Prefetches the labels and rows of `states[first..past-1]`. */
  @inline prefetchStates(states: Ints, first: i32, past: i32): void {
    this.labels.prefetchEach(states, first, past);
    this.prefetchRows(states, first, past);
  }

  /** Prefetches both ends of the rows of `states[first..past-1]`, none of which is the dead state. */
  @inline prefetchRows(states: Ints, first: i32, past: i32): void {
    const targets = this.targets;
    if (this.dense) {
      const width = this.symbolCount;
      for (let i = first; i < past; i++) targets.prefetch(states[i] * width + width - 1);
      if (width > 2) for (let i = first; i < past; i++) targets.prefetch(states[i] * width);
      return;
    }
    const offsets = this.offsets;
    const symbols = this.symbols;
    offsets.prefetchEach(states, first, past);
    for (let i = first; i < past; i++) {
      const last = offsets[states[i] + 1] - 1;
      targets.prefetch(last);
      symbols.prefetch(last);
    }
    for (let i = first; i < past; i++) {
      const start = min(offsets[states[i]], this.arcCount - 1);
      targets.prefetch(start);
      symbols.prefetch(start);
    }
  }

  /** Whether two states have arcs on the same symbols into the same blocks. */
  @inline agree(p: i32, q: i32, blockOf: Ints): bool {
    const targets = this.targets;
    const first = this.first(p);
    const past = this.first(p + 1);
    const shift = this.first(q) - first;
    if (this.first(q + 1) - shift != past) return false;
    for (let arc = first; arc < past; arc++) {
      if (blockOf[targets[arc]] != blockOf[targets[arc + shift]]) return false;
      if (!this.dense && this.symbols[arc] != this.symbols[arc + shift]) return false;
    }
    return true;
  }
}

/** A graph whose arrays the caller fills. */
export function newGraph(
  stateCount: i32,
  symbolCount: i32,
  arcCount: i32,
  dense: bool,
  hasByteLabels: bool,
): Graph {
  return new Graph(stateCount, symbolCount, arcCount, dense, hasByteLabels);
}

/** Makes `window` the graph of some consecutive states, whose slices of a larger graph's arrays were copied into it. */
export function fitWindow(window: Graph, stateCount: i32): void {
  window.stateCount = stateCount;
  if (window.dense) return;
  const offsets = window.offsets;
  for (let state = 0, first = offsets[0]; state <= stateCount; state++)
    offsets[state] = offsets[state] - first;
  window.arcCount = offsets[stateCount];
}

/** Whether two graphs of one size and form have the same labels and rows at these states. */
export function haveSameRows(a: Graph, b: Graph, from: i32, to: i32): bool {
  for (let state = from; state < to; state++) if (a.labels[state] != b.labels[state]) return false;
  if (
    !a.dense &&
    !(a.offsets.equals(b.offsets, from, to + 1) && a.symbols.equals(b.symbols, a.first(from), a.first(to)))
  )
    return false;
  return a.targets.equals(b.targets, a.first(from), a.first(to));
}

/** A graph of sorted rows that were built in vectors. */
export function graphOver(
  symbolCount: i32,
  labels: Vector,
  offsets: Vector,
  symbols: Vector,
  targets: Vector,
): Graph {
  const graph = new Graph(0, symbolCount, 0, false);
  graph.stateCount = labels.length;
  graph.arcCount = targets.length;
  graph.labels = Labels.over(labels.items);
  graph.offsets = offsets.items;
  graph.symbols = symbols.items;
  graph.targets = targets.items;
  graph.offsets[-1] = 0;
  return graph;
}

/** A dense graph with the states of `rows`. If no arc is missing it shares the targets too, and is ready. */
export function newTableOf(rows: Graph): Graph {
  const table = new Graph(0, rows.symbolCount, rows.arcCount, true);
  const cellCount = rows.stateCount * rows.symbolCount;
  table.stateCount = rows.stateCount;
  table.labels = rows.labels;
  table.targets = cellCount == rows.arcCount ? rows.targets : Ints.filled(cellCount, -1);
  return table;
}

export function fillTable(table: Graph, rows: Graph, from: i32, to: i32): void {
  const offsets = rows.offsets;
  const symbols = rows.symbols;
  const targets = rows.targets;
  const cells = table.targets;
  for (let state = from; state < to; state++) {
    const row = state * table.symbolCount;
    for (let arc = offsets[state], past = offsets[state + 1]; arc < past; arc++)
      cells[row + symbols[arc]] = targets[arc];
  }
}

export function stateCountOf(graph: Graph): i32 {
  return graph.stateCount;
}

export function symbolCountOf(graph: Graph): i32 {
  return graph.symbolCount;
}

export function arcCountOf(graph: Graph): i32 {
  return graph.arcCount;
}

export function isDense(graph: Graph): bool {
  return graph.dense;
}

export function hasByteLabels(graph: Graph): bool {
  return graph.labels.shift == 0;
}

/** The address of the labels. */
export function labelsOf(graph: Graph): usize {
  return graph.labels.items;
}

export function offsetsOf(graph: Graph): Ints {
  return graph.offsets;
}

export function symbolsOf(graph: Graph): Ints {
  return graph.symbols;
}

export function targetsOf(graph: Graph): Ints {
  return graph.targets;
}
