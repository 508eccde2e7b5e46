// The two ways in which arcs are stored, and the way there from a list of arcs.
import { asInts, firstOutside, lengthOf } from '../support/checks.js';
import { invalidAutomaton, overLimit, showCount } from '../support/errors.js';
import { checkLimit, LIMITS } from '../support/limits.js';
import type { Labels } from './labels.js';

/** Arcs as parallel arrays: arc `i` leads from `sources[i]` on `symbols[i]` to `targets[i]`. */
export interface ArcList<Ints = ArrayLike<number>> {
  readonly sources: Ints;
  readonly symbols: Ints;
  readonly targets: Ints;
}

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

/** A state with two arcs on one symbol, and the first of those arcs. */
export interface Choice {
  readonly state: number;
  readonly arc: number;
}

/** Checks a list of arcs, in any order, and copies it into rows. `leastSymbol` is EPSILON or 0. */
export function rowsFromArcs(
  arcs: ArcList,
  stateCount: number,
  symbolCount: number,
  leastSymbol: number,
): { rows: Rows; choice: Choice | null } {
  const lengths = (['sources', 'symbols', 'targets'] as const).map((name) => lengthOf(arcs[name], name));
  if (lengths[0] !== lengths[1] || lengths[0] !== lengths[2]) {
    throw invalidAutomaton(`sources, symbols and targets must be equally long, not ${lengths.join(', ')}`);
  }
  checkLimit('arcs', lengths[0]);
  const sources = asInts(arcs.sources, 'sources');
  const symbols = asInts(arcs.symbols, 'symbols');
  const targets = asInts(arcs.targets, 'targets');
  checkColumn(sources, 'source', 0, stateCount, 'states');
  checkColumn(symbols, 'symbol', leastSymbol, symbolCount, 'symbols');
  checkColumn(targets, 'target', 0, stateCount, 'states');

  const offsets = new Int32Array(stateCount + 1);
  const ascends = countBySource(sources, symbols, offsets);
  accumulate(offsets);
  if (ascends) {
    return {
      rows: { offsets, symbols: new Int32Array(symbols), targets: new Int32Array(targets) },
      choice: null,
    };
  }
  const rows = { offsets, symbols: new Int32Array(symbols.length), targets: new Int32Array(symbols.length) };
  const free = offsets.slice();
  for (let arc = 0; arc < sources.length; arc++) {
    const place = free[sources[arc]]++;
    rows.symbols[place] = symbols[arc];
    rows.targets[place] = targets[arc];
  }
  const sorted = sortRows(rows);
  return { rows: sorted, choice: findChoice(sorted) };
}

function checkColumn(values: Int32Array, role: string, least: number, bound: number, kind: string): void {
  const arc = firstOutside(values, least, bound);
  if (arc < 0) return;
  const range = bound === 0 ? `there are no ${kind}` : `the ${kind} are 0 to ${bound - 1}`;
  throw invalidAutomaton(`arc ${arc} has ${role} ${values[arc]}, but ${range}`);
}

/** Counts each state's arcs in `counts[state + 1]`. Returns whether source and symbol strictly ascend. */
function countBySource(sources: Int32Array, symbols: Int32Array, counts: Int32Array): boolean {
  const { length } = sources;
  let falls = 0;
  for (let arc = 0, lastSource = -1, lastSymbol = 0; arc < length; arc++) {
    const source = sources[arc];
    const symbol = symbols[arc];
    counts[source + 1]++;
    // Negative if the source falls, or if it does not rise and neither does the symbol.
    falls |= (source - lastSource) | ((source - lastSource - 1) & (symbol - lastSymbol - 1));
    lastSource = source;
    lastSymbol = symbol;
  }
  return falls >= 0;
}

/** Replaces each count by the sum up to it. */
function accumulate(counts: Int32Array): void {
  const { length } = counts;
  for (let index = 0, sum = 0; index < length; index++) counts[index] = sum = (sum + counts[index]) | 0;
}

const LONGEST_INSERTION_SORT = 24;

/** Sorts each row in place and drops repeated arcs. */
export function sortRows({ offsets, symbols, targets }: Rows): Rows {
  // Within the limits, a symbol and a target fit one double exactly.
  let keys = new Float64Array(LONGEST_INSERTION_SORT);
  let kept = 0;
  for (let state = 0, first = 0; state + 1 < offsets.length; state++) {
    const length = offsets[state + 1] - first;
    if (length > keys.length) keys = new Float64Array(2 * length);
    for (let i = 0; i < length; i++) {
      const key = symbols[first + i] * LIMITS.states + targets[first + i];
      let place = i;
      if (length <= LONGEST_INSERTION_SORT) {
        for (; place > 0 && keys[place - 1] > key; place--) keys[place] = keys[place - 1];
      }
      keys[place] = key;
    }
    if (length > LONGEST_INSERTION_SORT) keys.subarray(0, length).sort();
    for (let i = 0; i < length; i++) {
      if (i > 0 && keys[i] === keys[i - 1]) continue;
      symbols[kept] = Math.floor(keys[i] / LIMITS.states);
      targets[kept] = keys[i] - symbols[kept] * LIMITS.states;
      kept++;
    }
    first += length;
    offsets[state + 1] = kept;
  }
  if (kept === symbols.length) return { offsets, symbols, targets };
  return { offsets, symbols: symbols.slice(0, kept), targets: targets.slice(0, kept) };
}

/** The first choice in `rows`, or null. */
export function findChoice({ offsets, symbols }: Rows): Choice | null {
  for (let state = 0; state + 1 < offsets.length; state++) {
    for (let arc = offsets[state] + 1; arc < offsets[state + 1]; arc++) {
      if (symbols[arc] === symbols[arc - 1]) return { state, arc: arc - 1 };
    }
  }
  return null;
}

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

export function rowsFromTable(table: Int32Array, stateCount: number, arcCount: number): Rows {
  const symbolCount = table.length / stateCount;
  const offsets = new Int32Array(stateCount + 1);
  const symbols = new Int32Array(arcCount);
  const targets = new Int32Array(arcCount);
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

export function tableFromRows({ offsets, symbols, targets }: Rows, symbolCount: number): Int32Array {
  const stateCount = offsets.length - 1;
  const table = new Int32Array(cellCount(stateCount, symbolCount)).fill(-1);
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
  const targets = new Int32Array((table.length / symbolCount) * columns.length);
  const [{ length }, width] = [table, columns.length];
  let missing = 0;
  for (let first = 0, cell = 0; first < length; first += symbolCount) {
    for (let i = 0; i < width; i++)
      missing += (targets[cell++] = columns[i] < 0 ? -1 : table[first + columns[i]]) >>> 31;
  }
  return { targets, arcCount: targets.length - missing };
}

/** A fresh list of the arcs in `rows`. */
export function arcsFromRows({ offsets, symbols, targets }: Rows): ArcList<Int32Array> {
  const sources = new Int32Array(targets.length);
  for (let state = 0; state + 1 < offsets.length; state++) {
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) sources[arc] = state;
  }
  return { sources, symbols: symbols.slice(), targets: targets.slice() };
}
