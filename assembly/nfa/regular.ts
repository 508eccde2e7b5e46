// The rows of a concatenation, a star, a union or a reversal, which are the operands' own with small changes.
// O(n + m), but for sorting the rows of a reversal.
import { Ints } from '../memory/arrays';
import { ArcSorter } from '../structures/arc-sorter';
import { EPSILON, Graph } from '../structures/graph';
import { Inverse } from '../structures/inverse';
import { RowBuffer } from '../structures/row-buffer';
import { Vector } from '../structures/vector';

/**
 * Appends the rows of a window, with every target moved up by `shift`. If there is a `hub`, which is higher than
 * all targets, an accepting state leads there on epsilon in place of accepting.
 */
export function appendRows(rows: RowBuffer, window: Graph, shift: i32, hub: i32): void {
  const targets = window.targets;
  for (let state = 0; state < window.stateCount; state++) {
    const first = window.first(state);
    const past = window.first(state + 1);
    const label = window.labels[state];
    let arc = first;
    for (const end = window.pastEpsilons(state); arc < end; arc++) rows.add(EPSILON, targets[arc] + shift);
    rows.addIf(EPSILON, hub, (hub | -i32(label == 0)) >= 0);
    for (; arc < past; arc++)
      rows.addIf(window.symbolOf(arc, first), targets[arc] + shift, targets[arc] >= 0);
    rows.endRow(hub >= 0 ? 0 : label);
  }
}

/** Appends a state that leads on epsilon to each of the ascending `targets`, moved up by `shift`. */
export function appendHub(rows: RowBuffer, label: i32, targets: Ints, count: i32, shift: i32): void {
  for (let i = 0; i < count; i++) rows.add(EPSILON, targets[i] + shift);
  rows.endRow(label);
}

/** Appends the arcs into some states as their rows, with label 0. */
export function appendReversed(
  rows: RowBuffer,
  inverse: Inverse,
  sorter: ArcSorter,
  from: i32,
  to: i32,
): void {
  for (let state = from; state < to; state++) {
    const first = rows.symbols.length;
    for (let arc = inverse.offsets[state], past = inverse.offsets[state + 1]; arc < past; arc++)
      rows.add(inverse.symbolOf(arc), inverse.sourceOf(arc));
    sorter.sort(rows.symbols.items, rows.targets.items, first, rows.symbols.length);
    rows.endRow(0);
  }
}

/** Lists the accepting states in order of their labels. `labels` gets each label once, and `ends` where its states end. */
export function sortAccepting(graph: Graph, states: Vector, labels: Vector, ends: Vector): void {
  const keys = new Vector();
  for (let state = 0; state < graph.stateCount; state++) {
    if (graph.labels[state] == 0) continue;
    keys.push(graph.labels[state]);
    states.push(state);
  }
  new ArcSorter().sort(keys.items, states.items, 0, states.length);
  for (let end = 1; end <= keys.length; end++) {
    if (end < keys.length && keys.items[end] == keys.items[end - 1]) continue;
    labels.push(keys.items[end - 1]);
    ends.push(end);
  }
}
