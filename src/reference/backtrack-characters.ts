// What the leaves of a syntax tree match. The host is asked about one character at a time, or one string of a class.
import type { AST } from '@eslint-community/regexpp';

export type Leaf = AST.Character | AST.CharacterSet | AST.CharacterClass | AST.ExpressionCharacterClass;

/** No string of a Unicode property has more code points than this. */
const LONGEST_EMOJI = 16;

/** The flags among i, m, s, u and v that are in force at `node`, given those of the whole pattern. */
export function flagsAt(node: AST.Node, whole: string): string {
  if (node.parent === null) return whole.replace(/[dgy]/g, '');
  const outer = flagsAt(node.parent, whole);
  if (node.type !== 'Group' || node.modifiers === null) return outer;
  const { add, remove } = node.modifiers;
  return [...new Set(outer + add.raw)].filter((flag) => !remove?.raw.includes(flag)).join('');
}

export const isUnicode = (flags: string): boolean => /[uv]/.test(flags);

export function escaped(character: number, flags: string): string {
  const hex = character.toString(16).padStart(4, '0');
  return isUnicode(flags) ? `\\u{${hex}}` : `\\u${hex}`;
}

/** A function that says whether a text is a member of `source`, which is a character or a class. */
export function memberTest(source: string, flags: string): (text: string) => boolean {
  const pattern = new RegExp(`^${source}$`, flags.replace('m', ''));
  const known = new Map<string, boolean>();
  return (text) => known.get(text) ?? known.set(text, pattern.test(text)).get(text) === true;
}

/** The fewest and the most characters that a member of `leaf` may have. */
export const lengthsOf = ({ raw }: Leaf, flags: string): [fewest: number, most: number] =>
  flags.includes('v') && /\\q|\\p\{(RGI_|Basic_Emoji|Emoji_Keycap)/.test(raw)
    ? [0, raw.length + LONGEST_EMOJI]
    : [1, 1];
