// Measures how finely signatures divide the states, on a fixed sample of about 16√n of them. By the
// birthday effect, that many show even blocks of two, at a small fraction of the cost of a round.
import { Ints } from '../../memory/arrays';
import { finish, mix, spread } from '../../structures/hash';
import { HashTable } from '../../structures/hash-table';

@final
@unmanaged
export class Sample {
  states: Ints;
  size: i32 = 0;
  table: HashTable;
  /** By index in the sample, its signature; and then how many share the signature that it had first. */
  tallies: Ints;

  constructor(stateCount: i32) {
    // Gaps of every length, for equivalent states are often neighbours or evenly spaced.
    const meanGap = max(1, <i32>sqrt(<f64>stateCount) / 16);
    const capacity = min(stateCount, (2 * stateCount) / meanGap);
    this.states = Ints.uninitialized(capacity);
    this.tallies = Ints.uninitialized(capacity);
    this.table = new HashTable(capacity); // A quarter full, as the sample is half of this.
    for (let state = 0; state < stateCount && this.size < capacity; this.size++) {
      this.states[this.size] = state;
      state += 1 + spread(finish(mix(this.size, state)), 2 * meanGap - 1);
    }
  }

  /** The hash is the whole key. */
  @inline same(_a: i32, _b: i32): bool {
    return true;
  }
}

export function newSample(stateCount: i32): Sample {
  return new Sample(stateCount);
}

export function sampleSize(sample: Sample): i32 {
  return sample.size;
}

/** The number of pairs of sampled states with equal signatures. */
export function countEqualPairs(sample: Sample, signatures: Ints): f64 {
  const table = sample.table;
  const tallies = sample.tallies;
  let pairs: i64 = 0;
  table.clear();
  for (let i = 0; i < sample.size; i++) tallies[i] = finish(signatures[sample.states[i]] ^ table.seed);
  for (let i = 0; i < sample.size; i++) {
    const first = table.intern<Sample>(sample, i, tallies[i]);
    tallies[i] = 0;
    pairs += tallies.increment(first);
  }
  return <f64>pairs;
}

/** The number of distinct signatures that `countEqualPairs` last met. */
export function distinctCount(sample: Sample): i32 {
  return sample.table.count;
}

/** The number of all states whose signature is not the commonest one that `countEqualPairs` last met. */
export function countOutliers(sample: Sample, signatures: Ints, stateCount: i32): i32 {
  let commonest = 0;
  for (let i = 1; i < sample.size; i++) if (sample.tallies[i] > sample.tallies[commonest]) commonest = i;
  const signature = signatures[sample.states[commonest]];
  let count = 0;
  let state = 0;
  for (const four = i32x4.splat(signature); state + 4 <= stateCount; state += 4)
    count += popcnt(i32x4.bitmask(i32x4.ne(signatures.getFour(state), four)));
  for (; state < stateCount; state++) count += i32(signatures[state] != signature);
  return count;
}
