// OpenFst's symbol tables, which give names to the numbers on arcs. In a table, only number 0 is epsilon.
import type { TableEntry } from '../../alphabet/numbering.js';
import { show } from '../../support/errors.js';
import type { ParseOptions } from '../options.js';
import { checkNameCount } from '../shared/reading/builder.js';
import { malformed, warn } from '../shared/diagnostics.js';
import { asUtf8, encoder } from '../shared/encoding.js';
import { forEachTextLine } from '../shared/lines.js';
import { checkModelled, unescaped } from './symbols.js';

/** The entries in the option `symbols`. */
export function readSymbolTable({ symbols = '', encoding }: ParseOptions): TableEntry[] {
  const numbers = new Map<string, number>();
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
    checkNameCount(numbers.set(fields[0], Number(fields[1])).size);
  });
  return Array.from(numbers, ([text, label]) => [label, text]);
}

/** From a label as it is written to its name, which is empty for epsilon. */
export type Namer = (text: string, line?: number) => string;

/**
 * By number, the name of its symbol. OpenFst knows a symbol by its number, so of several texts for one number the last
 * names it, and texts such as `:` and `@_COLON_@` keep their escapes where two numbers would otherwise share a name.
 */
export function namesByNumber(entries: readonly TableEntry[]): Map<number, string> {
  const texts = new Map(entries.filter(([label]) => label !== 0));
  const counts = new Map<string, number>();
  for (const text of texts.values()) counts.set(unescaped(text), (counts.get(unescaped(text)) ?? 0) + 1);
  const names = new Map<number, string>();
  for (const [label, text] of texts)
    names.set(label, counts.get(unescaped(text)) === 1 ? unescaped(text) : text);
  if (new Set(names.values()).size < names.size)
    throw malformed('the symbol table gives two numbers one name');
  return names;
}

function namerOf(entries: readonly TableEntry[], keyOf: (entry: TableEntry) => string): Namer {
  const numbers = new Map(entries.map((entry) => [keyOf(entry), entry[0]]));
  const names = namesByNumber(entries);
  return (text, line) => {
    const label = numbers.get(text);
    if (label === undefined) throw malformed(`the label ${show(text)} is not in the symbol table`, line);
    const name = names.get(label) ?? '';
    checkModelled(name, line);
    return name;
  };
}

export function namerOfNumbers(entries: readonly TableEntry[]): Namer {
  const nameOf = namerOf(entries, ([label]) => String(label));
  return (text, line) => (text === '0' ? '' : nameOf(text, line));
}

/** The `fields` of a text are names if the table has them all, as fstcompile expects, and otherwise numbers. */
export function namerOfFields(
  entries: readonly TableEntry[],
  fields: readonly string[],
  options: ParseOptions,
): Namer {
  const names = new Set(entries.map(([, text]) => text));
  if (!fields.every((text) => names.has(text)) && fields.every((text) => /^\d+$/.test(text)))
    return namerOfNumbers(entries);
  const byNumber = new Map(entries.map(([label, text]) => [String(label), text]));
  const doubtful = fields.every((text) => byNumber.has(text))
    ? fields.find((text) => byNumber.get(text) !== text)
    : undefined;
  if (doubtful !== undefined) {
    warn(
      options,
      `the label ${doubtful} is both a name and a number in the symbol table, and is read as a name; if it is a number, print the automaton with fstprint --isymbols`,
    );
  }
  return namerOf(entries, ([, text]) => text);
}
