// The one array in which the rows and the columns of many lazy DFAs lie. They are added at its top, and freed all at once.
import type { MatchKernel } from '../../../engine/match/kernel.js';
import { FIRST_COLUMN, FLAGS, UNKNOWN } from './rows.js';

const FEWEST_CELLS = 2 ** 10;

export class Table {
  /** If there is one, the cells lie in its memory. */
  readonly kernel: MatchKernel | null;
  cells: Int32Array = new Int32Array(0);
  /** Row 0 is only a head. */
  private top = FIRST_COLUMN;
  private readonly onMove: () => void;

  /** `onMove` is called when `cells` has been replaced, which spoils all views of it. */
  constructor(kernel: MatchKernel | null, onMove: () => void) {
    this.kernel = kernel;
    this.onMove = onMove;
  }

  /** Returns the first of `count` cells, which hold 0. */
  allocate(count: number): number {
    const first = this.top;
    if (first + count > this.cells.length)
      this.grow(Math.max(Math.ceil(1.5 * (first + count)), FEWEST_CELLS));
    this.top += count;
    return first;
  }

  bytesAt(cell: number, length: number): Uint8Array {
    return new Uint8Array(this.cells.buffer, this.cells.byteOffset + 4 * cell, length);
  }

  clear(): void {
    this.cells.fill(0, FIRST_COLUMN, this.top);
    this.top = FIRST_COLUMN;
  }

  private grow(cellCount: number): void {
    const { cells, kernel } = this;
    this.cells = kernel === null ? new Int32Array(cellCount) : kernel.growTable(cellCount);
    if (kernel === null) this.cells.set(cells);
    this.cells[FLAGS] = UNKNOWN;
    this.onMove();
  }
}
