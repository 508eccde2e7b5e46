// An index of a fork with many branches, so that a character meets only those that can read it.
import type { Instruction } from '../../../pattern/thompson.js';

/** With fewer branches, an index gains less than it costs. */
export const FEWEST_INDEXED = 24;

export class ForkIndex {
  private readonly branches: readonly number[];
  /** The places of the branches that begin with one character, by that character; and those of the rest. */
  private readonly byCharacter = new Map<number, number[]>();
  private readonly others: number[] = [];

  constructor(branches: readonly number[], instructions: readonly Instruction[]) {
    this.branches = branches;
    branches.forEach((branch, place) => {
      const step = instructions[branch];
      const sole = step.type === 'read' ? step.set.sole : -1;
      if (sole < 0) this.others.push(place);
      else if (this.byCharacter.get(sole)?.push(place) === undefined) this.byCharacter.set(sole, [place]);
    });
  }

  /** In order. */
  branchesFor(character: number): number[] {
    const own = this.byCharacter.get(character);
    const places = own === undefined ? this.others : [...own, ...this.others].sort((a, b) => a - b);
    return places.map((place) => this.branches[place]);
  }
}
