// RE2's characters, escapes and classes, each read and then spelled as JavaScript for the flag u.
//
// Node 20 cannot ignore case in just a part of a pattern, so the cases are spelled out: `(?i)[ak]` becomes `[AKak\u{212a}]`,
// with the Kelvin sign. RE2 adds the cases before it negates, so `(?i)\W` matches none of those.
import { RegExpValidator } from '@eslint-community/regexpp';
import { type CodePointRange, CodePointSet } from '../../alphabet/code-point-set.js';
import { problemAt } from '../../support/errors.js';
import { withAsciiCases } from '../characters.js';
import { caseless, propertySet } from '../unicode.js';
import type { Cursor } from './cursor.js';

/** Each is a list of ranges, as their first and last characters. */
const POSIX_CLASSES = new Map([
  ['alnum', '09AZaz'],
  ['alpha', 'AZaz'],
  ['ascii', '\0\x7f'],
  ['blank', '\t\t  '],
  ['cntrl', '\0\x1f\x7f\x7f'],
  ['digit', '09'],
  ['graph', '!~'],
  ['lower', 'az'],
  ['print', ' ~'],
  ['punct', '!/:@[`{~'],
  ['space', '\t\r  '],
  ['upper', 'AZ'],
  ['word', '09AZ__az'],
  ['xdigit', '09AFaf'],
]);
/** `\d`, `\s` and `\w`, in the same form. */
const PERL_CLASSES: Readonly<Record<string, string>> = { d: '09', s: '\t\n\f\r  ', w: '09AZ__az' };
const CONTROLS: Readonly<Record<string, number>> = { a: 7, f: 12, n: 10, r: 13, t: 9, v: 11 };
/** The properties that JavaScript spells otherwise. */
const PROPERTY_NAMES = new Map([
  ['Ascii', 'ASCII'],
  ['Lc', 'LC'],
]);
const [KELVIN_SIGN, LONG_S, LAST_CODE_POINT] = [0x212a, 0x17f, 0x10ffff];

/** A single digit other than 0 would be a backreference. */
const NUMBER = /\\(?:(0[0-7]{0,2}|[1-7][0-7]{1,2})|x([\da-fA-F]{2})|x\{([\da-fA-F]+)\})/y;

const isAlphanumeric = (codePoint: number): boolean => /[\da-zA-Z]/.test(String.fromCodePoint(codePoint));

/** A character, as it may stand both inside a class and outside. */
const spellCharacter = (codePoint: number): string =>
  isAlphanumeric(codePoint) ? String.fromCharCode(codePoint) : `\\u{${codePoint.toString(16)}}`;

/** The members of a set, as they stand between brackets. */
const spellMembers = ({ ranges }: CodePointSet): string =>
  ranges
    .map(([first, last]) => spellCharacter(first) + (last > first ? `-${spellCharacter(last)}` : ''))
    .join('');

/** `set` with every case of its members, by Unicode's simple case folding. */
function withCases(set: CodePointSet): CodePointSet {
  if (set.bounds.some((bound) => bound > 0x80)) return caseless(`[${spellMembers(set)}]`, 'u', set);
  // Most sets are ASCII, and need not wait for the host to list the cases.
  const cased = withAsciiCases(set);
  const { ranges } = cased;
  if (cased.has(0x6b)) ranges.push([KELVIN_SIGN, KELVIN_SIGN]);
  if (cased.has(0x73)) ranges.push([LONG_S, LONG_S]);
  return CodePointSet.fromRanges(ranges);
}

function spellSet(set: CodePointSet, ignoreCase: boolean, isNegated = false): string {
  const members = ignoreCase ? withCases(set) : set;
  return spellMembers(isNegated ? members.complement() : members);
}

const setOfRanges = (ends: string): CodePointSet =>
  CodePointSet.fromBounds(Array.from(ends, (end, index) => end.charCodeAt(0) + (index % 2)));

/** Whether both the host and the parser know `\p{name}`. */
function isProperty(name: string): boolean {
  try {
    const { source } = new RegExp(`\\p{${name}}`, 'u');
    new RegExpValidator().validatePattern(source, 0, source.length, { unicode: true });
    return true;
  } catch {
    return false;
  }
}

/** Reads `\pL`, `\p{Greek}` or `\p{^Greek}`, or the same with `\P`. */
function readProperty(cursor: Cursor, ignoreCase: boolean): string | null {
  const found = cursor.read(/\\([pP])(?:\{(\^?)(\w+)\}|(\w)|\{[^}]*\}?)?/y);
  if (found === null) return null;
  const [, sign, caret, longName, letter] = found;
  const given = longName ?? letter ?? '';
  const name = [PROPERTY_NAMES.get(given) ?? given, `Script=${given}`].find(isProperty);
  if (name === undefined)
    throw cursor.errorFrom(found.index, 'names no Unicode category or script, as \\p{Lu} and \\p{Greek} do');
  const isNegated = (sign === 'P') !== (caret === '^');
  return ignoreCase ? spellSet(propertySet(name), true, isNegated) : `\\${isNegated ? 'P' : 'p'}{${name}}`;
}

