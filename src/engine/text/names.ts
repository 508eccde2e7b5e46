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

  constructor(job: Job, names = job.kernels.newNames()) {
    this.job = job;
    this.names = names;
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
    const length = this.load(name);
    return this.job.kernels.internName(this.names, this.scratch, 0, length);
  }

  /** The number of a name, or -1. */
  find(name: string): number {
    const length = this.load(name);
    return length === 0 ? -1 : this.job.kernels.findName(this.names, this.scratch, 0, length);
  }

  /** The numbers of the plain words that blanks or commas separate in `list`; null if it holds anything else. */
  numbersOfWords(list: string): Int32Array | null {
    this.load(`${list}\n`);
    const numbers = this.job.kernels.scanWords(this.names, this.scratch, 0);
    return numbers === 0 ? null : this.job.readVector(numbers);
  }

  /** Copies a text into the scratch space, and returns its length there. */
  private load(text: string): number {
    const { job } = this;
    if (3 * text.length > this.capacity)
      this.scratch = job.kernels.newBytes((this.capacity = 6 * text.length));
    return this.encoder.encodeInto(text, job.viewBytes(this.scratch, this.capacity)).written;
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
