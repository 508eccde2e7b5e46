// Finds the equivalent states of a small DFA by rounds (E. Moore, 1956), and then its equivalent symbols. The rounds start
// from the distance to acceptance, which leaves few of them to do; at worst there is one for each state.
import { Ints } from '../memory/arrays';
import { Graph } from '../structures/graph';
import { Interner } from '../structures/interner';

/** By state, the length of the shortest word that it accepts; or null if some state accepts none. */
export function distancesOf(dfa: Graph): Ints | null {
  const far = dfa.stateCount;
  const distances = Ints.filled(dfa.stateCount, far);
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    for (let state = dfa.stateCount - 1; state >= 0; state--) {
      let distance = dfa.labels[state] > 0 ? 0 : far;
      for (let arc = dfa.offsets[state]; arc < dfa.offsets[state + 1]; arc++)
        distance = min(distance, distances[dfa.targets[arc]] + 1);
      if (distance < distances[state]) hasChanged = true;
      distances[state] = distance;
    }
  }
  return distances.highest(0, dfa.stateCount) < far ? distances : null;
}

/** Splits the blocks until each holds equivalent states, and numbers them in order of their first. Returns their number. */
export function refine(dfa: Graph, blockOf: Ints): i32 {
  const rows = new Interner(dfa.stateCount);
  for (let before = 0; ; rows.clear()) {
    for (let state = 0; state < dfa.stateCount; state++) {
      const draft = rows.draft(1 + 2 * dfa.symbolCount);
      let next = rows.start;
      draft[next++] = blockOf[state];
      for (let arc = dfa.offsets[state]; arc < dfa.offsets[state + 1]; arc++) {
        draft[next++] = dfa.symbols[arc];
        draft[next++] = blockOf[dfa.targets[arc]];
      }
      rows.stage(next);
    }
    rows.flush();
    blockOf.copyFrom(rows.numbers.items, 0, dfa.stateCount, 0);
    if (rows.count == before || rows.count == dfa.stateCount) break;
    before = rows.count;
  }
  return rows.count;
}

/** By symbol, a number that it shares with those that lead from each state into the same block, in order of the first. */
export function joinSymbols(dfa: Graph, blockOf: Ints, blockCount: i32): Ints {
  const table = Ints.filled(dfa.symbolCount * blockCount, -1);
  for (let state = 0; state < dfa.stateCount; state++)
    for (let arc = dfa.offsets[state]; arc < dfa.offsets[state + 1]; arc++)
      table[dfa.symbols[arc] * blockCount + blockOf[state]] = blockOf[dfa.targets[arc]];
  const columns = new Interner(dfa.symbolCount);
  for (let symbol = 0; symbol < dfa.symbolCount; symbol++) {
    columns.draft(blockCount).copyFrom(table, symbol * blockCount, blockCount, columns.start);
    columns.stage(columns.start + blockCount);
  }
  columns.flush();
  return columns.numbers.items;
}
