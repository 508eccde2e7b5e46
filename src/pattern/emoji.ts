// Unicode's properties of strings, which only the flag v has. Their data is large, so a parser is given it or not.
import { emojiSequences } from './generated/emoji-sequences.js';
import { membersOf, propertySet } from './unicode.js';

const stringsByProperty = new Map<string, readonly string[]>();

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
