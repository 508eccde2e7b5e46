import { invalidArgument, show } from '../support/errors.js';

/** Sets to -Infinity the logit of each token that `mask` does not allow, and any logits past its end. Returns `logits`. */
export function applyMask<Logits extends Float32Array | Float64Array | number[]>(
  logits: Logits,
  mask: Uint32Array,
): Logits {
  const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);
  if (!/^(Float\d+)?Array$/.test(kindOf(logits)))
    throw invalidArgument(`the logits must be an array of floats, not ${show(logits)}`);
  if (kindOf(mask) !== 'Uint32Array')
    throw invalidArgument(`the mask must be a Uint32Array, not ${show(mask)}`);
  for (let first = 0; first < logits.length; first += 32) {
    for (let barred = ~(mask[first >> 5] ?? 0); barred !== 0; barred &= barred - 1) {
      const id = first + 31 - Math.clz32(barred & -barred);
      if (id < logits.length) logits[id] = -Infinity;
    }
  }
  return logits;
}
