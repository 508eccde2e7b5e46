// Matches the symbols of two alphabets by meaning.
import { invalidArgument } from '../support/errors.js';
import { checkItems } from '../support/heap.js';
import { Alphabet, type AlphabetSymbol, codePointsOf } from './alphabet.js';
import { CodePointSet } from './code-point-set.js';
import { Formulas } from './formulas.js';

/** The coarsest alphabet that refines two others. */
export interface MergedAlphabet {
  readonly alphabet: Alphabet;
  /** For each symbol, the symbol of the first alphabet that holds it, or -1. */
  readonly inLeft: readonly number[];
  /** Likewise for the second alphabet. */
  readonly inRight: readonly number[];
}

function mergeFormulas(left: Alphabet, right: Alphabet): MergedAlphabet {
  const formulas = new Formulas();
  const parts = formulas.minterms(
    [left, right].flatMap((side) => formulas.readDisjoint(Array.from(side, String))),
  );
  return {
    alphabet: Alphabet.from({ formulas: parts.map(({ formula }) => formulas.write(formula)) }),
    inLeft: parts.map(({ within }) => within.find((index) => index < left.size) ?? -1),
    inRight: parts.map(
      ({ within }) => (within.find((index) => index >= left.size) ?? left.size - 1) - left.size,
    ),
  };
}

/** The symbols of `left` come first, in order and split where `right` cuts them; then the rest of `right`. */
export function mergeAlphabets(left: Alphabet, right: Alphabet): MergedAlphabet {
  if (left.isBoolean && right.isBoolean) return mergeFormulas(left, right);
  if (left.isBoolean || right.isBoolean) {
    throw invalidArgument(
      'one automaton reads bit vectors and the other named symbols, so they cannot be matched',
    );
  }
  checkItems(left.size + right.size, 400, 'matching the two alphabets');
  const pieces: { symbol: AlphabetSymbol; inLeft: number; inRight: number }[] = [];
  const cuts = new Set<number>();
  for (const alphabet of [left, right]) {
    for (const symbol of alphabet) {
      const set = codePointsOf(symbol);
      if (set !== null) for (const bound of set.bounds) cuts.add(bound);
      else if (typeof symbol === 'string' && (alphabet === left || left.indexOf(symbol) < 0)) {
        pieces.push({ symbol, inLeft: left.indexOf(symbol), inRight: right.indexOf(symbol) });
      }
    }
    if (left === right) break;
  }

  const classes = new Map<number, { bounds: number[]; inLeft: number; inRight: number }>();
  const ascending = Int32Array.from(cuts).sort();
  for (let i = 0; i + 1 < ascending.length; i++) {
    const [inLeft, inRight] = [left.indexOfCodePoint(ascending[i]), right.indexOfCodePoint(ascending[i])];
    if (inLeft < 0 && inRight < 0) continue;
    const key = inLeft * (right.size + 1) + inRight;
    const found = classes.get(key) ?? { bounds: [], inLeft, inRight };
    found.bounds.push(ascending[i], ascending[i + 1]);
    classes.set(key, found);
  }
  for (const { bounds, ...owners } of classes.values()) {
    pieces.push({ symbol: CodePointSet.fromBounds(bounds), ...owners });
  }

  const rank = ({ inLeft, inRight }: (typeof pieces)[number]): number =>
    inLeft >= 0 ? inLeft : left.size + inRight;
  pieces.sort((a, b) => rank(a) - rank(b));
  return {
    alphabet: Alphabet.from(pieces.map((piece) => piece.symbol)),
    inLeft: pieces.map((piece) => piece.inLeft),
    inRight: pieces.map((piece) => piece.inRight),
  };
}
