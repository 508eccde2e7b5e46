// Sets of characters, coarse enough to be the bits of one number. Each ASCII character has a bit of its own, which is exact.
// Any other bit stands for many characters, and is set if the set may have one of them.
import type { AST } from '@eslint-community/regexpp';
import type { CharacterSet } from '../../pattern/character-set.js';
import { type ClassNode, classSet, type Flags } from '../../pattern/characters.js';

export type Mask = bigint;

const PAST_ASCII = 0x80;
const bit = (index: number): Mask => 1n << BigInt(index);

export const NONE: Mask = 0n;
export const ASCII: Mask = bit(PAST_ASCII) - 1n;
/** Beyond ASCII, the line ends and the other white space are kept apart from the rest, so that `\s` and `\S` do not meet. */
const [WIDE_LINE_END, WIDE_SPACE, OTHER] = [0, 1, 2].map((index) => bit(PAST_ASCII + index));
/** There is no next character. */
export const EDGE: Mask = bit(PAST_ASCII + 3);
export const ANY: Mask = 2n * EDGE - 1n;
/** The digits, the letters of ASCII and the underscore. */
export const WORD: Mask = 0x07fffffe_87fffffe_03ff0000_00000000n;
export const LINE_END: Mask = bit(0x0a) | bit(0x0d) | WIDE_LINE_END;

/** Under the flags i and u, these are the only characters beyond ASCII that have a case within it. */
const ASCII_CASES = new Map([
  [0x212a, bit(0x4b) | bit(0x6b)],
  [0x17f, bit(0x53) | bit(0x73)],
]);

function maskOfCharacter(character: number): Mask {
  if (character < PAST_ASCII) return bit(character);
  if (character === 0x2028 || character === 0x2029) return WIDE_LINE_END;
  return String.fromCodePoint(character).trim() === '' ? WIDE_SPACE : OTHER;
}

function maskOfLetter(character: number, { ignoreCase, mode }: Flags): Mask {
  let mask = maskOfCharacter(character);
  if (!ignoreCase) return mask;
  const lower = character | 0x20;
  if (lower >= 0x61 && lower <= 0x7a) mask |= bit(character ^ 0x20);
  for (const [wide, cases] of mode === '' ? [] : ASCII_CASES)
    if (character === wide || (mask & cases) !== NONE) mask |= cases | OTHER;
  return mask;
}

/** No run of white space is longer, so a longer range beyond ASCII has other characters. */
const LONGEST_SPACES = 11;
const WIDE_SPACES =
  '\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff';

function maskOfSet(set: CharacterSet): Mask {
  let mask = NONE;
  for (const space of WIDE_SPACES)
    if (set.has(space.charCodeAt(0))) mask |= maskOfCharacter(space.charCodeAt(0));
  if (!set.isCheapToList) {
    for (let character = 0; character < PAST_ASCII; character++)
      if (set.has(character)) mask |= bit(character);
    return mask | OTHER;
  }
  const { bounds } = set.list;
  for (let index = 0; index < bounds.length; index += 2) {
    const first = bounds[index];
    const past = bounds[index + 1];
    if (first < PAST_ASCII) mask |= bit(Math.min(past, PAST_ASCII)) - bit(first);
    const wide = Math.max(first, PAST_ASCII);
    for (let character = wide; character < past && character <= wide + LONGEST_SPACES; character++)
      mask |= maskOfCharacter(character);
  }
  return mask;
}

const known = new WeakMap<CharacterSet, Mask>();

/** The characters that a letter or a class may read. */
export function maskOf(node: AST.Character | ClassNode, flags: Flags): Mask {
  if (node.type === 'Character') return maskOfLetter(node.value, flags);
  const set = classSet(node, flags);
  if (!known.has(set)) known.set(set, maskOfSet(set));
  return known.get(set) as Mask;
}
