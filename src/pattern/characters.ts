// What a character, an escape or a class matches under given flags.
import type { AST } from '@eslint-community/regexpp';
import { CodePointSet } from '../alphabet/code-point-set.js';
import { codePointAt } from '../alphabet/word.js';
import { characters, choice, type Term } from './term.js';
import { caseless, propertySet, propertyStrings } from './unicode.js';
import { inOrder, wordList } from './word-list.js';

export interface Flags {
  /** The flag u or v, or empty. */
  readonly mode: string;
  readonly ignoreCase: boolean;
  readonly multiline: boolean;
  readonly dotAll: boolean;
}

export const EVERYTHING = CodePointSet.fromBounds([0, 0x110000]);
export const WITHIN_LINE = CodePointSet.fromBounds([0, 10, 11, 13, 14, 0x2028, 0x202a, 0x110000]);
const NOTHING = CodePointSet.fromBounds([]);
const ESCAPES = {
  digit: CodePointSet.fromBounds([0x30, 0x3a]),
  word: CodePointSet.fromBounds([0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b]),
  space: CodePointSet.fromBounds([
    9, 14, 0x20, 0x21, 0xa0, 0xa1, 0x1680, 0x1681, 0x2000, 0x200b, 0x2028, 0x202a, 0x202f, 0x2030, 0x205f,
    0x2060, 0x3000, 0x3001, 0xfeff, 0xff00,
  ]),
};

/** What a class matches: single characters, without regard to the flag i, and under v also other strings. */
interface Members {
  readonly set: CodePointSet;
  /** Strings that differ only in case have one key under the flag i. */
  readonly strings: readonly (readonly [key: string, sets: readonly CodePointSet[]])[];
}

type ClassPart =
  | AST.CharacterClassElement
  | AST.CharacterSet
  | AST.CharacterClass
  | AST.ClassIntersection
  | AST.ClassSubtraction;

const ASCII = Array.from({ length: 0x80 }, (_, codePoint) =>
  CodePointSet.fromBounds([codePoint, codePoint + 1]),
);

export const single = (codePoint: number): CodePointSet =>
  ASCII[codePoint] ?? CodePointSet.fromBounds([codePoint, codePoint + 1]);
const only = (set: CodePointSet): Members => ({ set, strings: [] });

export function characterSet(codePoint: number, { ignoreCase, mode }: Flags): CodePointSet {
  // In ASCII only letters have a case.
  if (!ignoreCase || codePoint < 0x41) return single(codePoint);
  const hex = codePoint.toString(16).padStart(4, '0');
  return caseless(mode === '' ? `\\u${hex}` : `\\u{${hex}}`, mode, single(codePoint));
}

export const wordSet = ({ ignoreCase, mode }: Flags): CodePointSet =>
  ignoreCase ? caseless('\\w', mode, ESCAPES.word) : ESCAPES.word;

function ofStrings(strings: readonly (readonly number[])[], flags: Flags): Members {
  const longer = strings
    .filter((points) => points.length !== 1)
    .map((points) => points.map((point) => characterSet(point, flags)));
  return {
    set: CodePointSet.fromRanges(
      strings.filter((points) => points.length === 1).map(([point]) => [point, point]),
    ),
    strings: longer.map((sets) => [sets.map((set) => set.bounds[0]).join(), sets]),
  };
}

/** By halves, so that a class of thousands of members takes n log n. */
function unionOf(parts: readonly Members[], first: number, past: number): CodePointSet {
  if (past - first <= 1) return parts[first]?.set ?? NOTHING;
  const middle = (first + past) >>> 1;
  return unionOf(parts, first, middle).union(unionOf(parts, middle, past));
}

function membersOf(node: ClassPart, flags: Flags): Members {
  const negatedIf = (negate: boolean, members: Members): Members =>
    negate ? only(members.set.complement()) : members;
  switch (node.type) {
    case 'Character':
      return only(single(node.value));
    case 'CharacterClassRange':
      return only(CodePointSet.fromBounds([node.min.value, node.max.value + 1]));
    case 'ClassStringDisjunction':
      return ofStrings(
        node.alternatives.map(({ elements }) => elements.map(({ value }) => value)),
        flags,
      );
    case 'CharacterSet':
      if (node.kind === 'any') return only(flags.dotAll ? EVERYTHING : WITHIN_LINE);
      if (node.kind !== 'property') return negatedIf(node.negate, only(ESCAPES[node.kind]));
      if (node.strings)
        return ofStrings(
          propertyStrings(node.key).map((text) => Array.from(text, (c) => codePointAt(c, 0))),
          flags,
        );
      return negatedIf(
        node.negate,
        only(propertySet(node.value === null ? node.key : `${node.key}=${node.value}`)),
      );
    case 'CharacterClass': {
      const parts = node.elements.map((element) => membersOf(element, flags));
      const strings = flags.mode === 'v' ? parts.flatMap((part) => part.strings) : [];
      return negatedIf(node.negate, { set: unionOf(parts, 0, parts.length), strings });
    }
    case 'ExpressionCharacterClass':
      return negatedIf(node.negate, membersOf(node.expression, flags));
    case 'ClassIntersection':
    case 'ClassSubtraction': {
      const [left, right] = [membersOf(node.left, flags), membersOf(node.right, flags)];
      const keepsCommon = node.type === 'ClassIntersection';
      const keys = new Set(right.strings.map(([key]) => key));
      return {
        set: keepsCommon ? left.set.intersect(right.set) : left.set.difference(right.set),
        strings: left.strings.filter(([key]) => keys.has(key) === keepsCommon),
      };
    }
  }
}

export function classTerm(
  node: AST.CharacterSet | AST.CharacterClass | AST.ExpressionCharacterClass,
  flags: Flags,
  keepsOrder: boolean,
): Term {
  const { set, strings } = membersOf(node, flags);
  const folds = flags.ignoreCase && node.raw !== '.';
  const singles = characters(folds ? caseless(node.raw, flags.mode, set) : set);
  if (strings.length === 0) return singles;
  if (keepsOrder) {
    // A class tries its longest strings first.
    const members = [...strings.map(([, sets]) => sets.map(characters)), [singles]];
    return inOrder(
      members.sort((a, b) => b.length - a.length),
      (letters) => letters,
    );
  }
  const letters = new Map<number, Term>();
  const letterOf = (letter: CodePointSet): Term => {
    if (!letters.has(letter.bounds[0])) letters.set(letter.bounds[0], characters(letter));
    return letters.get(letter.bounds[0]) as Term;
  };
  return choice([singles, wordList(strings, ([, sets]) => sets.map(letterOf))]);
}
