// Unicode properties and case folding, found by asking the host's RegExp, so that the two always agree.
import { type CodePointRange, CodePointSet } from '../alphabet/code-point-set.js';
import { codePointAt } from '../alphabet/word.js';
import { emojiSequences } from './generated/emoji-sequences.js';

const MOST_CACHED = 4096;
const stringsByProperty = new Map<string, readonly string[]>();
const cache = new Map<string, CodePointSet>();

function cached(key: string, compute: () => CodePointSet): CodePointSet {
  const set = cache.get(key) ?? compute();
  if (cache.size === MOST_CACHED) cache.clear();
  cache.set(key, set);
  return set;
}

const setOf = (codePoints: readonly number[]): CodePointSet =>
  CodePointSet.fromRanges(codePoints.map((point) => [point, point]));

function membersOf(set: CodePointSet): number[] {
  return set.ranges.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => first + i));
}

/** The host is shown so many code points at a time. The surrogates fill one such block. */
const BLOCK = 0x800;

/** The block that begins at `first`, as text. */
function textOf(first: number, units: number[]): string {
  let length = 0;
  for (let point = first; point < first + BLOCK; point++) {
    if (point > 0xffff) units[length++] = 0xd7c0 + (point >> 10);
    units[length++] = point > 0xffff ? 0xdc00 + (point & 0x3ff) : point;
  }
  return String.fromCharCode.apply(null, units);
}

/** The code points up to `last` that `source`, a pattern for one of them, matches. */
function scan(source: string, last: number): CodePointSet {
  const runs = new RegExp(`${source}+`, 'gu');
  const [ranges, units]: [CodePointRange[], number[]] = [[], []];
  for (let block = 0; block < last; block += BLOCK) {
    for (const [run] of block === 0xd800 ? [] : textOf(block, units).matchAll(runs)) {
      const first = codePointAt(run, 0);
      ranges.push([first, first + run.length / (first > 0xffff ? 2 : 1) - 1]);
    }
  }
  return CodePointSet.fromRanges(ranges);
}

/** The code points with a property, such as `L` or `Script=Greek`. */
export const propertySet = (name: string): CodePointSet =>
  cached(`p${name}`, () => scan(`\\p{${name}}`, 0x10ffff));

/** The members of a property of strings. The host cannot list them, so it is shown every candidate. */
export function propertyStrings(name: string): readonly string[] {
  const known = stringsByProperty.get(name);
  if (known !== undefined) return known;
  const pattern = new RegExp(`^\\p{${name}}$`, 'v');
  const singles = membersOf(propertySet('Emoji')).map((point) => String.fromCodePoint(point));
  const strings = [...singles, ...emojiSequences.split(' ')].filter((text) => pattern.test(text));
  stringsByProperty.set(name, strings);
  return strings;
}

const ASCII_LETTERS = CodePointSet.fromBounds([0x41, 0x5b, 0x61, 0x7b]);
const ASCII_LETTER_LIST = membersOf(ASCII_LETTERS);
let cased: { set: CodePointSet; list: number[] } | undefined;

/** Every code point that may have another case. All of them lie in the first two planes. */
function casedCodePoints(): { set: CodePointSet; list: number[] } {
  if (cased !== undefined) return cased;
  const set = scan('[\\p{Cased}\\p{Changes_When_Casefolded}]', 0x1ffff);
  return (cased = { set, list: membersOf(set) });
}

/**
 * What `source`, a character or a class, matches under the flag i, given that it matches `plain` without it.
 * `mode` is the flag u or v, or empty; without either, case never crosses the border of ASCII.
 */
export function caseless(source: string, mode: string, plain: CodePointSet): CodePointSet {
  return cached(`i${mode}/${source}`, () => {
    const staysInAscii = mode === '' && !/[^ -~]|\\(u(?!00[0-7])|x[^0-7]|[23])/.test(source);
    const { set, list } = staysInAscii ? { set: ASCII_LETTERS, list: ASCII_LETTER_LIST } : casedCodePoints();
    const pattern = new RegExp(`^${source}$`, `i${mode}`);
    return plain
      .difference(set)
      .union(setOf(list.filter((point) => pattern.test(String.fromCodePoint(point)))));
  });
}
