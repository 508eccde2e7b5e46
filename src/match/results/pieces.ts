// `match`, `replace` and `split` keep all their results, as items of an array or as parts of a string. Those pieces are counted,
// for V8 ends the process when its heap is full. The host's methods count nothing, so they get only jobs that are sure to fit.
import { checkItems, fitsHeap, MOST_ITEMS } from '../../support/heap.js';

/** A short string or a slice, and its place in an array or a rope. */
const BYTES_PER_PIECE = 48;
/** So many fit any heap. */
const FEW_PIECES = 2 ** 17;

export const piecesFit = (count: number): boolean =>
  count <= FEW_PIECES || (count <= MOST_ITEMS && fitsHeap(count * BYTES_PER_PIECE));

export function checkPieces(count: number): void {
  if (count > FEW_PIECES)
    checkItems(count, BYTES_PER_PIECE, 'the matches, which matchAll and spans do without,');
}

/** The most pieces that one match adds: the text before it, and the parts of a replacement such as `<$1>`. */
export function piecesOfReplacing(replacement: string): number {
  let pieces = 2;
  for (let at = replacement.indexOf('$'); at >= 0; at = replacement.indexOf('$', at + 1)) pieces += 2;
  return pieces;
}

/** The host's `split`, or undefined if it could fill the heap. */
export function splitIfItFits(text: string, separator: string | RegExp, limit: number): string[] | undefined {
  for (let most = FEW_PIECES; piecesFit(most); most *= 16) {
    const pieces = text.split(separator, Math.min(limit, most));
    if (pieces.length < most) return pieces;
  }
  return undefined;
}
