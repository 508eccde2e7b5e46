import { countAtMost } from '../support/binary-search.js';
import { heapMeter } from '../support/heap.js';
import { CodePointSet } from './code-point-set.js';

/** The coarsest classes of code points of which each given set is a union. */
export interface CodePointClasses {
  /** Disjoint, in order of their first members. Code points that no set holds are in none. */
  readonly classes: CodePointSet[];
  /** By set, its classes in ascending order. */
  readonly members: number[][];
}

/** The ascending code points at which some set begins or ends. Piece `i` runs from cut `i` to the next. */
export function cutsOf(sets: readonly CodePointSet[]): number[] {
  const all: number[] = [];
  for (const { bounds } of sets) for (const bound of bounds) all.push(bound);
  const cuts: number[] = [];
  for (const cut of new Int32Array(all).sort()) if (cut !== cuts.at(-1)) cuts.push(cut);
  return cuts;
}

function piecesOf({ bounds }: CodePointSet, cuts: readonly number[]): number[] {
  const pieces: number[] = [];
  for (let i = 0; i < bounds.length; i += 2) {
    for (let piece = countAtMost(cuts, bounds[i]) - 1; cuts[piece] < bounds[i + 1]; piece++)
      pieces.push(piece);
  }
  return pieces;
}

/** Each set gives new colours to its pieces, one for each old colour. Colour 0 is in no set. */
function colour(piecesOfSets: readonly (readonly number[])[], pieceCount: number): Int32Array {
  const colours = new Int32Array(pieceCount);
  const renewals = [0];
  for (const pieces of piecesOfSets) {
    const firstNew = renewals.length;
    for (const piece of pieces) {
      const old = colours[piece];
      if (renewals[old] < firstNew) renewals[old] = renewals.push(0) - 1;
      colours[piece] = renewals[old];
    }
  }
  return colours;
}

/** Makes a class of each colour but 0, in order of their first pieces. */
function classify(
  colours: Int32Array,
  cuts: readonly number[],
): { classOfPiece: Int32Array; bounds: number[][] } {
  const classOfColour = new Map<number, number>();
  const classOfPiece = new Int32Array(cuts.length);
  const bounds: number[][] = [];
  for (let piece = 0; piece < cuts.length; piece++) {
    if (colours[piece] === 0) continue;
    const own = classOfColour.get(colours[piece]) ?? bounds.push([]) - 1;
    classOfColour.set(colours[piece], own);
    classOfPiece[piece] = own;
    bounds[own].push(cuts[piece], cuts[piece + 1]);
  }
  return { classOfPiece, bounds };
}

/** The work can be quadratic in the sets, so `spend` is told of it as it goes, and may throw. */
export function classesOf(sets: readonly CodePointSet[], spend?: (work: number) => void): CodePointClasses {
  const cuts = cutsOf(sets);
  const meter = heapMeter('telling the sets of characters apart');
  const pieces = sets.map((set) => {
    const list = piecesOf(set, cuts);
    spend?.(list.length);
    meter(32 * list.length);
    return list;
  });
  const { classOfPiece, bounds } = classify(colour(pieces, cuts.length), cuts);
  // A set holds the whole of each of its classes, so their first pieces name each once.
  const members = pieces.map((list) =>
    list
      .filter((piece) => bounds[classOfPiece[piece]][0] === cuts[piece])
      .map((piece) => classOfPiece[piece]),
  );
  return { classes: bounds.map((list) => CodePointSet.fromBounds(list)), members };
}
