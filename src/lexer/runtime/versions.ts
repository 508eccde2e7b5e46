import type { FullTables, LexerTables } from './types.js';

/** The tables are plain arrays, which V8 keeps dense up to about this length. */
export const MOST_TRANSITIONS = 2 ** 25;

/** The tables in the lowest version that can hold them. */
export function lowestVersionOf(tables: FullTables): LexerTables {
  const { types, errorType, rules, modes, cuts, classes, classCount, accepts, offsets, symbols, targets } =
    tables;
  const isPlain =
    tables.lineEnds === 'lf' &&
    !tables.readsUnits &&
    accepts.length * classCount <= MOST_TRANSITIONS &&
    tables.starts.every((starts) => starts.every((start) => start >= 0 && start === starts[0])) &&
    [tables.acceptsBefore, tables.tests].every((list) => list.every((item) => item < 0));
  if (!isPlain) return tables;
  const transitions: number[] = [];
  for (let state = 0, arc = 0; state < accepts.length; state++) {
    for (let symbol = 0; symbol < classCount; symbol++)
      transitions.push(arc < offsets[state + 1] && symbols[arc] === symbol ? targets[arc++] : -1);
  }
  return { version: 1, types, errorType, rules, modes, cuts, classes, classCount, transitions, accepts };
}

/** The numbers that `runs` spells as triples: a count, a first value, and the step from each to the next. */
export function expandRuns(runs: readonly number[]): number[] {
  const values: number[] = [];
  for (let i = 0; i < runs.length; i += 3)
    for (let index = 0; index < runs[i]; index++) values.push(runs[i + 1] + index * runs[i + 2]);
  return values;
}
