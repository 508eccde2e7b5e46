// How AT&T text spells symbols, and OpenFst's symbol tables.
import { codePointsOf } from '../../alphabet/alphabet.js';
import { CodePointSet } from '../../alphabet/code-point-set.js';
import type { Automaton } from '../../automata/automaton.js';
import { show } from '../../support/errors.js';
import type { Format, ParseOptions } from '../options.js';
import { isAttEpsilon } from '../shared/arc-labels.js';
import { cannotHold, malformed, unsupported, warn } from '../shared/diagnostics.js';
import { asUtf8, encoder } from '../shared/encoding.js';
import { forEachTextLine } from '../shared/lines.js';
import {
  checkNoFormulas,
  checkPlainLabels,
  usedSymbols,
  withOneStart,
  withoutClasses,
} from '../shared/writable-form.js';

/** hfst's spellings of what would split a field. */
const ESCAPES = [
  ['@_SPACE_@', ' '],
  ['@_TAB_@', '\t'],
  ['@_COLON_@', ':'],
] as const;

/** In an acceptor, foma and hfst write this for any symbol that is not otherwise known. */
export const IDENTITY = '@_IDENTITY_SYMBOL_@';

const isFlagDiacritic = (text: string): boolean => /^@[PNRDCUE]\.[^@]+@$/.test(text);
const isWildcard = (text: string): boolean => /^@_(IDENTITY|UNKNOWN)_SYMBOL_@$/.test(text);

/** The name that a field stands for; the empty name for epsilon. */
export function nameOfField(text: string, line?: number): string {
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
  return isAttEpsilon(text)
    ? ''
    : ESCAPES.reduce((name, [escape, plain]) => name.replaceAll(escape, plain), text);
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

function fieldOfName(name: string, format: Format, escapesSpaces: boolean): string {
  const text = name.replaceAll(' ', escapesSpaces ? '@_SPACE_@' : ' ').replaceAll('\t', '@_TAB_@');
  const reserved = isFlagDiacritic(text) || isWildcard(text) || /[\n\r]/.test(text) || text.includes('\0');
  if (reserved || nameOfField(text) !== name) throw cannotHold(format, `the symbol ${show(name)}`);
  return text;
}

/** The automaton as `att` and `openfst` write it, and the field of each symbol that it uses. */
export function withFields(
  given: Automaton,
  format: Format,
  escapesSpaces: boolean,
): { automaton: Automaton; fields: Map<number, string> } {
  checkPlainLabels(given, format);
  checkNoFormulas(given, format);
  const automaton = withOneStart(withoutClasses(given, format));
  const fieldOf = (symbol: number): string =>
    fieldOfName(automaton.alphabet.nameOf(symbol), format, escapesSpaces);
  return { automaton, fields: new Map(usedSymbols(automaton).map((symbol) => [symbol, fieldOf(symbol)])) };
}

/**
 * A function from a field to the name that the symbol table gives it. The `fields` are names if the table has
 * them all, as fstcompile expects, and otherwise numbers. Without `fields` they are numbers.
 */
export function readSymbolTable(
  { symbols = '', encoding, onWarning }: ParseOptions,
  fields: readonly string[] | null,
): (text: string, line?: number) => string {
  const [names, numbers] = [new Map<string, string>(), new Map<string, string>()];
  const chunks =
    typeof symbols === 'string' ? asUtf8([encoder.encode(symbols)], 'utf-8') : asUtf8([symbols], encoding);
  forEachTextLine(chunks, (text, line) => {
    // Before a tab, spaces are part of the name.
    const fields =
      /^([^\t]*\S \S[^\t]*| +)\t(\d+)\s*$/.exec(text)?.slice(1) ??
      text.split(/[ \t]+/).filter((field) => field !== '');
    if (fields.length === 0) return;
    if (fields.length !== 2 || !/^\d+$/.test(fields[1]) || numbers.has(fields[0])) {
      throw malformed(`line ${line} of the symbol table must be a new name and a number, not ${show(text)}`);
    }
    numbers.set(fields[0], fields[1]);
    names.set(fields[1], fields[0]);
  });
  const areNumbers =
    fields === null ||
    (!fields.every((text) => numbers.has(text)) && fields.every((text) => /^\d+$/.test(text)));
  const doubtful =
    areNumbers || !fields.every((text) => names.has(text))
      ? undefined
      : fields.find((text) => names.get(text) !== text);
  if (doubtful !== undefined) {
    warn(
      { onWarning },
      `the label ${doubtful} is both a name and a number in the symbol table, and is read as a name; if it is a number, print the automaton with fstprint --isymbols`,
    );
  }
  return (text, line) => {
    const name = areNumbers ? names.get(text) : text;
    if (name === undefined || !numbers.has(name))
      throw malformed(`${show(text)} is not in the symbol table`, line);
    return Number(numbers.get(name)) === 0 ? '' : nameOfField(name, line);
  };
}
