// Keeps sets of states small when the caller knows that some states accept all that others do. The copies of
// a counted repetition are such a family: of `x{0,300}`, only the copy with the most repetitions left matters.
// Without this, the sets would record every combination of copies, of which there are exponentially many.
import { Ints } from '../memory/arrays';

@final
@unmanaged
export class Dominance {
  /** By family, the lowest rank in the set at hand. */
  private lowest: Ints;

  constructor(
    /** By state, its family or -1. Within a family, a state accepts all that one of a higher rank does. */
    private families: Ints,
    private ranks: Ints,
    familyCount: i32,
    /** A state that accepts every word, or -1. */
    private universal: i32,
  ) {
    this.lowest = Ints.filled(familyCount, i32.MAX_VALUE);
  }

  /** Drops the dominated states of a set, whose (word, bits) pairs are `set[first..past-1]`. Returns its new end. */
  prune(set: Ints, first: i32, past: i32): i32 {
    const families = this.families;
    const lowest = this.lowest;
    let rivals = 0;
    for (let i = first; i < past; i += 2) {
      if (set[i] != this.universal >> 5 || (set[i + 1] & (1 << this.universal)) == 0) continue;
      set[first] = set[i];
      set[first + 1] = 1 << this.universal;
      return first + 2;
    }
    for (let i = first; i < past; i += 2) {
      for (let bits = set[i + 1]; bits != 0; bits &= bits - 1) {
        const state = (set[i] << 5) + ctz(bits);
        if (families[state] < 0) continue;
        lowest[families[state]] = min(lowest[families[state]], this.ranks[state]);
        rivals++;
      }
    }
    if (rivals == 0) return past;

    let kept = first;
    for (let i = first; i < past; i += 2) {
      const word = set[i];
      let survivors = set[i + 1];
      for (let bits = survivors; bits != 0; bits &= bits - 1) {
        const state = (word << 5) + ctz(bits);
        if (families[state] < 0) continue;
        // Ranks in a family differ, so resetting its record at the winner still drops all the others.
        if (this.ranks[state] == lowest[families[state]]) lowest[families[state]] = i32.MAX_VALUE;
        else survivors &= ~(1 << state);
      }
      set[kept] = word;
      set[kept + 1] = survivors;
      kept += survivors != 0 ? 2 : 0;
    }
    return kept;
  }
}

export function newDominance(families: Ints, ranks: Ints, familyCount: i32, universal: i32): Dominance {
  return new Dominance(families, ranks, familyCount, universal);
}
