// Writes the steps of a DFA that saves groups to its table, as the kernels' layout has them.
import {
  NO_PARENT,
  ORIGIN_CELLS,
  ORIGIN_PARENT,
  ORIGIN_PATH,
  SAVE_CELLS,
  SAVE_EMPTIES,
  SAVE_FIRST,
  SAVE_PAST,
  SAVE_REST,
  STEP_NUMBER,
  STEP_ORIGINS,
} from '../../../engine/match/layout.js';
import type { Path, Step } from '../nfa/threads.js';
import type { Table } from './table.js';

/** Returns its first cell. */
export function writeStep(table: Table, { match, origins }: Step, number: number): number {
  // Paths share their beginnings, so each save is written once.
  const written = new Map<Path, number>([[null, 0]]);
  const cellOf = (last: Path): number => {
    const fresh: NonNullable<Path>[] = [];
    for (let path = last; path !== null && !written.has(path); path = path.rest) fresh.push(path);
    for (const path of fresh.reverse()) {
      const cell = table.allocate(SAVE_CELLS);
      const { cells } = table;
      cells[cell + SAVE_FIRST] = path.save.first;
      cells[cell + SAVE_PAST] = path.save.past;
      cells[cell + SAVE_EMPTIES] = Number(path.save.empties);
      cells[cell + SAVE_REST] = written.get(path.rest) ?? 0;
      written.set(path, cell);
    }
    return written.get(last) ?? 0;
  };
  const first = table.allocate(STEP_ORIGINS + ORIGIN_CELLS * origins.length);
  table.cells[first + STEP_NUMBER] = number;
  for (let thread = NO_PARENT; thread < origins.length; thread++) {
    const origin = thread === NO_PARENT ? match : origins[thread];
    const cell = first + STEP_ORIGINS + ORIGIN_CELLS * thread;
    const path = origin?.path ? cellOf(origin.path) : 0;
    table.cells[cell + ORIGIN_PARENT] = origin?.parent ?? NO_PARENT;
    table.cells[cell + ORIGIN_PATH] = path;
  }
  return first;
}
