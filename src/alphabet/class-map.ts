// Disjoint classes of code points, as one sorted list. Two such lists are matched in one pass, and no set need be made.
import { countAtMost } from '../support/binary-search.js';
import { CodePointSet } from './code-point-set.js';

export const NO_CLASS = -1;

/**
 * The code points from `cuts[i]` up to the next cut are in class `owners[i]`. Neighbours have different owners, and the
 * last is NO_CLASS, so equal classes have equal maps.
 */
export class ClassMap {
  readonly cuts: number[] = [];
  readonly owners: number[] = [];

  /** Class `i` is `sets[i]`, or empty for null. Sets that overlap are reported to `onClash`. */
  static of(
    sets: readonly (CodePointSet | null)[],
    onClash?: (first: number, second: number, codePoint: number) => never,
  ): ClassMap {
    const runs: { first: number; past: number; owner: number }[] = [];
    sets.forEach((set, owner) => {
      for (let i = 0; set !== null && i < set.bounds.length; i += 2)
        runs.push({ first: set.bounds[i], past: set.bounds[i + 1], owner });
    });
    runs.sort((a, b) => a.first - b.first);
    const map = new ClassMap();
    runs.forEach(({ first, past, owner }, i) => {
      if (i > 0 && first < runs[i - 1].past) onClash?.(runs[i - 1].owner, owner, first);
      map.append(first, owner);
      if (runs[i + 1]?.first !== past) map.append(past, NO_CLASS);
    });
    return map;
  }

  /** While building: from `cut` on, which is above all earlier cuts, the code points are in class `owner`. */
  append(cut: number, owner: number): void {
    const { owners } = this;
    if (owner === (owners.length > 0 ? owners[owners.length - 1] : NO_CLASS)) return;
    this.cuts.push(cut);
    owners.push(owner);
  }

  classOf(codePoint: number): number {
    const passed = countAtMost(this.cuts, codePoint);
    return passed > 0 ? this.owners[passed - 1] : NO_CLASS;
  }

  /** The map in which class `i` has become `numbers[i]`, or part of it. */
  renumbered(numbers: ArrayLike<number>): ClassMap {
    const { cuts, owners } = this;
    const map = new ClassMap();
    for (let i = 0; i < cuts.length; i++) map.append(cuts[i], owners[i] < 0 ? NO_CLASS : numbers[owners[i]]);
    return map;
  }

  equals({ cuts, owners }: ClassMap): boolean {
    if (cuts.length !== this.cuts.length) return false;
    for (let i = 0; i < cuts.length; i++)
      if (cuts[i] !== this.cuts[i] || owners[i] !== this.owners[i]) return false;
    return true;
  }

  /** The first `count` classes, which must be all. */
  toSets(count: number): CodePointSet[] {
    const { cuts, owners } = this;
    const bounds = Array.from({ length: count }, (): number[] => []);
    owners.forEach((owner, i) => owner >= 0 && bounds[owner].push(cuts[i], cuts[i + 1]));
    return bounds.map((list) => CodePointSet.fromBounds(list));
  }
}
