// One use of the kernels: borrow an instance, copy in, drive the kernels batch by batch, copy out, rewind.
import type { Kernels } from '../generated/kernels.js';
import { borrowInstance, type Instance, returnInstance } from './instance.js';
import type { Ints, Pointer } from './pointer.js';

/** How far one phase of a job has come. A phase may end early or recur, and its `total` may grow. */
export interface Progress {
  readonly phase: string;
  readonly done: number;
  readonly total: number;
}

/** Called between batches of work, about every millisecond. To give the job up, throw. */
export type ProgressListener = (progress: Progress) => void;

/** Roughly how many states and arcs a sweep visits in one call. */
export const BATCH = 2 ** 15;

/** The numbers `first..past-1`. */
export type Range = readonly [first: number, past: number];

/** The kernels whose last two arguments are a range, and the arguments before those. */
export type Sweep = {
  [Name in keyof Kernels]: Parameters<Kernels[Name]> extends [...unknown[], number, number] ? Name : never;
}[keyof Kernels];
export type SweepArguments<Name extends Sweep> =
  Parameters<Kernels[Name]> extends [...infer Given extends number[], number, number] ? Given : never;

export class Job {
  readonly kernels: Kernels;
  /** What progress reports call the work under way. */
  phase = '';
  private readonly memory: WebAssembly.Memory;
  private readonly onProgress: ProgressListener | undefined;

  /** @internal Its types would make the package's own need those of WebAssembly. */
  constructor({ kernels, memory }: Instance, onProgress: ProgressListener | undefined) {
    this.kernels = kernels;
    this.memory = memory;
    this.onProgress = onProgress;
  }

  report(done: number, total: number): void {
    this.onProgress?.({ phase: this.phase, done, total });
  }

  /** Visits `0..count-1` in batches. `costEach` is the mean work for one item. */
  sweep(count: number, costEach: number, visit: (from: number, to: number) => unknown): void {
    this.sweepRange([0, count], costEach, visit);
  }

  sweepRange([first, past]: Range, costEach: number, visit: (from: number, to: number) => unknown): void {
    const stride = Math.ceil(BATCH / costEach);
    for (let from = first; from < past; from += stride) {
      const to = Math.min(from + stride, past);
      visit(from, to);
      this.report(to, past);
    }
  }

  /** How many threads take part in `share`. */
  get threadCount(): number {
    return 1;
  }

  /** A sweep whose batches may run in any order and at the same time. Its kernel must not allocate. */
  share<Name extends Sweep>(
    range: Range,
    costEach: number,
    name: Name,
    ...given: SweepArguments<Name>
  ): void {
    const kernel = this.kernels[name] as (...numbers: number[]) => unknown;
    this.sweepRange(range, costEach, (from, to) => kernel(...given, from, to));
  }

  /** Calls a resumable kernel, which returns how much of `total` is done, until it returns -1. */
  resume(total: number, step: () => number, betweenBatches?: () => void): void {
    for (let done = step(); done >= 0; done = step()) {
      this.report(done, total);
      betweenBatches?.();
    }
  }

  /** Frees, when `work` returns, all that it allocated. */
  scoped<Result>(work: () => Result): Result {
    const top = this.kernels.arenaTop();
    try {
      return work();
    } finally {
      this.kernels.rewind(top);
    }
  }

  /** A window on kernel memory. The next allocation may detach it. */
  view(ints: Ints, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, ints >>> 0, length);
  }

  viewShorts(shorts: Pointer<'Shorts'>, length: number): Uint16Array {
    return new Uint16Array(this.memory.buffer, shorts >>> 0, length);
  }

  viewBytes(bytes: Pointer<'Bytes'>, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, bytes >>> 0, length);
  }

  copyIn(values: ArrayLike<number>): Ints {
    const ints = this.kernels.newInts(values.length);
    this.fill(ints, values);
    return ints;
  }

  fill(ints: Ints, values: ArrayLike<number>): void {
    this.view(ints, values.length).set(values);
  }

  copyOut(ints: Ints, length: number): Int32Array {
    return new Int32Array(this.view(ints, length));
  }

  viewByteVector(vector: Pointer<'ByteVector'>): Uint8Array {
    return this.viewBytes(this.kernels.bytesOf(vector), this.kernels.byteLengthOf(vector));
  }

  readVector(vector: Pointer<'Vector'>): Int32Array {
    return this.copyOut(this.kernels.itemsOf(vector), this.kernels.lengthOf(vector));
  }
}

export function runJob<Result>(work: (job: Job) => Result, onProgress?: ProgressListener): Result {
  const instance = borrowInstance();
  const job = new Job(instance, onProgress);
  try {
    return job.scoped(() => work(job));
  } finally {
    returnInstance(instance);
  }
}