/** Reads a class that is written as an escape, such as `\d` or `\pL`. Returns its members, or null if none comes next. */
function readClassEscape(cursor: Cursor, ignoreCase: boolean): string | null {
  const letter = cursor.read(/\\([dsw])/iy)?.[1];
  if (letter === undefined) return readProperty(cursor, ignoreCase);
  const lower = letter.toLowerCase();
  return spellSet(setOfRanges(PERL_CLASSES[lower]), ignoreCase, letter !== lower);
}

/** Likewise for `[:alpha:]` and `[:^alpha:]`. Like RE2, it takes all up to the next `:]` for the name. */
function readPosixClass(cursor: Cursor, ignoreCase: boolean): string | null {
  const found = cursor.read(/\[:(\^?)(.*?):\]/sy);
  if (found === null) return null;
  const ranges = POSIX_CLASSES.get(found[2]);
  if (ranges === undefined) throw cursor.errorFrom(found.index, 'is not a POSIX class, as [:alpha:] is');
  return spellSet(setOfRanges(ranges), ignoreCase, found[1] === '^');
}

/** Reads one character, which may be escaped. */
function readCharacter(cursor: Cursor): number {
  const start = cursor.offset;
  const number = cursor.read(NUMBER);
  if (number !== null) {
    const [, octal, byte, long] = number;
    const codePoint = octal === undefined ? parseInt(byte ?? long, 16) : parseInt(octal, 8);
    if (codePoint > LAST_CODE_POINT) throw cursor.errorFrom(start, 'is beyond the last code point');
    return codePoint;
  }
  if (!cursor.skip('\\')) return cursor.readCodePoint();
  if (cursor.isAtEnd) throw cursor.errorFrom(start, 'ends the pattern, and escapes nothing');
  const codePoint = cursor.readCodePoint();
  if (codePoint < 0x80 && !isAlphanumeric(codePoint)) return codePoint;
  const letter = String.fromCodePoint(codePoint);
  if (letter in CONTROLS) return CONTROLS[letter];
  throw cursor.errorFrom(start, complaintAbout(letter));
}

function complaintAbout(escaped: string): string {
  if (/[1-9k]/.test(escaped)) return "would be a backreference, and RE2's syntax has none";
  if (/[ux]/.test(escaped)) return "is no character in RE2's syntax, which writes \\x7F or \\x{10FFFF}";
  if (/[dswp]/i.test(escaped)) return 'is a class, and cannot end a range';
  if (/[AbBzQ]/.test(escaped)) return "cannot stand inside a class in RE2's syntax";
  return `is not an escape in RE2's syntax${escaped === 'Z' ? ', where the end of the text is \\z' : ''}`;
}

function readRange(cursor: Cursor): CodePointRange {
  const start = cursor.offset;
  const first = readCharacter(cursor);
  const last = cursor.read(/-(?=[^\]])/y) === null ? first : readCharacter(cursor);
  if (last < first) throw cursor.errorFrom(start, 'is a range that ends before it begins');
  return [first, last];
}

/** Reads the rest of a class in brackets. `lastPosixEnd` is where the pattern has its last `:]`. */
export function readBracketClass(cursor: Cursor, ignoreCase: boolean, lastPosixEnd: number): string {
  const start = cursor.offset - 1;
  const opening = cursor.skip('^') ? '[^' : '[';
  const ranges: CodePointRange[] = [];
  const named = new Set<string>();
  // A ] that comes first is a member.
  do {
    if (cursor.isAtEnd) throw problemAt('PARSE', 'this [ is never closed', start);
    const members =
      (cursor.offset < lastPosixEnd ? readPosixClass(cursor, ignoreCase) : null) ??
      readClassEscape(cursor, ignoreCase);
    if (members === null) ranges.push(readRange(cursor));
    else named.add(members);
  } while (!cursor.skip(']'));
  return `${opening}${spellSet(CodePointSet.fromRanges(ranges), ignoreCase)}${[...named].join('')}]`;
}

/** A character that stands for itself. */
export function spellLiteral(codePoint: number, ignoreCase: boolean): string {
  if (!ignoreCase) return spellCharacter(codePoint);
  const cases = withCases(CodePointSet.fromBounds([codePoint, codePoint + 1]));
  return cases.size === 1 ? spellCharacter(codePoint) : `[${spellMembers(cases)}]`;
}

/** Reads a character, or a class that is written as an escape. */
export function readCharacterOrEscape(cursor: Cursor, ignoreCase: boolean): string {
  const members = readClassEscape(cursor, ignoreCase);
  return members === null ? spellLiteral(readCharacter(cursor), ignoreCase) : `[${members}]`;
}
