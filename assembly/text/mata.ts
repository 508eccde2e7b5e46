// Reads the plain lines of the Mata format, in time linear in their bytes: arcs `source guard target`, and lists of
// states. A plain name is ASCII without quotes or operators. What stands between the two names of an arc may be
// anything, for the kernel takes it only when the reader has said what the very same text means.
import { Bytes, Ints } from '../memory/arrays';
import { CHUNK } from '../structures/batch';
import { Vector } from '../structures/vector';
import { ArcList } from './arc-list';
import { endOfLine, isBlank, LF, Lines, skipBlanks } from './lines';
import { Names, UNKNOWN } from './names';

/** Where the plain name that begins at `at` ends. */
function endOfName(text: Bytes, at: i32): i32 {
  let stops = 0;
  for (at -= 16; stops == 0;) {
    const bytes = text.getSixteen((at += 16));
    // As signed numbers, the bytes up to `)` are those beyond ASCII, the blanks, and ! " # $ % & ' ( ).
    const low = i8x16.le_s(bytes, i8x16.splat(0x29));
    const marks = v128.or(i8x16.eq(bytes, i8x16.splat(0x5c)), i8x16.eq(bytes, i8x16.splat(0x7c))); // \ and |
    stops = i8x16.bitmask(v128.or(v128.or(low, marks), i8x16.eq(bytes, i8x16.splat(0x40)))); // @
  }
  return at + ctz(stops);
}

@final
@unmanaged
export class MataScan {
  /** The texts between two names that the reader has explained, and the guard of each. */
  spellings: Names = new Names();
  guards: Vector = new Vector();
  /** That text in the line at which the kernel stopped. It is empty unless the two names were plain. */
  middleFirst: i32 = 0;
  middlePast: i32 = 0;
  /** The names of a chunk of lines, which are looked up together, and the guard of each line. */
  firsts: Ints = Ints.uninitialized(2 * CHUNK);
  pasts: Ints = Ints.uninitialized(2 * CHUNK);
  chunkGuards: Ints = Ints.uninitialized(CHUNK);

  constructor(
    public lines: Lines,
    public arcs: ArcList,
    public states: Names,
  ) {}

  /** Makes the line that begins at `at` number `index` of the chunk and returns where it ends, or else returns -1. */
  @inline takeLine(text: Bytes, at: i32, index: i32): i32 {
    const sourcePast = endOfName(text, at);
    const end = endOfLine(text, sourcePast);
    this.middlePast = this.middleFirst = sourcePast + 1;
    if (sourcePast == at || !isBlank(text[sourcePast])) return -1;
    // Usually the guard is one name, and then no loop has to look for the target.
    let targetFirst = endOfName(text, sourcePast + 1) + 1;
    if (targetFirst > end || !isBlank(text[targetFirst - 1]) || endOfName(text, targetFirst) != end) {
      for (targetFirst = end; !isBlank(text[targetFirst - 1]);) targetFirst--;
      if (endOfName(text, targetFirst) != end) return -1;
    }
    if (targetFirst == end || targetFirst - 1 <= this.middleFirst) return -1;
    this.middlePast = targetFirst - 1;
    const spelling = this.spellings.find(text, this.middleFirst, this.middlePast);
    if (spelling == UNKNOWN) return -1;
    this.chunkGuards[index] = this.guards.items[spelling];
    this.firsts[2 * index] = at;
    this.pasts[2 * index] = sourcePast;
    this.firsts[2 * index + 1] = targetFirst;
    this.pasts[2 * index + 1] = end;
    return end;
  }
}

export function newMataScan(lines: Lines, arcs: ArcList, states: Names): MataScan {
  return new MataScan(lines, arcs, states);
}

/** Takes arcs up to the end of the block, or to a line that is not plain. */
export function scanMata(scan: MataScan): void {
  const lines = scan.lines;
  const states = scan.firsts;
  for (let count = CHUNK; count == CHUNK;) {
    for (count = 0; count < CHUNK && lines.at < lines.length; count++) {
      const end = scan.takeLine(lines.text, lines.at, count);
      if (end < 0) break;
      lines.at = end + 1;
    }
    lines.line += count;
    scan.states.internAll(lines.text, scan.firsts, scan.pasts, 2 * count);
    for (let i = 0; i < count; i++) scan.arcs.add(states[2 * i], scan.chunkGuards[i], states[2 * i + 1]);
  }
}

/** Says that the line at which the kernel stopped is an arc with this guard. */
export function explainMataLine(scan: MataScan, guard: i32): void {
  if (scan.middlePast == scan.middleFirst) return;
  if (scan.spellings.intern(scan.lines.text, scan.middleFirst, scan.middlePast) == scan.guards.length)
    scan.guards.push(guard);
}

/** The states that a line lists from `first` on. Null, and no state is made, unless it is two or more plain names. */
export function scanMataStates(scan: MataScan, first: i32): Vector | null {
  const text = scan.lines.text;
  let count = 0;
  for (let at = skipBlanks(text, first); text[at] != LF; at = skipBlanks(text, at), count++) {
    at = endOfName(text, at);
    if (text[at] != LF && !isBlank(text[at])) return null;
  }
  if (count < 2) return null;
  const states = new Vector(count);
  scan.states.starts.reserve(count - scan.states.count);
  scan.states.text.reserve(endOfLine(text, first) - first - scan.states.text.length);
  for (let at = skipBlanks(text, first); text[at] != LF;) {
    const past = endOfName(text, at);
    states.push(scan.states.intern(text, at, past));
    at = skipBlanks(text, past);
  }
  return states;
}
