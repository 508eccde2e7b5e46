// The instance in which lazy DFAs run. It keeps snapshots of those of all patterns, and drops them all when it is full.
import { unitWriter } from '../../support/host.js';
import { EmbeddedModule, type Instance } from '../embedded.js';
import { binary } from '../generated/match-binary.js';
import type { Kernels } from '../generated/match-kernels.js';
import type { Ints, Pointer } from '../runtime/pointer.js';

/** As assembly/match/ has them. */
export const [LONGEST_SWEEP, LONGEST_TRACE, STUCK, ASKING] = [2 ** 14, 2 ** 12, -2, -3];
/** Some items of a run's report, and how many it has. There is a report for each level to which lookarounds can nest. */
export const [AT, START, TEST, REPORT_LENGTH] = [0, 2, 5, 6];
const REPORT_COUNT = 256;
export const MOST_SLOTS = 2 ** 10;
const UNIT_COUNT = 0x10000;
const KEPT_BYTES = 2 ** 25;
/** No snapshot takes more than this. */
export const LARGEST_SNAPSHOT = 2 ** 24;

/** The arrays of assembly/match/snapshot.ts. */
export interface Tables {
  readonly rows: Int32Array;
  readonly width: number;
  readonly columns: Uint8Array;
  readonly starts: Int32Array;
  readonly notes: Int32Array;
  readonly steps: Int32Array;
}

/** These are made anew whenever the memory may have grown. */
interface Views {
  readonly write: (text: string) => void;
  readonly bounds: Int32Array;
  readonly reports: Int32Array;
  readonly ranges: Int32Array;
  readonly spans: Int32Array;
  readonly slots: Int32Array;
}

class Resident {
  readonly kernels: Kernels;
  /** Where a trace leaves its result. */
  readonly slots: Ints;
  views: Views;
  /** A snapshot is good as long as this stays the same. */
  epoch = 0;
  /** The window has the text of this key, from `start` up to `end`. */
  private key: string | number = '';
  private start = 0;
  private end = -1;
  private readonly memory: WebAssembly.Memory;
  private readonly bottom: number;

  constructor({ kernels, memory }: Instance<Kernels>) {
    this.kernels = kernels;
    this.memory = memory;
    this.slots = kernels.newInts(MOST_SLOTS);
    this.bottom = kernels.arenaTop();
    this.views = this.newViews();
  }

  /** Whether the window has this part of a text. */
  covers(key: string | number, start: number, end: number): boolean {
    return start >= this.start && end <= this.end && key === this.key;
  }

  /** Makes it so. */
  cover(key: string | number, text: string, start: number, end: number): void {
    if (this.covers(key, start, end)) return;
    this.views.write(end - start === text.length ? text : text.slice(start, end));
    const { bounds } = this.views;
    this.key = key;
    this.start = bounds[0] = start;
    this.end = bounds[1] = end;
    bounds[2] = text.length;
  }

  /** This may drop all the other snapshots. */
  load({ rows, width, columns, starts, notes, steps }: Tables): Pointer<'Snapshot'> {
    const { kernels, memory } = this;
    if (kernels.arenaTop() > KEPT_BYTES) {
      kernels.rewind(this.bottom);
      this.epoch++;
    }
    const copyIn = (values: Int32Array): Ints => {
      const ints = kernels.newInts(values.length);
      new Int32Array(memory.buffer, ints, values.length).set(values);
      return ints;
    };
    try {
      const bytes = kernels.newBytes(UNIT_COUNT);
      new Uint8Array(memory.buffer, bytes, UNIT_COUNT).fill(0, columns.length).set(columns);
      const snapshot = kernels.newSnapshot(rows.length, bytes, copyIn(starts), copyIn(steps));
      const top = kernels.arenaTop();
      kernels.layArcs(snapshot, copyIn(rows), notes.length > 0 ? copyIn(notes) : 0, width, rows.length);
      kernels.rewind(top);
      return snapshot;
    } finally {
      if (this.views.slots.length === 0) this.views = this.newViews();
    }
  }

  private newViews(): Views {
    const {
      kernels,
      memory: { buffer },
    } = this;
    return {
      write: unitWriter(new Uint16Array(buffer, kernels.windowUnits(), LONGEST_SWEEP)),
      bounds: new Int32Array(buffer, kernels.windowBounds(), 3),
      reports: new Int32Array(buffer, kernels.runReports(), REPORT_COUNT * REPORT_LENGTH),
      ranges: new Int32Array(buffer, kernels.sweptRanges(), 2 * LONGEST_SWEEP),
      spans: new Int32Array(buffer, kernels.sweptSpans(), 2 * LONGEST_SWEEP),
      slots: new Int32Array(buffer, this.slots, MOST_SLOTS),
    };
  }
}

export type { Resident };

let resident: Resident | null | undefined;

/** It is null where the platform cannot run the kernels. */
export function matchResident(): Resident | null {
  if (resident === undefined) {
    const instance = new EmbeddedModule<Kernels>(binary).instantiate();
    resident = instance && new Resident(instance);
  }
  return resident;
}
