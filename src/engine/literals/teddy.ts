// Drives the search for literals, in an instance that all patterns share.
import { writeLowBytes } from '../../support/host.js';
import { EmbeddedModule, type Instance } from '../embedded.js';
import { binary } from '../generated/literals-binary.js';
import type { Kernels } from '../generated/literals-kernels.js';

/** As assembly/literals/teddy.ts has them. */
export const [BUCKET_COUNT, PROBE_COUNT, LONGEST_NEEDLE, LARGEST_WINDOW] = [8, 3, 16, 2 ** 15];

export interface Fingerprint {
  /** By offset and by the low byte of a code unit, a bit for each bucket of needles that can have it there. */
  readonly masks: Uint8Array;
  readonly length: number;
  /** The offsets that are tested first. */
  readonly probes: readonly number[];
}

/** It is null where the platform cannot run the kernel. */
let instance: Instance<Kernels> | null | undefined;
let loaded: Fingerprint | undefined;

export function canFindHits(): boolean {
  if (instance === undefined) instance = new EmbeddedModule<Kernels>(binary).instantiate();
  return instance !== null;
}

/** The places in `first..past-1` at which a needle may begin, in order. They include all at which one does. */
export function findHits(fingerprint: Fingerprint, text: string, first: number, past: number): Int32Array {
  const { kernels, memory } = instance as Instance<Kernels>;
  const { masks, length, probes } = fingerprint;
  if (loaded !== fingerprint) {
    new Uint8Array(memory.buffer, kernels.masksAddress(), masks.length).set(masks);
    probes.forEach((offset, probe) => kernels.setProbe(probe, offset));
    loaded = fingerprint;
  }
  const piece = text.slice(first, past + length - 1);
  writeLowBytes(new Uint8Array(memory.buffer, kernels.bytesAddress(), piece.length), piece);
  const count = kernels.findHits(first, past - first, length);
  return new Int32Array(memory.buffer, kernels.hitsAddress(), count).slice();
}
