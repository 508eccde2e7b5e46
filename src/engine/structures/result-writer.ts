// Collects the rows of a result as a kernel makes them, a window at a time, so that the engine never holds the whole.
import { type Arrays, asRows, asTable, type Rows, tableIsSmaller } from '../../automata/rows.js';
import { checkLimit, LIMITS } from '../../support/limits.js';
import { newInts } from '../../support/small-arrays.js';
import { BATCH, type Job } from '../runtime/job.js';
import type { Graph, Pointer } from '../runtime/pointer.js';
import { tableOf, viewLabels } from './graph.js';
import { GrowingArray } from './growing-array.js';

/** The counts are the most that the result can have. */
export interface Shape {
  readonly stateCount: number;
  readonly symbolCount: number;
  readonly arcCount: number;
  readonly isDeterministic: boolean;
  readonly hasByteLabels: boolean;
}

const newBytes = (length: number): Uint8Array => new Uint8Array(length);

export class ResultWriter {
  /** Where a kernel writes the next rows. */
  readonly rows: Pointer<'RowBuffer'>;
  /** How many arcs have been flushed. */
  arcCount = 0;
  private readonly job: Job;
  private readonly symbolCount: number;
  private readonly labels: GrowingArray<Uint8Array | Int32Array>;
  private readonly offsets: GrowingArray<Int32Array>;
  private readonly symbols: GrowingArray<Int32Array>;
  private readonly targets: GrowingArray<Int32Array>;
  /** A DFA is written as a table, until that proves to be mostly empty. */
  private table: GrowingArray<Int32Array> | null;

  constructor(job: Job, shape: Shape) {
    const { symbolCount, isDeterministic, hasByteLabels } = shape;
    const stateCount = Math.min(shape.stateCount, LIMITS.states);
    const arcCount = Math.min(shape.arcCount, LIMITS.arcs);
    this.job = job;
    this.symbolCount = symbolCount;
    this.labels = new GrowingArray<Uint8Array | Int32Array>(hasByteLabels ? newBytes : newInts, stateCount);
    this.offsets = new GrowingArray(newInts, stateCount + 1);
    this.symbols = new GrowingArray(newInts, arcCount);
    this.targets = new GrowingArray(newInts, arcCount);
    this.table = isDeterministic
      ? new GrowingArray(newInts, Math.min(stateCount * symbolCount, LIMITS.arcs))
      : null;
    this.rows = job.kernels.newRowBuffer(
      symbolCount,
      Math.min(stateCount, BATCH),
      Math.min(arcCount, 2 * BATCH),
    );
  }

  /** Copies out what `rows` holds, and empties it. */
  flush(): void {
    const { job, symbolCount } = this;
    const { kernels } = job;
    job.scoped(() => {
      const window = kernels.takeRows(this.rows);
      const [stateCount, arcCount] = [kernels.stateCountOf(window), kernels.arcCountOf(window)];
      const [allStates, allArcs] = [this.labels.length + stateCount, this.arcCount + arcCount];
      checkLimit('states', allStates);
      checkLimit('arcs', allArcs);
      // The first rows may be unlike the rest, so a table is given up only when it takes twice the room.
      if (!tableIsSmaller(allStates, symbolCount, 2 * allArcs)) this.giveUpTable();
      if (this.table === null) this.appendRows(this.viewRows(window));
      else this.table.append(job.view(kernels.targetsOf(tableOf(job, window)), stateCount * symbolCount));
      this.labels.append(viewLabels(job, window));
      this.arcCount = allArcs;
    });
  }

  /** All that has been flushed. */
  finish(): Arrays {
    if (this.labels.length === 0) this.giveUpTable();
    if (this.table === null && this.offsets.length === 0) this.offsets.append([0]);
    const storage =
      this.table === null
        ? { offsets: this.offsets.finish(), symbols: this.symbols.finish(), targets: this.targets.finish() }
        : asTable(this.table.finish());
    return { labels: this.labels.finish(), storage, arcCount: this.arcCount };
  }

  private giveUpTable(): void {
    if (this.table !== null && this.labels.length > 0)
      this.appendRows(asRows(asTable(this.table.finish()), this.labels.length, this.arcCount));
    this.table = null;
  }

  /** The rows of a window, with the offsets that they will have in the result. */
  private viewRows(window: Graph): Rows {
    const { job } = this;
    const { kernels } = job;
    kernels.shiftOffsets(window, this.arcCount);
    return {
      offsets: job.view(kernels.offsetsOf(window), kernels.stateCountOf(window) + 1),
      symbols: job.view(kernels.symbolsOf(window), kernels.arcCountOf(window)),
      targets: job.view(kernels.targetsOf(window), kernels.arcCountOf(window)),
    };
  }

  private appendRows({ offsets, symbols, targets }: Rows): void {
    this.offsets.append(this.offsets.length === 0 ? offsets : offsets.subarray(1));
    this.symbols.append(symbols);
    this.targets.append(targets);
  }
}
