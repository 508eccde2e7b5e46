// Drives the bulk scan of a lexer, window by window.
import { type Job, runJob } from '../runtime/job.js';
import type { Pointer } from '../runtime/pointer.js';

/** The part of a lexer's tables that the kernel reads. The states of each mode follow its start. */
export interface ScanTables {
  readonly errorType: number;
  readonly rules: readonly {
    readonly type: number;
    readonly skip: boolean;
    readonly pop: boolean;
    readonly push: number;
    readonly next: number;
  }[];
  readonly modes: readonly { readonly start: number }[];
  readonly cuts: readonly number[];
  readonly classes: readonly number[];
  readonly classCount: number;
  readonly transitions: readonly number[];
  readonly accepts: readonly number[];
}

/** Room for the tokens that have been found, and then some. */
export interface Scanned {
  count: number;
  types: Uint16Array;
  starts: Int32Array;
  ends: Int32Array;
}

const FIRST_WINDOW = 2 ** 14;
const LAST_WINDOW = 2 ** 24;
/** Below this many characters, and one for each transition, setting the kernel up costs more than it saves. */
const SHORTEST_TEXT = 2 ** 14;

function loadScan(
  job: Job,
  { transitions, accepts, classCount, cuts, classes, rules, modes, errorType }: ScanTables,
): Pointer<'Scan'> {
  const { kernels } = job;
  const starts = modes.map(({ start }) => start);
  const [table, winners, points, owners, entries] = [transitions, accepts, cuts, classes, starts].map(
    (values) => job.copyIn(values),
  );
  const scan = kernels.newScan(
    table,
    winners,
    accepts.length,
    classCount,
    points,
    owners,
    cuts.length,
    rules.length,
    entries,
    errorType,
  );
  rules.forEach(({ type, skip, pop, push, next }, rule) =>
    kernels.setAction(scan, rule, type, skip ? 1 : 0, pop ? 1 : 0, push, next),
  );
  starts.forEach((start, mode) => {
    job.sweep((starts[mode + 1] ?? accepts.length) - start, classCount, (from, to) =>
      kernels.layArcs(scan, start, start + from, start + to),
    );
  });
  return scan;
}

function writeUnits(units: Uint16Array, text: string): void {
  if (typeof Buffer === 'function')
    Buffer.from(units.buffer, units.byteOffset, units.byteLength).write(text, 'utf16le');
  else for (let index = 0; index < text.length; index++) units[index] = text.charCodeAt(index);
}

function makeRoom(scanned: Scanned, capacity: number): void {
  const { count, types, starts, ends } = scanned;
  (scanned.types = new Uint16Array(capacity)).set(types.subarray(0, count));
  (scanned.starts = new Int32Array(capacity)).set(starts.subarray(0, count));
  (scanned.ends = new Int32Array(capacity)).set(ends.subarray(0, count));
}

/** The tokens of `text`; or null if it is short, has an error or a huge token, or needs much backing up. */
export function scanText(tables: ScanTables, text: string): Scanned | null {
  if (text.length < SHORTEST_TEXT + tables.transitions.length || tables.classCount > 0xffff) return null;
  return runJob((job) => {
    const { kernels } = job;
    const scan = loadScan(job, tables);
    const scanned = {
      count: 0,
      types: new Uint16Array(0),
      starts: new Int32Array(0),
      ends: new Int32Array(0),
    };
    let size = FIRST_WINDOW;
    let window = kernels.makeWindow(scan, size);
    for (let base = 0; base < text.length;) {
      const length = Math.min(size, text.length - base);
      writeUnits(job.viewShorts(window, length), text.slice(base, base + length));
      const covered = kernels.scanWindow(scan, base, length, base + length === text.length ? 1 : 0);
      if (covered < 0 || (covered === 0 && size === LAST_WINDOW)) return null;
      base += covered;

      const count = kernels.scannedCount(scan);
      const total = scanned.count + count;
      // The text so far tells how many tokens to expect.
      if (total > scanned.types.length)
        makeRoom(scanned, Math.min(Math.ceil((1.25 * total * text.length) / base), text.length));
      scanned.types.set(job.viewShorts(kernels.scannedTypes(scan), count), scanned.count);
      scanned.starts.set(job.view(kernels.scannedStarts(scan), count), scanned.count);
      scanned.ends.set(job.view(kernels.scannedEnds(scan), count), scanned.count);
      scanned.count = total;
      if (2 * covered < size && size < LAST_WINDOW && base < text.length)
        window = kernels.makeWindow(scan, (size *= 2));
    }
    return scanned;
  });
}
