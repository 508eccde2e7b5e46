// Runs a small DFA over a long text, two characters at a step. Each step waits for the load of the last, so that
// halves the time.
import type { SymbolReader } from '../../alphabet/symbol-reader.js';
import { unitWriter } from '../../support/host.js';
import { STRETCH } from './feed.js';

/** A copy of the current stretch: V8 would ask at each character how a string is stored. A run calls no code of the user's. */
const units = new Uint16Array(STRETCH);

export class PairTable {
  /** By state and two symbols, the index of the target's row. That is negative after a missing arc. */
  private readonly rows: Int32Array;
  private readonly width: number;
  /** Where the stretch lies in the text, and the least unit that is not a character by itself. */
  private base = 0;
  private length = 0;
  private bound = 0;

  /** `width`, the number of symbols, is not 0. */
  constructor(table: Int32Array, width: number) {
    this.rows = new Int32Array(table.length * width).map((_, cell) => {
      const middle = table[Math.floor(cell / width)];
      return (middle < 0 ? -1 : table[middle * width + (cell % width)]) * width * width;
    });
    this.width = width;
  }

  load(text: string | Uint8Array, first: number, past: number): void {
    if (typeof text === 'string') unitWriter(units)(text.slice(first, past));
    else units.set(text.subarray(first, past));
    this.base = first;
    this.length = past - first;
    this.bound = typeof text === 'string' ? 0x10000 : 0x80;
  }

  /** Moves `reader` on through the stretch, up to a pair that its columns do not settle or past a missing arc. Returns the state. */
  follow(state: number, reader: SymbolReader): number {
    const { rows, width, base, length } = this;
    const { columns } = reader;
    // A power of two, so that one comparison serves both units.
    const bound = Math.min(this.bound, columns.length);
    let row = Math.imul(state, width * width);
    let at = (reader.at - base) | 0;
    for (; at + 1 < length && row >= 0 && (units[at] | units[at + 1]) < bound; at += 2) {
      const first = columns[units[at]];
      const second = columns[units[at + 1]];
      if ((first | second) < 0) break;
      row = rows[(row + ((Math.imul(first, width) + second) | 0)) | 0];
    }
    reader.at = base + at;
    return (row / (width * width)) | 0;
  }
}
