// How AT&T text spells symbols.
import { codePointsOf } from '../../alphabet/alphabet.js';
import { CodePointSet } from '../../alphabet/code-point-set.js';
import type { ParseOptions } from '../options.js';
import { unsupported, warn } from '../shared/diagnostics.js';

/** hfst's spellings of what would split a field. */
const ESCAPES = [
  ['@_SPACE_@', ' '],
  ['@_TAB_@', '\t'],
  ['@_COLON_@', ':'],
] as const;

/** In an acceptor, foma and hfst write this for any symbol that is not otherwise known. */
export const IDENTITY = '@_IDENTITY_SYMBOL_@';

export const isFlagDiacritic = (text: string): boolean => /^@[PNRDCUE]\.[^@]+@$/.test(text);
export const isWildcard = (text: string): boolean => /^@_(IDENTITY|UNKNOWN)_SYMBOL_@$/.test(text);

export const unescaped = (text: string): string =>
  text.includes('@_')
    ? ESCAPES.reduce((name, [escape, plain]) => name.replaceAll(escape, plain), text)
    : text;

export function checkModelled(text: string, line?: number): void {
  if (isFlagDiacritic(text))
    throw unsupported(
      `${text} is a flag diacritic, which nerode does not model; eliminate the flags first`,
      line,
    );
  if (isWildcard(text))
    throw unsupported(
      `${text} is a transducer's wildcard for unlisted symbols, which nerode does not model`,
      line,
    );
}

/** The name that a field stands for, if it is not epsilon. */
export function nameOfField(text: string, line?: number): string {
  checkModelled(text, line);
  return unescaped(text);
}

/** What foma's wildcard stands for, beside these names. */
export function otherCharacters(names: readonly string[], options: ParseOptions, line: number): CodePointSet {
  warn(
    options,
    'the wildcard is read as any character that is on no arc; the file cannot tell if foma knew of other symbols',
    line,
  );
  return CodePointSet.fromRanges(names.flatMap((name) => codePointsOf(name)?.ranges ?? [])).complement();
}
