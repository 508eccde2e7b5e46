// Matches the symbols of two alphabets by meaning.
import { invalidArgument } from '../support/errors.js';
import { checkItems } from '../support/heap.js';
import { Alphabet, type AlphabetSymbol, codePointsOf } from './alphabet.js';
import { cutsOf } from './code-point-classes.js';
import { CodePointSet } from './code-point-set.js';
import { Formulas } from './formulas.js';
import { codePointOf } from './word.js';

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

/** A symbol of the merged alphabet, and the symbols of the two that hold it. */
interface Piece {
  readonly symbol: AlphabetSymbol;
  readonly inLeft: number;
  readonly inRight: number;
}

function namedPieces(left: Alphabet, right: Alphabet): Piece[] {
  const isName = (symbol: AlphabetSymbol): symbol is string =>
    typeof symbol === 'string' && codePointOf(symbol) < 0;
  const names = new Set([...left, ...right].filter(isName));
  return Array.from(names, (symbol) => ({
    symbol,
    inLeft: left.indexOf(symbol),
    inRight: right.indexOf(symbol),
  }));
}

function codePointPieces(left: Alphabet, right: Alphabet): Piece[] {
  const cuts = cutsOf([...left, ...right].flatMap((symbol) => codePointsOf(symbol) ?? []));
  const classes = new Map<number, { bounds: number[]; inLeft: number; inRight: number }>();
  for (let i = 0; i + 1 < cuts.length; i++) {
    const inLeft = left.indexOfCodePoint(cuts[i]);
    const inRight = right.indexOfCodePoint(cuts[i]);
    if (inLeft < 0 && inRight < 0) continue;
    const key = inLeft * (right.size + 1) + inRight;
    const found = classes.get(key) ?? { bounds: [], inLeft, inRight };
    found.bounds.push(cuts[i], cuts[i + 1]);
    classes.set(key, found);
  }
  return Array.from(classes.values(), ({ bounds, ...owners }) => ({
    symbol: CodePointSet.fromBounds(bounds),
    ...owners,
  }));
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
  const pieces = [...namedPieces(left, right), ...codePointPieces(left, right)];
  const rank = ({ inLeft, inRight }: Piece): number => (inLeft >= 0 ? inLeft : left.size + inRight);
  pieces.sort((a, b) => rank(a) - rank(b));
  return {
    alphabet: Alphabet.from(pieces.map((piece) => piece.symbol)).withNumbering(
      left.numbering ?? right.numbering,
    ),
    inLeft: pieces.map((piece) => piece.inLeft),
    inRight: pieces.map((piece) => piece.inRight),
  };
}
