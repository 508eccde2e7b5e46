// The tables of a lexer, laid out for speed.
import type { FullTables } from './types.js';

/**
 * A state is the index of its row, which saves a multiplication at each character. The first row is dead. Where an arc
 * ends the token before its character, with rule `r`, the row holds `~r` in place of a state.
 */
export const DEAD = 0;
/** A row holds its `accepts`, its `acceptsBefore`, its `tests`, whether it has any arc, and a dead arc. */
export const [RULE, BEFORE, TEST, GOES_ON] = [0, 1, 2, 3];
/** The arcs on the symbols follow, unless that would take too much memory. */
const [NO_COLUMN, FIRST_COLUMN] = [4, 5];
/** A table of more cells than this is laid out only if it is not almost empty. */
const SMALL_TABLE = 2 ** 22;

export class Machine {
  readonly tables: FullTables;
  readonly rows: Int32Array;
  readonly width: number;
  readonly isDense: boolean;
  /** By UTF-16 code unit, its place in a row. What the fast loop must leave to the careful one has the dead arc. */
  readonly columns = new Int32Array(0x10000).fill(NO_COLUMN);
  /** The symbols for the end of the text, and for the answers of a test. */
  readonly end: number;
  readonly yes: number;
  readonly no: number;
  /** By mode, and by context. */
  readonly starts: readonly (readonly number[])[];
  readonly hasContexts: boolean;
  /** By rule, the name of its type; and last, that of an error token. */
  readonly names: readonly string[];
  /** Likewise: its type, or the complement of that if it is skipped; and whether it changes the mode. */
  readonly types: Int32Array;
  readonly switches: Uint8Array;

  constructor(tables: FullTables) {
    const { cuts, classes, classCount, accepts, offsets, symbols, rules, errorType } = tables;
    [this.end, this.yes, this.no] = [classCount, classCount + 1, classCount + 2];
    const cellCount = accepts.length * classCount;
    this.tables = tables;
    this.isDense = cellCount <= Math.max(SMALL_TABLE, 16 * symbols.length);
    this.width = FIRST_COLUMN + (this.isDense ? this.no + 1 : 0);
    const rows = (this.rows = new Int32Array((accepts.length + 1) * this.width).fill(-1, RULE, GOES_ON));
    accepts.forEach((rule, state) => {
      const row = this.rowOf(state);
      rows[row + RULE] = rule;
      rows[row + BEFORE] = tables.acceptsBefore[state];
      rows[row + TEST] = tables.tests[state];
      rows[row + GOES_ON] = Number(offsets[state] < offsets[state + 1]);
      if (!this.isDense) return;
      if (rule >= 0) rows.fill(~rule, row + FIRST_COLUMN, row + this.width);
      for (let arc = offsets[state]; arc < offsets[state + 1]; arc++)
        rows[row + FIRST_COLUMN + symbols[arc]] = this.follow(arc);
    });
    if (this.isDense)
      cuts.forEach((cut, i) => this.columns.fill(FIRST_COLUMN + classes[i], cut, cuts[i + 1]));
    if (!tables.readsUnits) this.columns.fill(NO_COLUMN, 0xd800, 0xe000);
    this.starts = tables.starts.map((starts) => starts.map((start) => this.rowOf(start)));
    this.hasContexts = tables.contexts.some((context) => context > 0);
    this.names = [...rules.map(({ type }) => tables.types[type]), tables.types[errorType]];
    this.types = Int32Array.from([
      ...rules.map(({ type, skip }) => (skip ? ~type : type)),
      Math.max(errorType, 0),
    ]);
    this.switches = Uint8Array.from([
      ...rules.map(({ pop, push, next }) => Number(pop || push >= 0 || next >= 0)),
      0,
    ]);
  }

  /** The row of a state of the tables, or of -1. */
  rowOf(state: number): number {
    return (state + 1) * this.width;
  }

  /** Where the character that begins at `at` ends. The end of the text counts as one more. */
  after(text: string, at: number): number {
    return (text.codePointAt(at) ?? 0) > 0xffff && !this.tables.readsUnits ? at + 2 : at + 1;
  }

  /** The symbol of that character. A lone surrogate reads as U+FFFD. */
  symbolAt(text: string, at: number): number {
    if (at === text.length) return this.end;
    const column = this.columns[text.charCodeAt(at)];
    if (column !== NO_COLUMN) return column - FIRST_COLUMN;
    const { cuts, classes, readsUnits } = this.tables;
    const read = readsUnits ? text.charCodeAt(at) : (text.codePointAt(at) ?? 0);
    const codePoint = read >> 11 === 0xd800 >> 11 && !readsUnits ? 0xfffd : read;
    let low = 0;
    for (let high = cuts.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (cuts[middle] <= codePoint) low = middle;
      else high = middle;
    }
    return classes[low];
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

  private follow(arc: number): number {
    const { targets, offsets, accepts, acceptsBefore } = this.tables;
    const target = targets[arc];
    const endsBefore = accepts[target] < 0 && offsets[target] === offsets[target + 1];
    return endsBefore ? ~acceptsBefore[target] : this.rowOf(target);
  }
}
