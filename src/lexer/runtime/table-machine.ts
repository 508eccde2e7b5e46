// The whole tables of a lexer, laid out for speed.
import { DEAD, ENDS, FIRST_COLUMN, NO_COLUMN, NONE, RULE, writeHead } from '../../match/automata/dfa/rows.js';
import { countAtMost } from '../../support/binary-search.js';
import { EDGE } from '../../support/utf16.js';
import type { Held, Machine } from './machine.js';
import type { FullTables } from './types.js';

/** A table of more cells than this is laid out only if it is not almost empty. */
const SMALL_TABLE = 2 ** 22;

/** Its start states are lists, with a state for each context. */
export class TableMachine implements Machine<readonly number[]> {
  readonly tables: FullTables;
  readonly rows: Int32Array;
  readonly width: number;
  /** Whether the rows have their columns. */
  readonly isDense: boolean;
  readonly columns = new Int32Array(0x10000);
  readonly readsUnits: boolean;
  readonly hasContexts: boolean;
  readonly modes: readonly (readonly number[])[];
  readonly lookarounds: readonly { readonly ahead: boolean; readonly startStates: readonly number[] }[];
  /** The symbol for the end of the text. */
  readonly end: number;

  constructor(tables: FullTables) {
    const { cuts, classes, classCount, accepts, acceptsBefore, tests, offsets, symbols } = tables;
    this.tables = tables;
    this.end = classCount;
    this.isDense = accepts.length * classCount <= Math.max(SMALL_TABLE, 16 * symbols.length);
    this.width = FIRST_COLUMN + (this.isDense ? classCount + 3 : 0);
    const rows = (this.rows = new Int32Array((accepts.length + 1) * this.width));
    writeHead(rows, DEAD, NONE, NONE, NONE, ENDS);
    accepts.forEach((rule, state) => {
      const row = this.rowOf(state);
      writeHead(
        rows,
        row,
        rule,
        acceptsBefore[state],
        tests[state],
        offsets[state] < offsets[state + 1] ? 0 : ENDS,
      );
      if (!this.isDense) return;
      if (rule !== NONE) rows.fill(~rule, row + FIRST_COLUMN, row + this.width);
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++)
        rows[row + FIRST_COLUMN + symbols[arc]] = this.follow(arc);
    });
    if (this.isDense)
      cuts.forEach((cut, i) => this.columns.fill(FIRST_COLUMN + classes[i], cut, cuts[i + 1]));
    if (!tables.readsUnits) this.columns.fill(NO_COLUMN, 0xd800, 0xe000);
    this.readsUnits = tables.readsUnits;
    this.hasContexts = tables.contexts.some((context) => context > 0);
    const rowsOf = (starts: readonly number[]): number[] => starts.map((start) => this.rowOf(start));
    this.modes = tables.starts.map(rowsOf);
    this.lookarounds = tables.lookarounds.map(({ ahead, starts }) => ({
      ahead,
      startStates: rowsOf(starts),
    }));
  }

  contextOf(previous: number): number {
    return previous === EDGE ? 0 : this.tables.contexts[this.symbolOf(previous)];
  }

  start(startStates: readonly number[], previous: number): number {
    return startStates[this.contextOf(previous)];
  }

  enter([state]: readonly number[]): number {
    return state;
  }

  hasThread(thread: unknown): boolean {
    return (
      typeof thread === 'number' && thread % this.width === 0 && thread >= 0 && thread < this.rows.length
    );
  }

  read(state: number, character: number): number {
    return this.step(state, character === EDGE ? this.end : this.symbolOf(character));
  }

  answer(state: number, holds: boolean): number {
    return this.step(state, this.end + (holds ? 1 : 2));
  }

  hold(state: number): Held {
    return { threads: [state] };
  }

  resume({ threads }: Held): number {
    return threads[0];
  }

  /** An emitted lexer knows nothing of its platform's heap. */
  newMeter(): () => void {
    return () => undefined;
  }

  /** What the row of `state` holds for `symbol`, or would. */
  step(state: number, symbol: number): number {
    if (this.isDense) return this.rows[state + FIRST_COLUMN + symbol];
    const { offsets, symbols } = this.tables;
    const index = state / this.width - 1;
    for (let low = offsets[index] ?? 0, high = offsets[index + 1]; low < high;) {
      const middle = (low + high) >>> 1;
      if (symbols[middle] === symbol) return this.follow(middle);
      if (symbols[middle] < symbol) low = middle + 1;
      else high = middle;
    }
    return ~this.rows[state + RULE];
  }

  /** The row of a state of the tables, or of -1. */
  private rowOf(state: number): number {
    return (state + 1) * this.width;
  }

  private symbolOf(character: number): number {
    const column = character < this.columns.length ? this.columns[character] : NO_COLUMN;
    return column === NO_COLUMN
      ? this.tables.classes[countAtMost(this.tables.cuts, character) - 1]
      : column - FIRST_COLUMN;
  }

  private follow(arc: number): number {
    const { targets, offsets, accepts, acceptsBefore } = this.tables;
    const target = targets[arc];
    const endsBefore = accepts[target] === NONE && offsets[target] === offsets[target + 1];
    return endsBefore ? ~acceptsBefore[target] : this.rowOf(target);
  }
}
