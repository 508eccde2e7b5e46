import { sortRows } from '../automata/arc-list.js';
import type { Rows } from '../automata/rows.js';
import { intsOf } from '../support/small-arrays.js';

/** Gathers arcs state by state. Most patterns are tiny, and for them plain arrays cost far less than typed ones. */
export class RowCollector {
  private readonly offsets = [0];
  private readonly symbols: number[] = [];
  private readonly targets: number[] = [];
  private isSorted = true;

  add(symbol: number, target: number): void {
    const { symbols } = this;
    this.isSorted &&=
      symbols.length === this.offsets[this.offsets.length - 1] || symbol > symbols[symbols.length - 1];
    symbols.push(symbol);
    this.targets.push(target);
  }

  endRow(): void {
    this.offsets.push(this.symbols.length);
  }

  finish(): Rows {
    const rows = {
      offsets: intsOf(this.offsets),
      symbols: intsOf(this.symbols),
      targets: intsOf(this.targets),
    };
    return this.isSorted ? rows : sortRows(rows);
  }
}
