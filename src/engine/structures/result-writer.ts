import { type Arrays, asTable, tableIsSmaller } from '../../automata/rows.js';
import { checkLimit } from '../../support/limits.js';
import { newInts } from '../../support/small-arrays.js';
import { BATCH, Job } from '../runtime/job.js';
import type { Pointer } from '../runtime/pointer.js';
import { tableOf, viewLabels } from './graph.js';

export interface Shape {
  readonly stateCount: number;
  readonly symbolCount: number;
  readonly arcCount: number;
  readonly isDeterministic: boolean;
  readonly hasByteLabels: boolean;
}

/** The arrays of a result whose size is known, filled from one window after another. */
export class ResultWriter {
  readonly arrays: Arrays;
  /** Where a kernel writes the next rows. */
  readonly rows: Pointer<'RowBuffer'>;
  private readonly labels: Uint8Array | Int32Array;
  private readonly job: Job;
  private readonly symbolCount: number;
  private statesWritten = 0;
  private arcsWritten = 0;

  constructor(job: Job, { stateCount, symbolCount, arcCount, isDeterministic, hasByteLabels }: Shape) {
    checkLimit('states', stateCount);
    checkLimit('arcs', arcCount);
    const storage =
      isDeterministic && tableIsSmaller(stateCount, symbolCount, arcCount)
        ? asTable(newInts(stateCount * symbolCount))
        : {
            offsets: newInts(stateCount + 1),
            symbols: newInts(arcCount),
            targets: newInts(arcCount),
          };
    this.labels = hasByteLabels ? new Uint8Array(stateCount) : newInts(stateCount);
    this.arrays = { labels: this.labels, storage, arcCount };
    this.rows = job.kernels.newRowBuffer(
      symbolCount,
      Math.min(stateCount, BATCH),
      Math.min(arcCount, 2 * BATCH),
    );
    this.job = job;
    this.symbolCount = symbolCount;
  }

  /** Copies out what `rows` holds, and empties it. */
  flush(): void {
    const { job, statesWritten, arcsWritten, symbolCount } = this;
    const { kernels } = job;
    const { labels } = this;
    const { storage } = this.arrays;
    job.scoped(() => {
      const window = kernels.takeRows(this.rows);
      const [stateCount, arcCount] = [kernels.stateCountOf(window), kernels.arcCountOf(window)];
      labels.set(viewLabels(job, window), statesWritten);
      if (storage.offsets === null) {
        const cells = kernels.targetsOf(tableOf(job, window));
        storage.targets.set(job.view(cells, stateCount * symbolCount), statesWritten * symbolCount);
      } else {
        kernels.shiftOffsets(window, arcsWritten);
        storage.offsets.set(
          job.view(kernels.offsetsOf(window), stateCount + 1).subarray(1),
          statesWritten + 1,
        );
        storage.symbols.set(job.view(kernels.symbolsOf(window), arcCount), arcsWritten);
        storage.targets.set(job.view(kernels.targetsOf(window), arcCount), arcsWritten);
      }
      this.statesWritten += stateCount;
      this.arcsWritten += arcCount;
    });
  }
}
