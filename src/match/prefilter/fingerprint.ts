// From literals to the tables by which the kernel finds them; assembly/match/teddy.ts says how it uses those.
import type { Fingerprint } from '../../engine/match/kernel.js';
import { BUCKET_COUNT, PROBE_COUNT } from '../../engine/match/layout.js';
import { membersOf } from '../../pattern/unicode.js';
import { frequencyOf } from './frequency.js';
import { type Literal, setsOf } from './literals.js';

export function fingerprintOf(literals: readonly Literal[]): Fingerprint {
  // Literals that share a bucket should be alike, for it matches any mixture of them.
  const keyed = literals.map(setsOf).map((sets) => ({
    sets,
    key: String.fromCharCode(sets.length, ...sets.map(({ list }) => list.bounds[0])),
  }));
  const spellings = keyed
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ sets }) => sets);
  const length = Math.max(1, ...spellings.map((sets) => sets.length));
  const masks = new Uint8Array(0x100 * length);
  const chances = Array<number>(length).fill(0);

  spellings.forEach((sets, index) => {
    const bucket = 1 << Math.floor((index * BUCKET_COUNT) / spellings.length);
    for (let offset = 0; offset < length; offset++) {
      const row = masks.subarray(0x100 * offset, 0x100 * (offset + 1));
      if (offset >= sets.length) row.forEach((_, byte) => (row[byte] |= bucket));
      else for (const unit of membersOf(sets[offset].list)) row[unit & 0xff] |= bucket;
      chances[offset] += offset < sets.length ? frequencyOf(sets[offset]) : 1;
    }
  });

  const rarest = [...chances.keys()].sort((a, b) => chances[a] - chances[b]);
  const probes = Array.from({ length: PROBE_COUNT }, (_, index) => rarest[index % length]);
  return { masks, length, probes };
}
