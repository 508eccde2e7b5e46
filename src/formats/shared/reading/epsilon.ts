// Which labels of a file are epsilon. Some of its spellings are also letters of real words, Greek above all.
import { show } from '../../../support/errors.js';
import type { ParseOptions } from '../../options.js';
import { warn } from '../diagnostics.js';

/** The spellings of OpenFst, foma and hfst that can be nothing else. */
export const isEpsilonMark = (name: string): boolean => /^(@0@|@_EPSILON_SYMBOL_@|<eps(ilon)?>)$/i.test(name);

/** The spellings of epsilon in drawings and tables. */
export const isEpsilon = (name: string): boolean =>
  isEpsilonMark(name) || /^([εϵɛλΛ∈𝜀𝜖𝜆]|\$?\\?([Ee]ps|[Ee]psilon|varepsilon|[Ll]ambda)\$?)$/u.test(name);

/** Those spellings, and the look-alikes that people type. In a file that nerode wrote, a look-alike may be a symbol. */
export const isLooseEpsilon = (name: string): boolean =>
  isEpsilon(name) ||
  (/^([Ɛℇєԑ𝛆𝜺𝛜]|\\?(eps|epsilon|varepsilon|lambda)|[εϵλ][ -](moves?|transitions?))$/iu.test(name) &&
    !name.startsWith('Ε'));

/** Greek, Cyrillic, and the letters that Latin has for African languages and for phonetics. */
const SCRIPTS = [/^[\u0370-\u03ff\u1f00-\u1fff]$/, /^[\u0400-\u052f]$/, /^[\u0180-\u02af]$/];

export const isLetter = (name: string): boolean => SCRIPTS.some((script) => script.test(name));

/** Whether another of the `names` is a letter of the same script. */
const hasKin = (letter: string, names: readonly string[]): boolean =>
  SCRIPTS.some((script) => script.test(letter) && names.some((name) => name !== letter && script.test(name)));

/** Says whether a label is epsilon. */
export type EpsilonTest = (name: string) => boolean;

/** The test that the option `epsilon` asks for, if it is given. */
export const statedEpsilon = ({ epsilon }: ParseOptions): EpsilonTest | undefined =>
  epsilon === undefined ? undefined : (name) => name === epsilon && epsilon !== 'none';

function warnOfLetter(letter: string, isEmpty: boolean, options: ParseOptions, line?: number): void {
  const advice = isEmpty
    ? "is read as epsilon; if it is a letter, use `epsilon: 'none'`"
    : `is read as a letter, like the others of its script; if it is epsilon, use \`epsilon: '${letter}'\``;
  warn(options, `${show(letter)} ${advice}`, line);
}

/** For AT&T text without a symbol table. foma and hfst mean a letter by `ε`, and a person who types it may not. */
export function epsilonOfAtt(names: readonly string[], options: ParseOptions, line?: number): EpsilonTest {
  const stated = statedEpsilon(options);
  if (stated) return stated;
  if (!names.includes('ε') || names.some(isEpsilonMark)) return isEpsilonMark;
  const isEmpty = !hasKin('ε', names);
  warnOfLetter('ε', isEmpty, options, line);
  return (name) => isEmpty && name === 'ε';
}

/** For what people draw and type, where a letter such as `ε` is epsilon unless the file has another spelling. */
export function epsilonOfTyped(names: readonly string[], options: ParseOptions, line?: number): EpsilonTest {
  const stated = statedEpsilon(options);
  if (stated) return stated;
  const spellings = [...new Set(names)].filter(isLooseEpsilon);
  if (!spellings.every(isLetter)) return (name) => isLooseEpsilon(name) && !isLetter(name);
  for (const letter of spellings) if (hasKin(letter, names)) warnOfLetter(letter, true, options, line);
  return isLooseEpsilon;
}
