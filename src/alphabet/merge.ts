// Matches the symbols of two alphabets by meaning.
import { invalidArgument } from '../support/errors.js';
import { checkItems } from '../support/heap.js';
import { checkLimit } from '../support/limits.js';
import { newInts } from '../support/small-arrays.js';
import { Alphabet } from './alphabet.js';
import { ClassMap, NO_CLASS } from './class-map.js';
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

/** The symbols of a merged alphabet in the order in which they are found, by the symbols of the two that hold them. */
interface Pieces {
  readonly inLeft: number[];
  readonly inRight: number[];
}

/** Adds a piece for each pair of classes that meet, in one pass over both maps. Returns the map of those pieces. */
function overlay(left: ClassMap, right: ClassMap, rightCount: number, { inLeft, inRight }: Pieces): ClassMap {
  const map = new ClassMap();
  const pieces = new Map<number, number>();
  for (
    let i = 0, j = 0, ofLeft = NO_CLASS, ofRight = NO_CLASS;
    i < left.cuts.length || j < right.cuts.length;
  ) {
    const cut =
      j === right.cuts.length || (i < left.cuts.length && left.cuts[i] < right.cuts[j])
        ? left.cuts[i]
        : right.cuts[j];
    if (i < left.cuts.length && left.cuts[i] === cut) ofLeft = left.owners[i++];
    if (j < right.cuts.length && right.cuts[j] === cut) ofRight = right.owners[j++];
    const key = ofLeft * (rightCount + 1) + ofRight;
    let piece = ofLeft === NO_CLASS && ofRight === NO_CLASS ? NO_CLASS : pieces.get(key);
    if (piece === undefined) {
      pieces.set(key, (piece = inLeft.push(ofLeft) - 1));
      inRight.push(ofRight);
    }
    map.append(cut, piece);
  }
  return map;
}

/** Sorts the pieces by their symbols of the left alphabet, or failing that of the right. Returns where each has gone. */
function sortPieces({ inLeft, inRight }: Pieces, leftCount: number, rightCount: number): Int32Array {
  const [lefts, rights] = [inLeft.slice(), inRight.slice()];
  const places = newInts(lefts.length);
  const firsts = newInts(leftCount + rightCount + 1);
  for (let piece = 0; piece < lefts.length; piece++)
    firsts[(places[piece] = lefts[piece] >= 0 ? lefts[piece] : leftCount + rights[piece]) + 1]++;
  for (let rank = 1; rank < firsts.length; rank++) firsts[rank] += firsts[rank - 1];
  for (let piece = 0; piece < lefts.length; piece++) {
    const place = (places[piece] = firsts[places[piece]]++);
    inLeft[place] = lefts[piece];
    inRight[place] = rights[piece];
  }
  return places;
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
  const names = left.hasNames || right.hasNames ? [...new Set([...left.names, ...right.names])] : null;
  const inLeft = names?.map((name) => left.indexOf(name)) ?? [];
  const inRight = names?.map((name) => right.indexOf(name)) ?? [];
  const characters = overlay(left.characters, right.characters, right.size, { inLeft, inRight });
  const places = sortPieces({ inLeft, inRight }, left.size, right.size);
  checkLimit('symbols', places.length);
  const isUnchanged = places.length === left.size && !left.isNumbered;
  const named = names === null ? undefined : new Map(names.map((name, piece) => [name, places[piece]]));
  const alphabet = isUnchanged
    ? left
    : Alphabet.ofClasses(places.length, characters.renumbered(places), named);
  return { alphabet: alphabet.withNumbering(left.numbering ?? right.numbering), inLeft, inRight };
}
