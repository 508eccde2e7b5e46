// Reads the plain lines of AT&T text, in time linear in their bytes: `state [weight]`, and `source target symbol
// [symbol [weight]]` with both symbols the same. States have up to eight digits, and fields one blank between them.
import { Bytes } from '../memory/arrays';
import { Vector } from '../structures/vector';
import { ArcList } from './arc-list';
import { countDigits, readDigits } from './decimal';
import { isBlank, LF, Lines, SPACE } from './lines';
import { Names, UNKNOWN } from './names';

@final
@unmanaged
export class AttScan {
  /** By symbol, a bit for each number of fields that the reader has seen in a line with it. */
  shapes: Vector = new Vector();

  constructor(
    public lines: Lines,
    public arcs: ArcList,
    public finals: Vector,
    public symbols: Names,
    /** The weights that the reader has found harmless. */
    public weights: Names,
  ) {}

  /** Where the line ends, if a harmless weight and nothing else begins at `at`; or else -1. */
  pastWeight(text: Bytes, at: i32): i32 {
    const past = endOfField(text, at);
    return past > at && text[past] == LF && this.weights.find(text, at, past) != UNKNOWN ? past : -1;
  }

  /** Takes the line that begins at `at` and returns where it ends, or else returns -1. */
  @inline takeLine(text: Bytes, at: i32): i32 {
    const sourceLength = countDigits(text, at);
    if (sourceLength == 0) return -1;
    const source = readDigits(text, at, sourceLength);
    at += sourceLength;
    if (text[at] == LF) return this.takeFinal(source, at);
    if (!isBlank(text[at++])) return -1;
    const targetLength = countDigits(text, at);
    if (targetLength == 0 || !isBlank(text[at + targetLength]))
      return this.takeFinal(source, this.pastWeight(text, at));

    const first = at + targetLength + 1;
    const past = endOfField(text, first);
    const symbol = past > first ? this.symbols.find(text, first, past) : UNKNOWN;
    if (<u32>symbol >= <u32>this.shapes.length) return -1;
    let end = past;
    let fieldCount = 3;
    if (isBlank(text[end])) {
      for (let i = first; i < past; i++) if (text[++end] != text[i]) return -1;
      fieldCount = isBlank(text[++end]) ? 5 : 4;
      if (fieldCount == 5) end = this.pastWeight(text, end + 1);
    }
    if (end < 0 || text[end] != LF || (this.shapes.items[symbol] & (1 << fieldCount)) == 0) return -1;
    this.arcs.add(source, symbol, readDigits(text, at, targetLength));
    return end;
  }

  @inline takeFinal(state: i32, end: i32): i32 {
    if (end >= 0) this.finals.push(state);
    return end;
  }
}

function endOfField(text: Bytes, at: i32): i32 {
  while (text[at] > SPACE) at++;
  return at;
}

export function newAttScan(
  lines: Lines,
  arcs: ArcList,
  finals: Vector,
  symbols: Names,
  weights: Names,
): AttScan {
  return new AttScan(lines, arcs, finals, symbols, weights);
}

/** Lets the kernel take further lines that have this symbol and this many fields. */
export function allowAttShape(scan: AttScan, symbol: i32, fieldCount: i32): void {
  while (scan.shapes.length <= symbol) scan.shapes.push(0);
  scan.shapes.items[symbol] = scan.shapes.items[symbol] | (1 << fieldCount);
}

/** Takes lines up to the end of the block, or to one that is not plain. */
export function scanAtt(scan: AttScan): void {
  const lines = scan.lines;
  const text = lines.text;
  let at = lines.at;
  let line = lines.line;
  for (const length = lines.length; at < length; line++) {
    const end = scan.takeLine(text, at);
    if (end < 0) break;
    at = end + 1;
  }
  lines.at = at;
  lines.line = line;
}
