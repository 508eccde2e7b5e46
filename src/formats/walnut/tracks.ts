// The first line of one of Walnut's files, which gives each track its digits: as a set such as `{-1, 1}`, or by a number
// system such as `msd_2` or `lsd_fib`. A symbol is one digit for each track, with spaces between.
import { checkItems } from '../../support/heap.js';
import { checkLimit } from '../../support/limits.js';

export interface Track {
  /** The number system, without `msd` or `lsd`; or the set as it is written. */
  readonly base: string;
  /** The number system in full, as `msd_2`. Null for a set. */
  readonly system: string | null;
  /** Null for a base of the user's own, whose digits show only on the arcs. */
  readonly digits: readonly string[] | null;
}

/** How many digits the number systems have that come with Walnut and are not named by a number. */
const DIGIT_COUNTS = new Map([
  ['', 2],
  ['fib', 2],
  ['neg_fib', 2],
  ['trib', 2],
  ['pell', 3],
]);

/** About what a symbol takes of the heap, for each of its digits and besides. */
const [BYTES_PER_DIGIT, BYTES_PER_SYMBOL] = [4, 160];

/** The one spelling of an integer, without a plus or leading zeros; null for any other text. */
export function readInteger(text: string): string | null {
  const [, sign, digits] = /^([+-]?)(\d+)$/.exec(text) ?? [];
  const magnitude = digits?.replace(/^0+(?=\d)/, '') ?? null;
  return sign === '-' && magnitude !== '0' ? `-${magnitude}` : magnitude;
}

export const sortIntegers = (integers: Iterable<string>): string[] =>
  [...new Set(integers)].sort((a, b) => Number(a) - Number(b));

function readTrack(text: string): Track | null {
  if (text.startsWith('{')) {
    const digits = text
      .slice(1, -1)
      .split(',')
      .map((digit) => readInteger(digit.trim()));
    return digits.every((digit) => digit !== null)
      ? { base: text, system: null, digits: sortIntegers(digits) }
      : null;
  }
  const base = text.replace(/^[ml]sd_?/, '');
  const system = `${text.startsWith('lsd') ? 'lsd' : 'msd'}_${base || 2}`;
  const length = DIGIT_COUNTS.get(base) ?? Number(/^(?:neg_)?(\d+)$/.exec(base)?.[1]);
  if (Number.isNaN(length)) return { base, system, digits: null };
  checkSymbolCount(length, 1);
  return { base, system, digits: Array.from({ length }, (_, digit) => String(digit)) };
}

/** Null unless the line is nothing but tracks. */
export function readTracks(line: string): Track[] | null {
  const texts = line.match(/\{[^{}]*\}|\w+|\S/g) ?? [];
  checkItems(texts.length, 200, 'the tracks');
  const tracks: Track[] = [];
  let symbolCount = 1;
  for (const text of texts) {
    const track = /^\w|\}$/.test(text) && text !== '}' ? readTrack(text) : null;
    if (track === null || track.digits?.length === 0) return null;
    checkSymbolCount((symbolCount *= track.digits?.length ?? 1), texts.length);
    tracks.push(track);
  }
  return tracks;
}

/** Whether a word means the same numbers under two first lines. A set of digits agrees with any number system. */
export function tracksAgree(oneLine: string, otherLine: string): boolean {
  const [one, other] = [oneLine, otherLine].map((line) =>
    (readTracks(line) ?? []).map(({ system }) => system),
  );
  return (
    one.length === other.length &&
    one.every((system, track) => system === null || (other[track] ?? system) === system)
  );
}

function checkSymbolCount(count: number, trackCount: number): void {
  checkLimit('symbols', count);
  checkItems(count, BYTES_PER_SYMBOL + BYTES_PER_DIGIT * trackCount, 'the symbols of the tracks');
}

export const symbolCountOf = (digits: readonly (readonly string[])[]): number =>
  digits.reduce((count, { length }) => count * length, 1);

/** Every symbol that takes one of its `digits` for each track. The last track changes fastest. */
export function symbolsOver(digits: readonly (readonly string[])[]): readonly string[] {
  checkSymbolCount(symbolCountOf(digits), digits.length);
  return digits.reduce((symbols, own) =>
    symbols.flatMap((symbol) => own.map((digit) => `${symbol} ${digit}`)),
  );
}
