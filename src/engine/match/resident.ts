// The instance in which lazy DFAs run. It keeps snapshots of those of all patterns, and drops them all when it is full.
import { unitWriter } from '../../support/host.js';
import { EmbeddedModule, type Instance } from '../embedded.js';
import { binary } from '../generated/match-binary.js';
import type { Kernels } from '../generated/match-kernels.js';
import type { Ints, Pointer } from '../runtime/pointer.js';

/** As assembly/match/ has them. */
export const [LONGEST_SWEEP, LONGEST_TRACE, STUCK] = [2 ** 14, 2 ** 12, -2];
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
  readonly writeSwept: (text: string) => void;
  readonly writeTraced: (text: string) => void;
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
  private readonly memory: WebAssembly.Memory;
  private readonly bottom: number;

  constructor({ kernels, memory }: Instance<Kernels>) {
    this.kernels = kernels;
    this.memory = memory;
    this.slots = kernels.newInts(MOST_SLOTS);
    this.bottom = kernels.arenaTop();
    this.views = this.newViews();
  }

  /** Called before the snapshots of one use are loaded, so that loading one never drops another. */
  makeRoom(): void {
    if (this.kernels.arenaTop() < KEPT_BYTES) return;
    this.kernels.rewind(this.bottom);
    this.epoch++;
  }

  load({ rows, width, columns, starts, notes, steps }: Tables): Pointer<'Snapshot'> {
    const { kernels, memory } = this;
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
      writeSwept: unitWriter(new Uint16Array(buffer, kernels.sweptUnits(), LONGEST_SWEEP)),
      writeTraced: unitWriter(new Uint16Array(buffer, kernels.tracedUnits(), LONGEST_TRACE)),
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
