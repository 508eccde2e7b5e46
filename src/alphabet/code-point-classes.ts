// The coarsest classes of code points of which each given set is a union. The bounds of all sets cut the code points into
// pieces, and each set in turn recolours its own. The time is that of sorting the bounds, plus the pieces of each set.
import { countAtMost } from '../support/binary-search.js';
import { heapMeter } from '../support/heap.js';
import { newInts } from '../support/small-arrays.js';
import { ClassMap, NO_CLASS } from './class-map.js';
import type { CodePointSet } from './code-point-set.js';

/** The classes are numbered in order of their first members. Code points that no set holds are in none. */
export interface Classification {
  readonly map: ClassMap;
  readonly classCount: number;
  /** By set, its classes in ascending order. */
  readonly members: number[][];
}

/** A classification with its classes as sets. */
export interface CodePointClasses {
  readonly classes: CodePointSet[];
  readonly members: number[][];
}

/** The ascending code points at which some set begins or ends. Piece `i` runs from cut `i` to the next. */
function cutsOf(sets: readonly CodePointSet[]): number[] {
  let count = 0;
  for (let set = 0; set < sets.length; set++) count += sets[set].bounds.length;
  const all = newInts(count);
  for (let set = 0; set < sets.length; set++) {
    const { bounds } = sets[set];
    for (let i = 0; i < bounds.length; i++) all[--count] = bounds[i];
  }
  all.sort();
  const cuts: number[] = [];
  for (let i = 0; i < all.length; i++) if (i === 0 || all[i] !== all[i - 1]) cuts.push(all[i]);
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

/** Gives `pieces` new colours, one for each old colour. By colour, `renewals` has what it last became. */
function recolour(pieces: readonly number[], colours: Int32Array, renewals: number[]): void {
  const firstNew = renewals.length;
  for (let i = 0; i < pieces.length; i++) {
    const old = colours[pieces[i]];
    if (renewals[old] < firstNew) renewals[old] = renewals.push(0) - 1;
    colours[pieces[i]] = renewals[old];
  }
}

/** The work can be quadratic in the sets, so `spend` is told of it as it goes, and may throw. */
export function classify(sets: readonly CodePointSet[], spend?: (work: number) => void): Classification {
  const cuts = cutsOf(sets);
  const meter = heapMeter('telling the sets of characters apart');
  // Colour 0 is in no set.
  const colours = newInts(cuts.length);
  const renewals = [0];
  const piecesOfSets: number[][] = [];
  for (let set = 0; set < sets.length; set++) {
    const pieces = piecesOf(sets[set], cuts);
    spend?.(pieces.length);
    meter(32 * pieces.length);
    recolour(pieces, colours, renewals);
    piecesOfSets.push(pieces);
  }

  const classOfColour = renewals.fill(NO_CLASS);
  const map = new ClassMap();
  let classCount = 0;
  for (let piece = 0; piece < cuts.length; piece++) {
    const colour = colours[piece];
    if (colour > 0 && classOfColour[colour] === NO_CLASS) classOfColour[colour] = classCount++;
    map.append(cuts[piece], classOfColour[colour]);
  }

  // A set holds the whole of each of its classes, so it meets them first in ascending order.
  const members = piecesOfSets.map((pieces) => {
    const own: number[] = [];
    for (let i = 0, last = NO_CLASS; i < pieces.length; i++)
      if (classOfColour[colours[pieces[i]]] > last) own.push((last = classOfColour[colours[pieces[i]]]));
    return own;
  });
  return { map, classCount, members };
}

export function classesOf(sets: readonly CodePointSet[], spend?: (work: number) => void): CodePointClasses {
  const { map, classCount, members } = classify(sets, spend);
  return { classes: map.toSets(classCount), members };
}
