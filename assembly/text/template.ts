// Reads lines that differ only in their fields, such as `q0,a,q1`, `δ(q0, a) = q1` or `a(q0) -> q1`, in time linear in
// their bytes. The reader shows the kernel one such line. The kernel then takes each line with the same text around its
// fields, if its states are plain words and the reader has met its symbol.
import { Bytes, Ints } from '../memory/arrays';
import { CHUNK } from '../structures/batch';
import { Vector } from '../structures/vector';
import { ArcList } from './arc-list';
import { ZERO } from './decimal';
import { isBlank, LF, Lines } from './lines';
import { Names, UNKNOWN } from './names';

/** The roles of fields. A field of any other role is left out. */
const SOURCE = 0;
const SYMBOL = 1;
const TARGET = 2;
const STAR = 42;
const COMMA = 44;
const COLON = 58;
const QUOTE = 34;

function within(bytes: v128, first: i8, count: i8): v128 {
  return i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(first)), i8x16.splat(count));
}

/** Where the run of ASCII letters, digits and underscores that begins at `at` ends. */
function endOfWord(text: Bytes, at: i32): i32 {
  let stops = 0;
  for (at -= 16; stops == 0;) {
    const bytes = text.getSixteen((at += 16));
    const letters = within(v128.or(bytes, i8x16.splat(0x20)), 0x61, 26);
    const others = v128.or(within(bytes, 0x30, 10), i8x16.eq(bytes, i8x16.splat(0x5f)));
    stops = i8x16.bitmask(v128.or(letters, others)) ^ 0xffff;
  }
  return at + ctz(stops);
}

/** A field's role, and the text of up to eight bytes that follows the field. */
@final
@unmanaged
class Gap {
  role: i32 = 0;
  length: i32 = 0;
  bytes: u64 = 0;
  mask: u64 = 0;
  next: Gap | null = null;
}

@final
@unmanaged
export class TemplateScan {
  /** Null until a line has been shown. */
  template: Gap | null = null;
  last: Gap | null = null;
  symbols: Names = new Names();
  /** The states that had a star before them. */
  starred: Vector = new Vector();
  /** The names of a chunk of lines, which are looked up together, and the symbol of each line. */
  firsts: Ints = Ints.uninitialized(2 * CHUNK);
  pasts: Ints = Ints.uninitialized(2 * CHUNK);
  stars: Ints = Ints.uninitialized(2 * CHUNK);
  guards: Ints = Ints.uninitialized(CHUNK);

  constructor(
    public lines: Lines,
    public arcs: ArcList,
    public states: Names,
    public takesStars: bool,
  ) {}

  /** Makes the line that begins at `at` number `index` of the chunk and returns where the next begins, or else -1. */
  @inline takeLine(text: Bytes, at: i32, index: i32): i32 {
    let next = this.template;
    while (next != null) {
      const gap = changetype<Gap>(next);
      next = gap.next;
      const role = gap.role;
      const first = at;
      if (role == SOURCE || role == TARGET) {
        const slot = 2 * index + (role >> 1);
        const star = i32(text[at] == STAR) & i32(this.takesStars);
        at = endOfWord(text, first + star);
        if (at == first + star) return -1;
        this.stars[slot] = star;
        this.firsts[slot] = first + star;
        this.pasts[slot] = at;
      } else if (role >= 0) {
        const stop = (<i32>gap.bytes) & 0xff;
        while (text[at] != stop && text[at] != LF && text[at] != QUOTE) at++;
        if (
          role == SYMBOL &&
          (at == first || (this.guards[index] = this.symbols.find(text, first, at)) == UNKNOWN)
        )
          return -1;
      }
      if ((text.getEight(at) & gap.mask) != gap.bytes) return -1;
      at += gap.length;
    }
    return this.template == null ? -1 : at;
  }
}

export function newTemplateScan(lines: Lines, arcs: ArcList, states: Names, takesStars: bool): TemplateScan {
  return new TemplateScan(lines, arcs, states, takesStars);
}

export function symbolsOfScan(scan: TemplateScan): Names {
  return scan.symbols;
}

export function starredOfScan(scan: TemplateScan): Vector {
  return scan.starred;
}

/**
 * Adds to the template a field of this role, and the text `first..past-1` of the block after it. Role -1 is no field, and
 * begins a new template. The last text ends with LF.
 */
export function extendTemplate(scan: TemplateScan, role: i32, first: i32, past: i32): void {
  const old = role < 0 ? scan.template : scan.last!.next;
  const gap = old != null ? old : new Gap();
  gap.role = role;
  gap.length = past - first;
  gap.mask = gap.length == 8 ? ~(<u64>0) : ((<u64>1) << (8 * gap.length)) - 1;
  gap.bytes = scan.lines.text.getEight(first) & gap.mask;
  if (role < 0) scan.template = gap;
  else scan.last!.next = gap;
  if (past > first && scan.lines.text[past - 1] == LF) gap.next = null;
  scan.last = gap;
}

/** Takes arcs up to the end of the block, or to a line that does not fit the template. */
export function scanTemplate(scan: TemplateScan): void {
  const lines = scan.lines;
  const states = scan.firsts;
  for (let count = CHUNK; count == CHUNK;) {
    for (count = 0; count < CHUNK && lines.at < lines.length; count++) {
      const next = scan.takeLine(lines.text, lines.at, count);
      if (next < 0) break;
      lines.at = next;
    }
    lines.line += count;
    scan.states.internAll(lines.text, scan.firsts, scan.pasts, 2 * count);
    for (let i = 0; i < count; i++) scan.arcs.add(states[2 * i], scan.guards[i], states[2 * i + 1]);
    for (let i = 0; i < 2 * count; i++) if (scan.stars[i]) scan.starred.push(states[i]);
  }
}

/** Skips a word's `:0`, as Timbuk has it, and then blanks and commas. */
function nextWord(text: Bytes, at: i32): i32 {
  if (text[at] == COLON && <u32>(text[at + 1] - ZERO) < 10 && (isBlank(text[at + 2]) || text[at + 2] == LF))
    at += 2;
  while (isBlank(text[at]) || text[at] == COMMA) at++;
  return at;
}

/** The states that `text` lists from `first` up to LF. Null, and no state is made, unless all are plain words. */
export function scanWords(states: Names, text: Bytes, first: i32): Vector | null {
  let count = 0;
  for (let at = nextWord(text, first); text[at] != LF; count++) {
    const past = endOfWord(text, at);
    if (past == at) return null;
    at = nextWord(text, past);
  }
  const listed = new Vector(count);
  for (let at = nextWord(text, first); text[at] != LF;) {
    const past = endOfWord(text, at);
    listed.push(states.intern(text, at, past));
    at = nextWord(text, past);
  }
  return listed;
}
