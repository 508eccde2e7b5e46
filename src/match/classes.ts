// Groups characters by the sets that hold them. A character's class is found when it is first seen, so no set is ever listed.
import { type CharacterSet, EDGE } from '../pattern/character-set.js';
import { highOf, isAstral, lowOf } from '../pattern/surrogates.js';

export class CharacterClasses {
  /** By class, its first member. Class 0 is that of EDGE. */
  readonly examples = [EDGE];
  /** About how many classes there will be. */
  readonly expectedCount: number;
  /** The characters that are a set by themselves. */
  private readonly soles = new Set<number>();
  private readonly others: CharacterSet[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly splitsPairs: boolean;

  /** With `splitsPairs`, the sets are also asked about the halves of an astral character. */
  constructor(sets: Iterable<CharacterSet>, splitsPairs: boolean) {
    for (const set of sets) {
      if (set.sole >= 0) this.soles.add(set.sole);
      else this.others.push(set);
    }
    this.splitsPairs = splitsPairs;
    this.expectedCount = this.soles.size + 2 * this.others.length + 3;
    this.numbers.set(this.signatureOf(EDGE), 0);
  }

  classOf(character: number): number {
    let key = this.signatureOf(character);
    if (this.splitsPairs && isAstral(character))
      key += `/${this.signatureOf(highOf(character))}/${this.signatureOf(lowOf(character))}`;
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.examples.push(character) - 1));
    return number;
  }

  private signatureOf(character: number): string {
    if (this.soles.has(character)) return `=${character}`;
    const { others } = this;
    let signature = '';
    for (let index = 0; index < others.length; index++)
      if (others[index].has(character)) signature += `${index} `;
    return signature;
  }
}
