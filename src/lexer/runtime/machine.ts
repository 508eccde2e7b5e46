// The tables of a lexer, laid out for speed.
import type { LexerTables } from './types.js';

/** A state is the index of its row, which saves a multiplication at each character. The first row is dead. */
export const DEAD = 0;
/** A row holds its winning rule or -1; whether it has any arc; a dead arc; and then an arc for each class. */
export const [RULE, GOES_ON] = [0, 1];
const [SURROGATE, FIRST_CLASS] = [2, 3];

export class Machine {
  readonly tables: LexerTables;
  /** Tables whose scan tells rules in place of types, and skips none that changes the mode. */
  readonly byRule: LexerTables;
  readonly rows: Int32Array;
  /** By UTF-16 code unit, its place in a row. A surrogate stops the fast loop, which leaves pairs to the careful one. */
  readonly columns = new Int32Array(0x10000);
  /** By mode. */
  readonly starts: readonly number[];
  /** By rule, the name of its type; and last, that of an error token. */
  readonly names: readonly string[];
  /** By rule: its type, or the complement of that if it is skipped; and whether it changes the mode. */
  readonly types: Int32Array;
  readonly switches: Uint8Array;

  constructor(tables: LexerTables) {
    const { cuts, classes, classCount, transitions, accepts, rules, modes } = tables;
    const width = FIRST_CLASS + classCount;
    this.tables = tables;
    this.rows = new Int32Array((accepts.length + 1) * width);
    accepts.forEach((rule, state) => {
      const row = (state + 1) * width;
      this.rows[row + RULE] = rule;
      for (let index = 0; index < classCount; index++) {
        const target = transitions[state * classCount + index];
        this.rows[row + FIRST_CLASS + index] = (target + 1) * width;
        if (target >= 0) this.rows[row + GOES_ON] = 1;
      }
    });
    cuts.forEach((cut, i) => this.columns.fill(FIRST_CLASS + classes[i], cut, cuts[i + 1]));
    this.columns.fill(SURROGATE, 0xd800, 0xe000);
    this.starts = modes.map(({ start }) => (start + 1) * width);
    this.names = [...rules.map(({ type }) => tables.types[type]), tables.types[tables.errorType]];
    this.types = Int32Array.from(rules, ({ type, skip }) => (skip ? ~type : type));
    this.switches = Uint8Array.from(rules, ({ pop, push, next }) => (pop || push >= 0 || next >= 0 ? 1 : 0));
    this.byRule = {
      ...tables,
      errorType: tables.errorType < 0 ? -1 : rules.length,
      rules: rules.map((rule, type) => ({ ...rule, type, skip: rule.skip && this.switches[type] === 0 })),
    };
  }

  /** The state after a code point. A lone surrogate reads as U+FFFD. */
  step(state: number, codePoint: number): number {
    if (codePoint <= 0xffff) {
      const column = this.columns[codePoint];
      return this.rows[state + (column === SURROGATE ? this.columns[0xfffd] : column)];
    }
    const { cuts, classes } = this.tables;
    let low = 0;
    for (let high = cuts.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (cuts[middle] <= codePoint) low = middle;
      else high = middle;
    }
    return this.rows[state + FIRST_CLASS + classes[low]];
  }

  /** The state after all of `text`. */
  run(state: number, text: string): number {
    for (let at = 0; at < text.length && state !== DEAD;) {
      const codePoint = text.codePointAt(at) ?? 0;
      state = this.step(state, codePoint);
      at += codePoint > 0xffff ? 2 : 1;
    }
    return state;
  }
}
