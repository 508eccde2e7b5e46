// What a file says of its symbols beyond their names. The alphabet carries it through the operations, beside OpenFst's
// numbers, so that a result can take the place of the file that it was made from.
import type { Alphabet } from '../../alphabet/alphabet.js';
import type { Numbering } from '../../alphabet/numbering.js';

export interface Conventions {
  /** `aut`: the label of the hidden action, as it is written. */
  readonly hiddenLabel?: string | undefined;
  /** `aut`: which of `i` and `tau` the file had as visible actions. */
  readonly visibleActions?: readonly string[];
  /** `walnut`: the first line, which names the digits or the number system of each track. */
  readonly tracks?: string;
}

interface Carried extends Numbering {
  readonly conventions?: Conventions;
}

const carriedBy = (alphabet: Alphabet): Carried | undefined => alphabet.numbering;

export function withConventions(alphabet: Alphabet, conventions: Conventions): Alphabet {
  const carried: Carried = { entries: null, conventions };
  return alphabet.withNumbering(carried);
}

export const conventionsOf = (alphabet: Alphabet): Conventions => carriedBy(alphabet)?.conventions ?? {};

/** OpenFst's numbers for the symbols, if the file gave any. */
export const numberingOf = (alphabet: Alphabet): Numbering | undefined =>
  carriedBy(alphabet)?.conventions === undefined ? alphabet.numbering : undefined;
