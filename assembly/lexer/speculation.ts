// Speculates on where the tokens of a window end. O(length).
//
// A DFA waits at each character for the load of the last. So four runs take turns, each in its quarter of the window,
// and the processor overlaps their loads. Only the first knows in which state it begins; the others guess. Lexers soon
// forget a wrong guess: once two runs end a token at the same place and in the same mode, they agree from there on.
// The idea is that of S. Klein and Y. Wiseman, "Parallel Huffman decoding with applications to JPEG files" (2003).
//
// The speculation is the tag of the arc taken at each character. It has one guarantee: after a tag without CUT, it is what
// a run gives that begins a token there in the rule's `modeAfter`, up to the next tag with CUT.
import { Run, Shorts } from '../memory/arrays';
import { Arc, CUT, DEAD, Lexicon, POPS } from './lexicon';
import { CAPACITY, setTag, tagAt, unitAt } from './window';

/** The tag where a run begins, and where none has been. No arc has it. */
export const SEAM = CUT | POPS;

/** A little under a quarter: runs that are a multiple of 4 KiB apart get in each other's way in the processor. */
const RUN_LENGTH = CAPACITY / 4 - 10;

function step(row: Run<Arc>, columns: Shorts, at: i32): Run<Arc> {
  const arc = row[columns[unitAt(at)]];
  setTag(at, arc.tag);
  return arc.row;
}

/** Sets the tags up to `length` and at it, by runs that begin in `state`. A window that is not full is left to `correct`. */
export function speculate(lexicon: Lexicon, state: i32, length: i32): void {
  let covered = 0;
  if (length == CAPACITY) {
    const columns = lexicon.columns;
    let a = lexicon.arcs.from(state);
    let b = a;
    let c = a;
    let d = a;
    for (let at = 0; at < RUN_LENGTH; at++) {
      a = step(a, columns, at);
      b = step(b, columns, at + RUN_LENGTH);
      c = step(c, columns, at + 2 * RUN_LENGTH);
      d = step(d, columns, at + 3 * RUN_LENGTH);
    }
    for (; covered < 4 * RUN_LENGTH; covered += RUN_LENGTH) setTag(covered, SEAM);
  }
  for (; covered <= length; covered++) setTag(covered, SEAM);
}

/** Corrects the tags after `at`, where a token really begins in `state`, until they agree or the run is unsure itself. */
export function correct(lexicon: Lexicon, state: i32, length: i32, at: i32): void {
  const columns = lexicon.columns;
  let row = lexicon.arcs.from(max(lexicon.rows[state + columns[unitAt(at)]], DEAD));
  while (++at < length) {
    const arc = row[columns[unitAt(at)]];
    const tag = arc.tag;
    const agrees = tag == tagAt(at);
    // One branch, which is seldom taken: whether a token ends cannot be predicted.
    if ((tag & (-i32(agrees) | CUT | POPS)) != 0) {
      if (!agrees) setTag(at, tag | CUT);
      return;
    }
    setTag(at, tag);
    row = arc.row;
  }
}
