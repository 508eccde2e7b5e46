// The two ways in which arcs are stored.
import { overLimit, showCount } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { newInts } from '../support/small-arrays.js';
import type { Labels } from './labels.js';

/** The arcs of state `s` lie at `offsets[s]..offsets[s+1]-1`, sorted by symbol, then target, none twice. */
export interface Rows {
  readonly offsets: Int32Array;
  readonly symbols: Int32Array;
  readonly targets: Int32Array;
}

/** A dense table: `targets[state * symbolCount + symbol]`, with -1 for a missing arc. */
export interface Table {
  readonly offsets: null;
  readonly symbols: null;
  readonly targets: Int32Array;
}

/** An automaton's arrays, without its alphabet, starts and names. */
export interface Arrays {
  readonly labels: Labels;
  readonly storage: Table | Rows;
  readonly arcCount: number;
}

export const EPSILON = -1;

export const asTable = (targets: Int32Array): Table => ({ offsets: null, symbols: null, targets });

export const tableIsSmaller = (stateCount: number, symbolCount: number, arcCount: number): boolean =>
  stateCount * symbolCount <= Math.min(stateCount + 2 * arcCount, LIMITS.arcs);

/** The first arc of `state` whose symbol is `symbol` or a later one; the end of the row if there is none. */
export function seekArc(
  { offsets, symbols }: Record<'offsets' | 'symbols', ArrayLike<number>>,
  state: number,
  symbol: number,
): number {
  let low = offsets[state];
  let high = offsets[state + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (symbols[middle] < symbol) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The arcs of `state` are `first..past-1`. In a table, some of them may be missing. */
export const rowOf = (
  { offsets }: Table | Rows,
  symbolCount: number,
  state: number,
): [first: number, past: number] =>
  offsets === null ? [state * symbolCount, (state + 1) * symbolCount] : [offsets[state], offsets[state + 1]];

/** The target of a DFA's arc, or -1. */
export function targetOf(storage: Table | Rows, symbolCount: number, state: number, symbol: number): number {
  if (storage.offsets === null) return storage.targets[state * symbolCount + symbol];
  const arc = seekArc(storage, state, symbol);
  return arc < storage.offsets[state + 1] && storage.symbols[arc] === symbol ? storage.targets[arc] : -1;
}

/** Rows stay as they are. */
export const asRows = (storage: Table | Rows, stateCount: number, arcCount: number): Rows =>
  storage.offsets === null ? rowsFromTable(storage.targets, stateCount, arcCount) : storage;

function rowsFromTable(table: Int32Array, stateCount: number, arcCount: number): Rows {
  const symbolCount = table.length / stateCount;
  const offsets = newInts(stateCount + 1);
  const symbols = newInts(arcCount);
  const targets = newInts(arcCount);
  for (let state = 0, cell = 0, arc = 0; state < stateCount; state++) {
    for (let symbol = 0; symbol < symbolCount; symbol++, cell++) {
      if (table[cell] < 0) continue;
      symbols[arc] = symbol;
      targets[arc++] = table[cell];
    }
    offsets[state + 1] = arc;
  }
  return { offsets, symbols, targets };
}

/** The cells of a table for these sizes, or a LIMIT error. */
export function cellCount(stateCount: number, symbolCount: number): number {
  if (stateCount * symbolCount <= LIMITS.arcs) return stateCount * symbolCount;
  throw overLimit(
    `a full table of ${showCount(stateCount)} states and ${showCount(symbolCount)} symbols would pass ` +
      `the limit of ${showCount(LIMITS.arcs)} arcs; keep the automaton partial, as a list of arcs`,
  );
}

export function tableFromRows(
  { offsets, symbols, targets }: Rows,
  symbolCount: number,
  allocate: (length: number) => Int32Array = newInts,
): Int32Array {
  const stateCount = offsets.length - 1;
  const table = allocate(cellCount(stateCount, symbolCount)).fill(-1);
  for (let state = 0; state < stateCount; state++) {
    const row = state * symbolCount;
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) table[row + symbols[arc]] = targets[arc];
  }
  return table;
}

/** The table whose column `i` is column `columns[i]` of `table`, or empty for -1; and its number of arcs. */
export function selectColumns(
  table: Int32Array,
  symbolCount: number,
  columns: Int32Array,
): { targets: Int32Array; arcCount: number } {
  const targets = newInts((table.length / symbolCount) * columns.length);
  const [{ length }, width] = [table, columns.length];
  let missing = 0;
  for (let first = 0, cell = 0; first < length; first += symbolCount) {
    for (let i = 0; i < width; i++)
      missing += (targets[cell++] = columns[i] < 0 ? -1 : table[first + columns[i]]) >>> 31;
  }
  return { targets, arcCount: targets.length - missing };
}
