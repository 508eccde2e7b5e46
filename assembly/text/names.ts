// Numbers names in order of first appearance, straight from their bytes. Expected time is linear in the bytes.
//
// Programs usually name states with one stem and a number, as q0, q1 and so on. Such names are found by that number
// in a table of pages, which takes one cache miss where hashing and comparing take three.
import { Bytes, Ints } from '../memory/arrays';
import { CHUNK } from '../structures/batch';
import { finish, mix } from '../structures/hash';
import { HashTable } from '../structures/hash-table';
import { Vector } from '../structures/vector';
import { ByteVector } from './byte-vector';
import { countDigits, readDigits, startOfDigits, ZERO } from './decimal';
import { LF } from './lines';

export const UNKNOWN = -1;

const PAGE_BITS = 10;
const PAGE_SIZE = 1 << PAGE_BITS;
/** In place of a page: there is none yet; or its numbers were met when too few others were, and go by hash for good. */
const NO_PAGE = 0;
const HASHED_PAGE = 1;
/** There may be this many cells in the pages, and sixteen more for each name. */
const FREE_CELLS = 1 << 22;

@final
@unmanaged
export class Names {
  /** The names, each followed by LF. Name `i` begins at `starts[i]`. */
  text: ByteVector = new ByteVector();
  starts: Vector = new Vector();
  /** By their byte, the names that have just one. */
  private singles: Ints = Ints.filled(256, UNKNOWN);
  /** What came before the number in the first name that ended in one, if that was up to seven bytes. */
  private stem: u64 = 0;
  private stemLength: i32 = -1;
  private pages: Vector = new Vector();
  private pageCount: i32 = 0;
  private table: HashTable = new HashTable(16);
  private known: Ints = Ints.uninitialized(2 * CHUNK);
  /** The name that is being looked up. */
  private source: Bytes = Bytes.uninitialized(0);
  private first: i32 = 0;
  private past: i32 = 0;

  constructor() {
    this.starts.push(0);
  }

  @inline get count(): i32 {
    return this.starts.length - 1;
  }

  /** The number of the name `source[first..past-1]`, or UNKNOWN. */
  @inline find(source: Bytes, first: i32, past: i32): i32 {
    return past - first == 1 ? this.singles[source[first]] : this.lookUp(source, first, past, false);
  }

  /** Its number, which it gets now if it is new. */
  @inline intern(source: Bytes, first: i32, past: i32): i32 {
    const number = this.lookUp(source, first, past, true);
    if (number == this.count) this.append(source, first, past);
    return number;
  }

  /** Replaces each of `firsts` by the number of the name from there up to `pasts`. There are up to 2 CHUNK of them. */
  internAll(source: Bytes, firsts: Ints, pasts: Ints, count: i32): void {
    // Looking in the pages first, in loops that do little else, lets the cache misses overlap.
    const known = this.known;
    for (let i = 0; i < count; i++)
      known[i] = pasts[i] - firsts[i] == 1 ? -1 : this.suffixOf(source, firsts[i], pasts[i]);
    for (let i = 0; i < count; i++) {
      const page = known[i] < 0 ? NO_PAGE : this.pageOf(known[i] >> PAGE_BITS, false);
      known[i] = <u32>page > <u32>HASHED_PAGE ? changetype<Ints>(page)[known[i] & (PAGE_SIZE - 1)] : UNKNOWN;
    }
    for (let i = 0; i < count; i++)
      firsts[i] = known[i] == UNKNOWN ? this.intern(source, firsts[i], pasts[i]) : known[i];
  }

  /** Whether the name with this number is the one that is being looked up. */
  @inline same(number: i32, _candidate: i32): bool {
    const known = this.text.bytes;
    const shift = this.starts.items[number] - this.first;
    if (this.starts.items[number + 1] - 1 - shift != this.past) return false;
    for (let at = this.first; at < this.past; at += 8)
      if (headOf(this.source, at, this.past - at) != headOf(known, at + shift, this.past - at)) return false;
    return true;
  }

  /** With `adds`, a new name is given the next number. */
  private lookUp(source: Bytes, first: i32, past: i32, adds: bool): i32 {
    if (past - first == 1) return this.visit(this.singles, source[first], adds);
    if (this.stemLength < 0 && adds) this.learnStem(source, first, past);
    const suffix = this.suffixOf(source, first, past);
    const page = suffix < 0 ? HASHED_PAGE : this.pageOf(suffix >> PAGE_BITS, adds);
    if (page == NO_PAGE) return UNKNOWN;
    if (page != HASHED_PAGE) return this.visit(changetype<Ints>(page), suffix & (PAGE_SIZE - 1), adds);
    this.source = source;
    this.first = first;
    this.past = past;
    let hash = this.table.seed;
    for (let at = first; at < past; at += 8) {
      const eight = headOf(source, at, past - at);
      hash = mix(mix(hash, <i32>eight), <i32>(eight >> 32));
    }
    return adds
      ? this.table.intern<Names>(this, this.count, finish(hash))
      : this.table.find<Names>(this, finish(hash));
  }

  @inline private visit(cells: Ints, index: i32, adds: bool): i32 {
    if (adds && cells[index] == UNKNOWN) cells[index] = this.count;
    return cells[index];
  }

  /** The number after the stem, if the name is those two and no other name spells that number; or else -1. */
  @inline private suffixOf(source: Bytes, first: i32, past: i32): i32 {
    const at = first + this.stemLength;
    const count = past - at;
    if (this.stemLength < 0 || count <= 0 || count > countDigits(source, at)) return -1;
    if (headOf(source, first, this.stemLength) != this.stem || (source[at] == ZERO && count > 1)) return -1;
    return readDigits(source, at, count);
  }

  @inline private pageOf(index: i32, adds: bool): i32 {
    const page = index < this.pages.length ? this.pages.items[index] : NO_PAGE;
    return page == NO_PAGE && adds ? this.addPage(index) : page;
  }

  private addPage(index: i32): i32 {
    while (this.pages.length <= index) this.pages.push(NO_PAGE);
    const isAffordable = this.pageCount * PAGE_SIZE <= FREE_CELLS + 16 * <i64>this.count;
    this.pageCount += i32(isAffordable);
    const page = isAffordable ? changetype<i32>(Ints.filled(PAGE_SIZE, UNKNOWN)) : HASHED_PAGE;
    this.pages.items[index] = page;
    return page;
  }

  /** No earlier name had such a stem and number, so none is in the wrong place afterwards. */
  private learnStem(source: Bytes, first: i32, past: i32): void {
    const at = startOfDigits(source, first, past);
    if (at == past || at - first > 7) return;
    this.stemLength = at - first;
    this.stem = headOf(source, first, at - first);
  }

  private append(source: Bytes, first: i32, past: i32): void {
    const text = this.text;
    text.append(source, first, past);
    text.push(LF);
    this.starts.push(text.length);
  }
}

/** The first `count` bytes at `at`, or the first eight if there are more. */
function headOf(text: Bytes, at: i32, count: i32): u64 {
  return text.getEight(at) & select<u64>(-1, ((<u64>1) << (8 * count)) - 1, count >= 8);
}

export function newNames(): Names {
  return new Names();
}

export function internName(names: Names, source: Bytes, first: i32, past: i32): i32 {
  return names.intern(source, first, past);
}

export function findName(names: Names, source: Bytes, first: i32, past: i32): i32 {
  return names.find(source, first, past);
}

export function nameCount(names: Names): i32 {
  return names.count;
}

export function textOfNames(names: Names): ByteVector {
  return names.text;
}
