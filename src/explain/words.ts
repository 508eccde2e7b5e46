// Words, verdicts and sizes, as people type and read them.
import type { Alphabet } from '../alphabet/alphabet.js';
import { codePointOf } from '../alphabet/word.js';
import type { Automaton } from '../automata/automaton.js';
import { counted } from '../support/errors.js';

/** Controls, unassigned code points, every blank but the space, and a mark that would sit on a quote. */
const INVISIBLE = /(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}\u2800]|(?<=^"?)\p{M}/gu;

/** `text`, with what cannot be seen written as in JSON. */
export const escapeInvisible = (text: string): string =>
  text.replace(INVISIBLE, (character) =>
    character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );

export const quoted = (text: string): string => escapeInvisible(JSON.stringify(text));

/** A word of characters is shown as one string, and a word of longer names as a list. */
export function showWord(word: readonly string[]): string {
  if (word.length === 0) return 'the empty word';
  return word.every((name) => codePointOf(name) >= 0) ? quoted(word.join('')) : word.map(quoted).join(' ');
}

/** Reads `text` by character, unless the alphabet has longer names: then spaces separate the symbols. */
export function readWord(text: string, alphabet: Alphabet, separator: string | undefined): string[] {
  if (text === '') return [];
  if (separator !== undefined) return text.split(separator);
  if ([...alphabet].every((symbol) => typeof symbol !== 'string' || codePointOf(symbol) >= 0))
    return Array.from(text);
  if (alphabet.indexOf(text) >= 0) return [text];
  const isSpelled = (name: string): boolean =>
    alphabet.indexOf(name) < 0 && Array.from(name).every((letter) => alphabet.indexOf(letter) >= 0);
  return text
    .split(' ')
    .filter((name) => name !== '')
    .flatMap((name) => (isSpelled(name) ? Array.from(name) : name));
}

/** The name of a label that says more than accept or reject; null for one that does not. */
export function outputOf(automaton: Automaton, label: number): string | null {
  const name = automaton.labelNameOf(label);
  return label === 0 || (name === '1' && automaton.kind !== 'moore') ? null : name;
}

export const sizeOf = ({ stateCount, arcCount }: Pick<Automaton, 'stateCount' | 'arcCount'>): string =>
  `${counted(stateCount, 'state')}, ${counted(arcCount, 'arc')}`;

/** What an automaton, called `name`, does with a word that it gives this label. */
export function verdictOf(automaton: Automaton, name: string, label: number): string {
  const output = outputOf(automaton, label);
  return output === null
    ? `${name} ${label === 0 ? 'rejects' : 'accepts'} it`
    : `${name} gives it ${JSON.stringify(output)}`;
}
