import { CodePointSet } from './code-point-set.js';

/** The coarsest classes of code points of which each given set is a union. */
export interface CodePointClasses {
  /** Disjoint, in order of their first members. Code points that no set holds are in none. */
  readonly classes: CodePointSet[];
  /** By set, its classes in ascending order. */
  readonly members: number[][];
}

export function classesOf(sets: readonly CodePointSet[]): CodePointClasses {
  const cuts = Int32Array.from(new Set(sets.flatMap((set) => set.bounds))).sort();
  const pieceAt = new Map(Array.from(cuts, (cut, piece) => [cut, piece]));
  const forEachPiece = ({ bounds }: CodePointSet, visit: (piece: number) => void): void => {
    for (let i = 0; i < bounds.length; i += 2) {
      for (let piece = pieceAt.get(bounds[i]) ?? 0; cuts[piece] < bounds[i + 1]; piece++) visit(piece);
    }
  };

  // Each set gives new colours to its pieces, one for each old colour. Colour 0 is in no set.
  const colours = new Float64Array(cuts.length);
  let colourCount = 1;
  for (const set of sets) {
    const renewed = new Map<number, number>();
    forEachPiece(set, (piece) => {
      const colour = renewed.get(colours[piece]) ?? colourCount++;
      renewed.set(colours[piece], colour);
      colours[piece] = colour;
    });
  }

  const numbers = new Map<number, number>();
  const bounds: number[][] = [];
  const classOf = colours.map((colour, piece) => {
    if (colour === 0) return -1;
    const number = numbers.get(colour) ?? bounds.push([]) - 1;
    numbers.set(colour, number);
    bounds[number].push(cuts[piece], cuts[piece + 1]);
    return number;
  });
  const members = sets.map((set) => {
    const found = new Set<number>();
    forEachPiece(set, (piece) => found.add(classOf[piece]));
    return [...found];
  });
  return { classes: bounds.map((list) => CodePointSet.fromBounds(list)), members };
}
