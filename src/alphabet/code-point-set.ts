import { countAtMost } from '../support/binary-search.js';
import { isIndex } from '../support/checks.js';
import { invalidArgument, show } from '../support/errors.js';

const PAST_LAST = 0x110000;

/** The first and last code point of a run, both included. */
export type CodePointRange = readonly [first: number, last: number];

// Where to look for a member to show a person, best first: letters, digits, other ASCII, a space.
const PLAIN_RANGES: readonly CodePointRange[] = [
  [0x61, 0x7a],
  [0x41, 0x5a],
  [0x30, 0x39],
  [0x21, 0x7e],
  [0x20, 0x20],
];
const SHORT_ESCAPES: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r' };

let visible: RegExp | undefined;

// As a literal, this would cost every import 2 ms, for V8 lists the properties to check its syntax.
const isVisible = (codePoint: number): boolean =>
  (visible ??= new RegExp('^(?!\\p{DI})[\\p{L}\\p{N}\\p{P}\\p{S}]', 'u')).test(
    String.fromCodePoint(codePoint),
  );

/** A code point as it is written inside a character class of a RegExp with the `u` flag. */
function classMember(codePoint: number): string {
  const character = String.fromCodePoint(codePoint);
  if ('\\[]^-'.includes(character)) return `\\${character}`;
  if ((codePoint >= 0x20 && codePoint < 0x7f) || isVisible(codePoint)) return character;
  return SHORT_ESCAPES[codePoint] ?? `\\u{${codePoint.toString(16).toUpperCase()}}`;
}

/** An immutable set of Unicode code points. */
export class CodePointSet {
  /** @internal Ascending code points at which membership changes; the first one is a member. */
  readonly bounds: readonly number[];

  private constructor(bounds: readonly number[]) {
    this.bounds = bounds;
  }

  /** @internal Trusts and keeps `bounds`. */
  static fromBounds(bounds: readonly number[]): CodePointSet {
    return new CodePointSet(bounds);
  }

  /** The union of the ranges, which may overlap and come in any order. */
  static fromRanges(ranges: Iterable<CodePointRange>): CodePointSet {
    if (typeof ranges?.[Symbol.iterator] !== 'function') {
      throw invalidArgument(`ranges must be a list of [first, last] pairs, not ${show(ranges)}`);
    }
    const sorted = Array.from(ranges, (range, index) => {
      if (isIndex(range?.[1], PAST_LAST) && isIndex(range[0], range[1] + 1)) return range;
      throw invalidArgument(`range ${index} must be [first, last] with 0 ≤ first ≤ last ≤ 0x10FFFF`);
    }).sort((a, b) => a[0] - b[0]);
    const bounds: number[] = [];
    for (const [first, last] of sorted) {
      const end = bounds.length - 1;
      if (end > 0 && first <= bounds[end]) bounds[end] = Math.max(bounds[end], last + 1);
      else bounds.push(first, last + 1);
    }
    return new CodePointSet(bounds);
  }

  /** The members as ascending ranges that do not touch. */
  get ranges(): CodePointRange[] {
    const ranges: CodePointRange[] = [];
    for (let i = 0; i < this.bounds.length; i += 2) ranges.push([this.bounds[i], this.bounds[i + 1] - 1]);
    return ranges;
  }

  /** The number of members. */
  get size(): number {
    return this.bounds.reduce((size, bound, i) => (i % 2 === 0 ? size - bound : size + bound), 0);
  }

  /** Whether `codePoint` is a member. */
  has(codePoint: number): boolean {
    return countAtMost(this.bounds, codePoint) % 2 === 1;
  }

  /** Whether both sets have the same members. */
  equals(other: CodePointSet): boolean {
    if (!(other instanceof CodePointSet)) return false;
    const { bounds } = other;
    return this.bounds.length === bounds.length && this.bounds.every((bound, i) => bound === bounds[i]);
  }

  /** @internal Whether the set meets another that is one run of code points. */
  overlaps({ bounds: [first, past] }: CodePointSet): boolean {
    const passed = countAtMost(this.bounds, first);
    return passed % 2 === 1 || (passed < this.bounds.length && this.bounds[passed] < past);
  }

  /** The members of either set. */
  union(other: CodePointSet): CodePointSet {
    return this.combine(other, (inThis, inOther) => inThis || inOther);
  }

  /** The members of both sets. */
  intersect(other: CodePointSet): CodePointSet {
    return this.combine(other, (inThis, inOther) => inThis && inOther);
  }

  /** The members of this set that `other` lacks. */
  difference(other: CodePointSet): CodePointSet {
    return this.combine(other, (inThis, inOther) => inThis && !inOther);
  }

  /** Every code point outside this set. */
  complement(): CodePointSet {
    return new CodePointSet([0, PAST_LAST]).difference(this);
  }

  /** @internal A member of a set that is not empty: a printable one, if there is one. */
  sample(): number {
    for (const [first, last] of PLAIN_RANGES) {
      const passed = countAtMost(this.bounds, first);
      if (passed % 2 === 1) return first;
      if (this.bounds[passed] <= last) return this.bounds[passed];
    }
    for (const [first, last] of this.ranges) {
      for (let codePoint = first; codePoint <= last; codePoint++) if (isVisible(codePoint)) return codePoint;
    }
    return this.bounds[0];
  }

  /** The set as a character class for the `u` flag, such as `[a-z]` or `[^\n]`. */
  toString(): string {
    // No word holds a surrogate, so a negated class need not list them.
    return this.has(PAST_LAST - 1)
      ? `[^${this.union(SURROGATES).complement().listed()}]`
      : `[${this.listed()}]`;
  }

  /** @internal The members, as they stand between the brackets of a class. */
  listed(): string {
    const members = this.ranges.map(([first, last]) =>
      first === last
        ? classMember(first)
        : classMember(first) + (last > first + 1 ? '-' : '') + classMember(last),
    );
    return members.join('');
  }

  private combine(other: CodePointSet, keep: (inThis: boolean, inOther: boolean) => boolean): CodePointSet {
    if (!(other instanceof CodePointSet))
      throw invalidArgument(`expected a CodePointSet, not ${show(other)}`);
    const left = this.bounds;
    const right = other.bounds;
    const bounds: number[] = [];
    for (let i = 0, j = 0; i < left.length || j < right.length;) {
      const bound = Math.min(i < left.length ? left[i] : PAST_LAST, j < right.length ? right[j] : PAST_LAST);
      if (i < left.length && left[i] === bound) i++;
      if (j < right.length && right[j] === bound) j++;
      if (keep(i % 2 === 1, j % 2 === 1) !== (bounds.length % 2 === 1)) bounds.push(bound);
    }
    return new CodePointSet(bounds);
  }
}

export const SURROGATES: CodePointSet = CodePointSet.fromBounds([0xd800, 0xe000]);
