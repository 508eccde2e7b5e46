// The instance in which all searches run. Its memory has the transition table, and a window on one text.
import { unitWriter } from '../../support/host.js';
import { EmbeddedModule, host, type Instance } from '../embedded.js';
import { binary } from '../generated/match-binary.js';
import type { Kernels } from '../generated/match-kernels.js';
import {
  HITS,
  LARGEST_WINDOW,
  MASKS,
  MOST_SLOTS,
  PAIRS,
  REPORT,
  REPORT_LENGTH,
  SLOTS,
  STARTS,
  TABLE,
  UNITS,
  WIDEST_ROW,
} from './layout.js';

const PAGE_BYTES = 2 ** 16;
/** Windows begin this small and then double, so that an early match does not pay for copying the rest. */
export const SMALLEST_WINDOW = 2 ** 9;

let haystackCount = 0;

/** A text under search. Two long texts can take long to tell apart, so the window knows its own by number. */
export class Haystack {
  readonly number = ++haystackCount;
  text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** The tables by which the kernel finds some literals. */
export interface Fingerprint {
  /** By offset and by the low byte of a code unit, a bit for each bucket of literals that can have it there. */
  readonly masks: Uint8Array;
  readonly length: number;
  /** The offsets that are tested first. */
  readonly probes: readonly number[];
}

class MatchKernel {
  readonly kernels: Kernels;
  report!: Int32Array;
  pairs!: Int32Array;
  starts!: Int32Array;
  slots!: Int32Array;
  /** The window has the haystack of the number `shown`, from `start` up to `end`. */
  start = 0;
  end = 0;
  private shown = 0;
  private write!: (text: string) => void;
  private fingerprint: Fingerprint | undefined;
  private readonly memory: WebAssembly.Memory;

  constructor({ kernels, memory }: Instance<Kernels>) {
    this.kernels = kernels;
    this.memory = memory;
    this.renewViews();
  }

  /** The table, with at least so many cells. Earlier views of it are no longer good. */
  growTable(cellCount: number): Int32Array {
    const { memory } = this;
    const bytes = TABLE + 4 * cellCount;
    try {
      if (bytes > memory.buffer.byteLength)
        memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES));
    } catch {
      host.outOfMemory(bytes);
    }
    this.renewViews();
    return new Int32Array(memory.buffer, TABLE);
  }

  shows({ number }: Haystack, at: number): boolean {
    return number === this.shown && at >= this.start && at < this.end;
  }

  /** Moves the window to begin at `at`, with at least `least` code units. It doubles while the same text is read on. */
  moveTo({ number, text }: Haystack, at: number, least = 0): void {
    const last = this.end - this.start;
    const goesOn = number === this.shown && at > this.start && at < this.end + last;
    const length = goesOn ? Math.min(2 * last, LARGEST_WINDOW) : 0;
    this.shown = number;
    this.start = at;
    this.end = Math.min(at + Math.max(length, least, SMALLEST_WINDOW), text.length);
    this.write(this.end - at === text.length ? text : text.slice(at, this.end));
  }

  /**
   * Searches one window, from `first` on. Gives the places at which a literal may begin, in order: they include all before
   * `past` at which one does.
   */
  findHits(fingerprint: Fingerprint, haystack: Haystack, first: number): { hits: Int32Array; past: number } {
    const { kernels, memory } = this;
    const { masks, length, probes } = fingerprint;
    if (this.fingerprint !== fingerprint) {
      new Uint8Array(memory.buffer, MASKS, masks.length).set(masks);
      probes.forEach((offset, probe) => kernels.setProbe(probe, offset));
      this.fingerprint = fingerprint;
    }
    this.moveTo(haystack, first);
    const past = this.end === haystack.text.length ? this.end : this.end - length + 1;
    const count = kernels.findHits(first, past - first, length);
    return { hits: new Int32Array(memory.buffer, HITS, count).slice(), past };
  }

  private renewViews(): void {
    const { buffer } = this.memory;
    this.report = new Int32Array(buffer, REPORT, REPORT_LENGTH);
    this.pairs = new Int32Array(buffer, PAIRS, 2 * LARGEST_WINDOW);
    this.starts = new Int32Array(buffer, STARTS, WIDEST_ROW);
    this.slots = new Int32Array(buffer, SLOTS, MOST_SLOTS);
    this.write = unitWriter(new Uint16Array(buffer, UNITS, LARGEST_WINDOW));
  }
}

export type { MatchKernel };

let kernel: MatchKernel | null | undefined;

/** It is null where the platform cannot run WebAssembly. */
export function matchKernel(): MatchKernel | null {
  if (kernel === undefined) {
    const instance = new EmbeddedModule<Kernels>(binary).instantiate();
    kernel = instance && new MatchKernel(instance);
  }
  return kernel;
}
