import { CodePointSet } from '../alphabet/code-point-set.js';
import { EDGE } from '../support/utf16.js';

interface Question {
  readonly has: (character: string) => boolean;
  readonly list: () => CodePointSet;
}

/**
 * What one character of a pattern matches. Listing a Unicode property takes milliseconds, and a text has few distinct
 * characters, so such a set asks the host about each until its list is wanted.
 */
export class CharacterSet {
  /** Whether it is one character in its several cases, or else is listed already. */
  readonly isCheapToList: boolean;
  /** Its only member, if it is known from the start to have just one; or else -1. */
  readonly sole: number;
  private members: CodePointSet | Question;

  constructor(members: CodePointSet | Question, isLetter = false) {
    this.members = members;
    this.isCheapToList = isLetter || members instanceof CodePointSet;
    const bounds = members instanceof CodePointSet ? members.bounds : [];
    this.sole = bounds.length === 2 && bounds[1] - bounds[0] === 1 ? bounds[0] : -1;
  }

  get list(): CodePointSet {
    return this.members instanceof CodePointSet ? this.members : (this.members = this.members.list());
  }

  has(character: number): boolean {
    const { members, sole } = this;
    if (sole >= 0) return character === sole;
    if (members instanceof CodePointSet) return members.has(character);
    return character !== EDGE && members.has(String.fromCodePoint(character));
  }
}

export const setOfBounds = (...bounds: number[]): CharacterSet =>
  new CharacterSet(CodePointSet.fromBounds(bounds));

export const EVERYTHING = setOfBounds(0, 0x110000);
export const WITHIN_LINE = setOfBounds(0, 10, 11, 13, 14, 0x2028, 0x202a, 0x110000);

const ascii: CharacterSet[] = [];

export const single = (character: number): CharacterSet =>
  character < 0x80
    ? (ascii[character] ??= setOfBounds(character, character + 1))
    : setOfBounds(character, character + 1);
