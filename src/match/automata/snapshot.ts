// Keeps a copy of a lazy DFA in the engine. A copy that lacks the newest arcs is still right, for a kernel stops at an arc
// that it does not know. So it is renewed only when the reading that has been done without it would have paid for that.
import { LARGEST_SNAPSHOT, matchResident, type Resident } from '../../engine/match/resident.js';
import type { Pointer } from '../../engine/runtime/pointer.js';
import { IntList } from '../../support/int-list.js';
import { type LazyDfa, type Opening, WIDEST_ROW } from './lazy-dfa.js';
import type { Origin, Step } from './threads.js';

/** A copy costs as much as reading so many code units without the kernel, and one more for so many bytes. */
const [COPY_COST, BYTES_PER_UNIT] = [2 ** 12, 32];
/** About what a step costs to copy, in bytes. */
const STEP_BYTES = 1024;
/** As assembly/match/trace.ts has them. */
const [NO_PARENT, LAST_MARK] = [-1, -1];

/** The steps as the kernel reads them, and where each begins. */
function flatten(steps: readonly (Step | null)[]): { flat: Int32Array; offsets: number[] } {
  const flat = new IntList();
  flat.push(LAST_MARK);
  const marksOf = (origin: Origin | null): number => {
    if (!origin?.path) return 0;
    const first = flat.length;
    for (
      let path: Origin['path'] = origin.path;
      path !== null && flat.length < LARGEST_SNAPSHOT;
      path = path.rest
    ) {
      const { mark } = path;
      if ('first' in mark)
        for (let slot = mark.first; slot < mark.past; slot++) flat.push(2 * slot + Number(mark.empties));
    }
    flat.push(LAST_MARK);
    return first;
  };
  const offsets = steps.map((step) => {
    const numbers =
      step === null
        ? []
        : [step.match, ...step.origins].flatMap((origin) => [origin?.parent ?? NO_PARENT, marksOf(origin)]);
    for (const number of numbers) flat.push(number);
    return step === null ? 0 : flat.length - numbers.length;
  });
  return { flat: flat.view(), offsets };
}

export class Snapshot {
  private readonly dfa: LazyDfa;
  private readonly opening: Opening;
  resident: Resident | null = null;
  pointer = 0 as Pointer<'Snapshot'>;
  private epoch = -1;
  private version = -1;
  /** How many code units have been read without the kernel since the last copy. */
  private missed = 0;

  constructor(dfa: LazyDfa, opening: Opening) {
    this.dfa = dfa;
    this.opening = opening;
  }

  noteMissed(units: number): void {
    this.missed += units;
  }

  /** Whether there is a good copy, which is then at `pointer` in `resident`. Making one may spoil all others. */
  prepare(): boolean {
    const { dfa, missed } = this;
    if (missed > COPY_COST && (this.version !== dfa.version || !this.isGood)) {
      const bytes = 8 * dfa.cellCount + STEP_BYTES * dfa.steps.length;
      if (bytes <= LARGEST_SNAPSHOT && missed > COPY_COST + bytes / BYTES_PER_UNIT) this.renew();
    }
    return this.isGood;
  }

  get isGood(): boolean {
    return this.resident !== null && this.resident.epoch === this.epoch;
  }

  private renew(): void {
    const { dfa, opening } = this;
    const resident = matchResident();
    const starts = new Int32Array(WIDEST_ROW);
    if (opening.looksBack) starts.set(opening.states.slice(0, WIDEST_ROW));
    else starts.fill(opening.states[0] ?? 0);
    const { flat, offsets } = flatten(dfa.steps);
    const [rows, notes] = [dfa.rows, dfa.notes].map((cells) => cells.subarray(0, dfa.cellCount));
    this.missed = 0;
    if (resident === null || rows.length === 0 || flat.byteLength > LARGEST_SNAPSHOT) return;
    this.pointer = resident.load({
      rows,
      columns: dfa.columns,
      starts,
      width: dfa.width,
      notes: notes.map((note) => offsets[note]),
      steps: flat,
    });
    [this.resident, this.epoch, this.version] = [resident, resident.epoch, dfa.version];
  }
}
