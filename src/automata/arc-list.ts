// From a list of arcs in any order to sorted rows, and back.
import { asInts, firstOutside, lengthOf } from '../support/checks.js';
import { invalidAutomaton } from '../support/errors.js';
import { checkLimit, LIMITS } from '../support/limits.js';
import { intsOf } from '../support/small-arrays.js';
import type { Rows } from './rows.js';

/** Arcs as parallel arrays: arc `i` leads from `sources[i]` on `symbols[i]` to `targets[i]`. */
export interface ArcList<Ints = ArrayLike<number>> {
  readonly sources: Ints;
  readonly symbols: Ints;
  readonly targets: Ints;
}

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
/** Room to sort a row in, which saves most rows an array of their own. */
const spareKeys = new Float64Array(2 ** 10);

/** Sorts the arcs `first..past-1`. */
function sortArcs({ symbols, targets }: Rows, first: number, past: number): void {
  if (past - first > LONGEST_INSERTION_SORT) {
    // Within the limits, a symbol and a target fit one double exactly.
    const keys =
      past - first <= spareKeys.length ? spareKeys.subarray(0, past - first) : new Float64Array(past - first);
    for (let arc = first; arc < past; arc++) keys[arc - first] = symbols[arc] * LIMITS.states + targets[arc];
    keys.sort();
    for (let arc = first; arc < past; arc++) {
      symbols[arc] = Math.floor(keys[arc - first] / LIMITS.states);
      targets[arc] = keys[arc - first] - symbols[arc] * LIMITS.states;
    }
    return;
  }
  for (let arc = first + 1; arc < past; arc++) {
    const symbol = symbols[arc];
    const target = targets[arc];
    let place = arc;
    for (; place > first && (symbols[place - 1] - symbol || targets[place - 1] - target) > 0; place--) {
      symbols[place] = symbols[place - 1];
      targets[place] = targets[place - 1];
    }
    symbols[place] = symbol;
    targets[place] = target;
  }
}

/** Sorts each row in place and drops repeated arcs. */
export function sortRows(rows: Rows): Rows {
  const { offsets, symbols, targets } = rows;
  let kept = 0;
  for (let state = 0, first = 0; state + 1 < offsets.length; offsets[++state] = kept) {
    const past = offsets[state + 1];
    let sorted = first + 1;
    while (sorted < past && symbols[sorted - 1] < symbols[sorted]) sorted++;
    if (sorted < past) sortArcs(rows, first, past);
    for (const row = kept; first < past; first++) {
      if (kept > row && symbols[first] === symbols[kept - 1] && targets[first] === targets[kept - 1])
        continue;
      symbols[kept] = symbols[first];
      targets[kept++] = targets[first];
    }
  }
  if (kept === symbols.length) return rows;
  return { offsets, symbols: intsOf(symbols.subarray(0, kept)), targets: intsOf(targets.subarray(0, kept)) };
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

/** A fresh list of the arcs in `rows`. */
export function arcsFromRows({ offsets, symbols, targets }: Rows): ArcList<Int32Array> {
  const sources = new Int32Array(targets.length);
  for (let state = 0; state + 1 < offsets.length; state++) {
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) sources[arc] = state;
  }
  return { sources, symbols: symbols.slice(), targets: targets.slice() };
}
