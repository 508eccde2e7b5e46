import { BYTES_PER_NAME } from '../../automata/names.js';
import { checkHeap } from '../../support/heap.js';
import type { Job } from '../runtime/job.js';
import type { Pointer } from '../runtime/pointer.js';
import { LineFeed } from './lines.js';

const LF = 10;
/** Names are decoded in pieces of about this many bytes, for a string has a limit. */
const PIECE_BYTES = 2 ** 16;

/** Numbers names in order of first appearance. No name is empty or holds a line feed. */
export class NameTable {
  readonly names: Pointer<'Names'>;
  private readonly job: Job;
  private readonly encoder = new TextEncoder();
  private scratch: Pointer<'Bytes'>;
  private capacity = 0;

  constructor(job: Job) {
    this.job = job;
    this.names = job.kernels.newNames();
    this.scratch = job.kernels.newBytes(0);
  }

  get count(): number {
    return this.job.kernels.nameCount(this.names);
  }

  /** The number of a name in the current block of `feed`. */
  numberAt(feed: LineFeed, start: number, end: number): number {
    return this.job.kernels.internName(this.names, feed.text, start, end);
  }

  numberOf(name: string): number {
    const { job } = this;
    if (3 * name.length > this.capacity)
      this.scratch = job.kernels.newBytes((this.capacity = 6 * name.length));
    const { written } = this.encoder.encodeInto(name, job.viewBytes(this.scratch, this.capacity));
    return job.kernels.internName(this.names, this.scratch, 0, written);
  }

  /** A function that gives all the names, which must be valid UTF-8. It makes them once, and outlives the job. */
  deferList(): () => readonly string[] {
    return deferred(this.count, this.job.viewByteVector(this.job.kernels.textOfNames(this.names)).slice());
  }
}

function deferred(count: number, lines: Uint8Array): () => readonly string[] {
  const names: string[] = [];
  return () => {
    checkHeap(count * BYTES_PER_NAME + lines.length, 'the names of the states');
    while (lines.length > 0) {
      const end = lines.indexOf(LF, Math.min(PIECE_BYTES, lines.length - 1));
      for (const name of new TextDecoder('utf-8', { ignoreBOM: true })
        .decode(lines.subarray(0, end))
        .split('\n'))
        names.push(name);
      lines = end + 1 < lines.length ? lines.subarray(end + 1) : new Uint8Array(0);
    }
    return names;
  };
}
