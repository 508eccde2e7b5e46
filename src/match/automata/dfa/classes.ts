// Groups characters by the sets that hold them. A character's class is found when it is first seen, so no set is ever listed.
import { type CharacterSet } from '../../../pattern/character-set.js';
import { checkHeap } from '../../../support/heap.js';
import { EDGE, highOf, isAstral, lowOf } from '../../../support/utf16.js';

/** What some pattern sees of an astral character, besides the whole: nothing, its second half, or both halves in turn. */
export type Halves = 'neither' | 'second' | 'both';

export class CharacterClasses {
  /** By class, its first member. Class 0 is that of EDGE. */
  readonly examples = [EDGE];
  /** About how many classes there will be. */
  readonly expectedCount: number;
  /** The characters that are a set by themselves. */
  private readonly soles = new Set<number>();
  private readonly others: CharacterSet[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly halves: Halves;
  private bytes = 0;

  constructor(sets: Iterable<CharacterSet>, halves: Halves) {
    for (const set of sets) {
      if (set.sole >= 0) this.soles.add(set.sole);
      else this.others.push(set);
    }
    this.halves = halves;
    this.expectedCount = this.soles.size + 2 * this.others.length + 3;
    this.numbers.set(this.signatureOf(EDGE), 0);
  }

  classOf(character: number): number {
    let key = this.signatureOf(character);
    if (this.halves !== 'neither' && isAstral(character)) {
      const low = this.signatureOf(lowOf(character));
      if (this.halves === 'both') key += `/${this.signatureOf(highOf(character))}/${low}`;
      else if (low !== key) key += `/${low}`;
    }
    let number = this.numbers.get(key);
    if (number === undefined) {
      checkHeap((this.bytes += key.length), 'the classes of characters');
      this.numbers.set(key, (number = this.examples.push(character) - 1));
    }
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
