// A guess at how often characters occur in text. It only chooses among literals, so a wrong guess costs time and nothing else.
import type { CharacterSet } from '../../pattern/character-set.js';
import { membersOf } from '../../pattern/unicode.js';

const LETTERS_BY_FREQUENCY = 'etaoinsrhldcumfpgwybvkxjqz';

function frequencyOfCharacter(character: number): number {
  if (character >= 0x80) return 0.02;
  const text = String.fromCharCode(character);
  const rank = LETTERS_BY_FREQUENCY.indexOf(text);
  if (rank >= 0) return 0.09 * 0.88 ** rank;
  if (text === ' ') return 0.15;
  return '\n.,/0123456789'.includes(text) ? 0.015 : 0.003;
}

const known = new WeakMap<CharacterSet, number>();

/** The chance that a character is in a small set. */
export function frequencyOf(set: CharacterSet): number {
  let frequency = known.get(set);
  if (frequency === undefined) {
    frequency = Math.min(
      1,
      membersOf(set.list).reduce((sum, member) => sum + frequencyOfCharacter(member), 0),
    );
    known.set(set, frequency);
  }
  return frequency;
}
