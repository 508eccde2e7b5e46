// Hashing. No result depends on its quality: a collision costs time and nothing else.
import { CHECKED } from '../memory/arena';
import { Ints } from '../memory/arrays';

const MULTIPLIER: i32 = 0x9e3779b1; // 2³² divided by the golden ratio, made odd.

let keptBits: i32 = -1;

/** In the debug build, cuts every hash down to `mask`, so that tests can force collisions. */
export function weakenHashes(mask: i32): void {
  keptBits = mask;
}

/** Folds `value` into `hash`. Order matters. */
export function mix(hash: i32, value: i32): i32 {
  const product = hash * MULTIPLIER;
  const mixed = (product ^ (product >>> 15)) + value;
  return CHECKED ? mixed & keptBits : mixed;
}

/** `mix`, on four lanes. */
export function mixFour(hashes: v128, values: v128): v128 {
  const products = i32x4.mul(hashes, i32x4.splat(MULTIPLIER));
  const mixed = i32x4.add(v128.xor(products, i32x4.shr_u(products, 15)), values);
  return CHECKED ? v128.and(mixed, i32x4.splat(keptBits)) : mixed;
}

/** The last step of a hash, after which its top bits depend on all that went in. It is one to one. */
export function finish(hash: i32): i32 {
  return mix(hash, 0) * MULTIPLIER;
}

/** The finished hash of `items[first..past-1]`. A long run is hashed on four lanes. */
export function hashOf(items: Ints, first: i32, past: i32, seed: i32): i32 {
  let hash = seed + past - first;
  if (past - first < 8) for (let i = first; i < past; i++) hash = mix(hash, items[i]);
  else {
    let four = i32x4.splat(hash);
    for (let i = first; i + 4 < past; i += 4) four = mixFour(four, items.getFour(i));
    four = mixFour(four, items.getFour(past - 4));
    hash = mix(i32x4.extract_lane(four, 0), i32x4.extract_lane(four, 1));
    hash = mix(mix(hash, i32x4.extract_lane(four, 2)), i32x4.extract_lane(four, 3));
  }
  return finish(hash);
}

/** Maps a finished hash evenly onto `0..bound-1`. */
export function spread(hash: i32, bound: i32): i32 {
  // Only 31 bits are widened: the Binaryen in AssemblyScript 0.28 can turn the zero extension of a loaded
  // value into a sign extension.
  return <i32>((<i64>(hash >>> 1) * <i64>bound) >> 31);
}
