import type { Job } from '../runtime/job.js';
import type { Pointer } from '../runtime/pointer.js';

/** A line that a kernel has left to the reader: `block[start..end-1]`. The byte at `end` is LF. */
export type LineVisitor = (block: Uint8Array, start: number, end: number, line: number) => void;

/** The text that a kernel and its reader go through together. */
export class LineFeed {
  readonly lines: Pointer<'Lines'>;
  /** The engine's copy of the current block. */
  text: Pointer<'Bytes'>;
  private readonly job: Job;

  constructor(job: Job) {
    this.job = job;
    this.lines = job.kernels.newLines();
    this.text = job.kernels.beginBlock(this.lines, 0);
  }

  /** Each block is whole lines. `scan` may let a kernel take some, and `visit` gets the next after those. */
  read(blocks: Iterable<Uint8Array>, scan: () => void, visit: LineVisitor): void {
    const { job, lines } = this;
    const { kernels } = job;
    for (const block of blocks) {
      this.text = kernels.beginBlock(lines, block.length);
      job.viewBytes(this.text, block.length).set(block);
      for (scan(); kernels.placeIn(lines) < block.length; scan()) {
        const [start, line] = [kernels.placeIn(lines), kernels.lineNumberIn(lines)];
        visit(block, start, kernels.skipLine(lines), line);
      }
    }
  }
}
