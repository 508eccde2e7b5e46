// What a character, an escape or a class matches under given flags.
import type { AST } from '@eslint-community/regexpp';
import { CLASS_ESCAPES } from '../alphabet/class-escapes.js';
import { CodePointSet } from '../alphabet/code-point-set.js';
import { CharacterSet, EVERYTHING, single, WITHIN_LINE } from './character-set.js';
import { caseless, propertySet } from './unicode.js';

export interface Flags {
  /** The flag u or v, or empty. */
  readonly mode: string;
  readonly ignoreCase: boolean;
  readonly multiline: boolean;
  readonly dotAll: boolean;
}

export type ClassNode = AST.CharacterSet | AST.CharacterClass | AST.ExpressionCharacterClass;
type ClassPart = ClassNode | AST.CharacterClassElement | AST.ClassIntersection | AST.ClassSubtraction;

/** Gives the members of a property of strings. */
export type PropertyStrings = (name: string) => readonly string[];

/** What a class matches: single characters, without regard to the flag i, and under v also other strings. */
interface Members {
  readonly set: CodePointSet;
  /** Strings that differ only in case have one key under the flag i. */
  readonly strings: readonly (readonly [key: string, sets: readonly CharacterSet[]])[];
}

const NOTHING = CodePointSet.fromBounds([]);
const WORD = new CharacterSet(CLASS_ESCAPES.word);
const ASCII_LETTERS = CodePointSet.fromBounds([0x41, 0x5b, 0x61, 0x7b]);
const CASE_BIT = 0x20;
/** Finds what may spell a character beyond ASCII. */
const BEYOND_ASCII = /[^ -~]|\\(u(?!00[0-7])|x[^0-7]|[23])/;

const MOST_CACHED = 4096;
const cache = new Map<string, CharacterSet>();

/** Sets that are spelled alike are one object, so that each is asked and listed once. */
function cached(key: string, make: () => CharacterSet): CharacterSet {
  let set = cache.get(key);
  if (set === undefined) {
    if (cache.size === MOST_CACHED) cache.clear();
    cache.set(key, (set = make()));
  }
  return set;
}

/** The set that the host knows as `source`. Without the flag i it would be `plain`. */
function askedOfHost(
  source: string,
  { ignoreCase, mode }: Flags,
  plain: () => CodePointSet,
  isLetter = false,
): CharacterSet {
  const pattern = new RegExp(`^${source}$`, ignoreCase ? `i${mode}` : mode);
  const list = (): CodePointSet => (ignoreCase ? caseless(source, mode, plain()) : plain());
  return new CharacterSet({ has: (character: string) => pattern.test(character), list }, isLetter);
}

/** `set` with the other case of each ASCII letter. Without the flag u or v, case never crosses the border of ASCII. */
export const withAsciiCases = (set: CodePointSet): CodePointSet =>
  set.union(
    CodePointSet.fromRanges(
      set.intersect(ASCII_LETTERS).ranges.map(([first, last]) => [first ^ CASE_BIT, last ^ CASE_BIT]),
    ),
  );

export function letterSet(character: number, flags: Flags): CharacterSet {
  const { ignoreCase, mode } = flags;
  if (!ignoreCase || (character < 0x80 && !ASCII_LETTERS.has(character))) return single(character);
  const letter = character < 0x80 ? character | CASE_BIT : character;
  return cached(`${mode} ${letter}`, () => {
    const { list } = single(letter);
    // Under u or v, the Kelvin sign is a k and the long s an s.
    if (letter < 0x80 && (mode === '' || !'ks'.includes(String.fromCharCode(letter))))
      return new CharacterSet(withAsciiCases(list));
    const hex = letter.toString(16).padStart(4, '0');
    return askedOfHost(mode === '' ? `\\u${hex}` : `\\u{${hex}}`, flags, () => list, true);
  });
}

export const wordSet = (flags: Flags): CharacterSet =>
  flags.ignoreCase && flags.mode !== ''
    ? cached(`i${flags.mode}/\\w`, () => askedOfHost('\\w', flags, () => CLASS_ESCAPES.word))
    : WORD;

const only = (set: CodePointSet): Members => ({ set, strings: [] });

