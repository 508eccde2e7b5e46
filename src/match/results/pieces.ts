// `match`, `replace` and `split` keep all their results, as items of an array or as parts of a string. Those pieces are counted,
// for V8 ends the process when its heap is full. The host's methods count nothing, so they get only jobs that are sure to fit.
import { checkItems, fitsHeap, MOST_ITEMS } from '../../support/heap.js';

/** A short string or a slice, and its place in an array or a rope. */
const BYTES_PER_PIECE = 48;
/** So many fit any heap. */
const FEW_PIECES = 2 ** 17;

const piecesFit = (count: number): boolean =>
  count <= FEW_PIECES || (count <= MOST_ITEMS && fitsHeap(count * BYTES_PER_PIECE));

export function checkPieces(count: number): void {
  if (count > FEW_PIECES)
    checkItems(count, BYTES_PER_PIECE, 'the matches, which matchAll and spans do without,');
}

/** The most pieces that one match adds: the text before it, and the parts of a replacement such as `<$1>`. */
function piecesOfReplacing(replacement: string): number {
  let pieces = 2;
  for (let at = replacement.indexOf('$'); at >= 0; at = replacement.indexOf('$', at + 1)) pieces += 2;
  return pieces;
}

// The host's methods, or undefined where they could fill the heap. A RegExp has the flag g.

export const matchIfItFits = (text: string, regex: RegExp): RegExpMatchArray | null | undefined =>
  piecesFit(text.length + 1) ? text.match(regex) : undefined;

export function replaceIfItFits(
  text: string,
  pattern: string | RegExp,
  replacement: string,
): string | undefined {
  const isSmall = (text.length + 1) * (2 * replacement.length + 2) <= FEW_PIECES;
  if (!isSmall && !piecesFit((text.length + 1) * piecesOfReplacing(replacement))) return undefined;
  return typeof pattern === 'string'
    ? text.replaceAll(pattern, replacement)
    : text.replace(pattern, replacement);
}

/** Groups make the number of pieces hard to foresee, so it is tried with a limit, and if need be again with a higher one. */
export function splitIfItFits(text: string, separator: string | RegExp, limit: number): string[] | undefined {
  for (let most = FEW_PIECES; piecesFit(most); most *= 16) {
    const pieces = text.split(separator, Math.min(limit, most));
    if (pieces.length < most) return pieces;
  }
  return undefined;
}
