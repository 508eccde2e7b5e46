// An alphabet as data that JSON and structured cloning keep.
import { Alphabet, type AlphabetLike } from './alphabet.js';
import { type CodePointRange, CodePointSet } from './code-point-set.js';

/** A count, a list of names and lists of ranges, or `{ formulas }`. */
export function plainAlphabet(alphabet: Alphabet): unknown {
  if (alphabet.isNumbered) return alphabet.size;
  const symbols = Array.from(alphabet, (symbol) => (typeof symbol === 'string' ? symbol : symbol.ranges));
  return alphabet.isBoolean ? { formulas: symbols } : symbols;
}

/** It checks `plain`, which may come from a file. */
export function alphabetFromPlain(plain: unknown): Alphabet {
  const revived = (symbol: unknown): unknown =>
    Array.isArray(symbol) ? CodePointSet.fromRanges(symbol as CodePointRange[]) : symbol;
  return Alphabet.from((Array.isArray(plain) ? plain.map(revived) : plain) as AlphabetLike);
}