/** By halves, so that a class of thousands of members takes n log n. */
function unionOf(parts: readonly Members[], first: number, past: number): CodePointSet {
  if (past - first <= 1) return parts[first]?.set ?? NOTHING;
  const middle = (first + past) >>> 1;
  return unionOf(parts, first, middle).union(unionOf(parts, middle, past));
}

function ofStrings(strings: readonly (readonly number[])[], flags: Flags): Members {
  const longer = strings
    .filter((points) => points.length !== 1)
    .map((points) => points.map((point) => letterSet(point, flags)));
  return {
    set: CodePointSet.fromRanges(
      strings.filter((points) => points.length === 1).map(([point]) => [point, point]),
    ),
    strings: longer.map((sets) => [sets.map((set) => set.list.bounds[0]).join(), sets]),
  };
}

function membersOf(node: ClassPart, flags: Flags, stringsOf?: PropertyStrings): Members {
  const negatedIf = (negate: boolean, members: Members): Members =>
    negate ? only(members.set.complement()) : members;
  switch (node.type) {
    case 'Character':
      return only(single(node.value).list);
    case 'CharacterClassRange':
      return only(CodePointSet.fromBounds([node.min.value, node.max.value + 1]));
    case 'ClassStringDisjunction':
      return ofStrings(
        node.alternatives.map(({ elements }) => elements.map(({ value }) => value)),
        flags,
      );
    case 'CharacterSet':
      if (node.kind === 'any') return only(dotSet(flags).list);
      if (node.kind !== 'property') return negatedIf(node.negate, only(CLASS_ESCAPES[node.kind]));
      if (node.strings) {
        const strings = stringsOf?.(node.key) ?? [];
        return ofStrings(
          strings.map((text) => Array.from(text, (character) => character.codePointAt(0) ?? 0)),
          flags,
        );
      }
      return negatedIf(
        node.negate,
        only(propertySet(node.value === null ? node.key : `${node.key}=${node.value}`)),
      );
    case 'CharacterClass': {
      const parts = node.elements.map((element) => membersOf(element, flags, stringsOf));
      const strings = flags.mode === 'v' ? parts.flatMap((part) => part.strings) : [];
      return negatedIf(node.negate, { set: unionOf(parts, 0, parts.length), strings });
    }
    case 'ExpressionCharacterClass':
      return negatedIf(node.negate, membersOf(node.expression, flags, stringsOf));
    case 'ClassIntersection':
    case 'ClassSubtraction': {
      const [left, right] = [node.left, node.right].map((side) => membersOf(side, flags, stringsOf));
      const keepsCommon = node.type === 'ClassIntersection';
      const keys = new Set(right.strings.map(([key]) => key));
      return {
        set: keepsCommon ? left.set.intersect(right.set) : left.set.difference(right.set),
        strings: left.strings.filter(([key]) => keys.has(key) === keepsCommon),
      };
    }
  }
}

const dotSet = ({ dotAll }: Flags): CharacterSet => (dotAll ? EVERYTHING : WITHIN_LINE);

/** The single characters of a class. A SyntaxError says that the host does not know it. */
export function classSet(node: ClassNode, flags: Flags, stringsOf?: PropertyStrings): CharacterSet {
  const { raw } = node;
  const { ignoreCase, mode } = flags;
  if (raw === '.') return dotSet(flags);
  return cached(`${ignoreCase ? 'i' : ''}${mode}/${raw}`, () => {
    const plain = (): CodePointSet => membersOf(node, flags, stringsOf).set;
    const needsHost = mode === '' ? ignoreCase && BEYOND_ASCII.test(raw) : ignoreCase || /\\p\{/i.test(raw);
    if (needsHost) return askedOfHost(raw, flags, plain);
    if (!ignoreCase) return new CharacterSet(plain());
    const isNegated = node.type === 'CharacterClass' && node.negate;
    return new CharacterSet(
      isNegated ? withAsciiCases(plain().complement()).complement() : withAsciiCases(plain()),
    );
  });
}

/** The other members of a class, which only the flag v allows. */
export const classStrings = (
  node: ClassNode,
  flags: Flags,
  stringsOf?: PropertyStrings,
): (readonly CharacterSet[])[] =>
  flags.mode === 'v' && /\\q|Emoji/.test(node.raw)
    ? [...new Map(membersOf(node, flags, stringsOf).strings).values()]
    : [];
