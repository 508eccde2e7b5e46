// The ways to write one arc on a line: in columns, as `δ(q0, a) = q1`, or as `q0 -a-> q1`.
import { delimitedCells, membersOf, withoutBold } from '../shared/typed/cells.js';
import { MARKS, SOURCE, SYMBOL, TARGET } from '../shared/typed/marks.js';

/** A source, a symbol and a target, as they are written. */
export type Spelling = readonly [source: string, symbol: string, target: string];

export interface Columns {
  /** Empty where blanks separate the cells. */
  readonly separator: string;
  /** The columns of the source, the symbol and the target. */
  readonly order: readonly number[];
  readonly width: number;
}

export const plainColumns = (separator: string): Columns => ({
  separator,
  order: [SOURCE, SYMBOL, TARGET],
  width: 3,
});

export const spellingIn = (cells: readonly string[], order: readonly number[]): Spelling => [
  cells[order[SOURCE]],
  cells[order[SYMBOL]],
  cells[order[TARGET]],
];

const NAME = String.raw`${MARKS}*(?:"[^"]*"|\{[^{}]*\}|[^\s"{]+?)`;
const FUNCTION = /^(?:[^\s(),;|]{1,12}\s?)?\((.+?,.+?)\)\s*(?:=>?|-+>|[→↦:])\s*(\S.*?)[,;.]?$/su;
const LABELLED_ARROW = new RegExp(
  String.raw`^(${NAME})\s*(?:--|[-–—─=])+\s*(\S.*?)\s*(?:[-–—─=]+>|[-–—─]*[→⟶])\s*(\S.*?)[,;]?$`,
  'u',
);
const LABEL_AFTER = new RegExp(
  String.raw`^(${NAME})\s*(?:-+>|→)\s*(${NAME})(?:\s*:\s*(\S.*?)|\s+on\s+(\S.*?)|\s+\((.+)\)|\s+\[(.+)\])[,;]?$`,
  'u',
);
const PAIR_ARROW = new RegExp(String.raw`^(${NAME})(?:\s*,\s*|\s+)(\S+)\s*(?:-+>|→|=>)\s+(\S.*?)[,;]?$`, 'u');
const TRIPLE = /^\((.+)\)[,;]?$/;
/** No arc is longer, and the patterns above backtrack. */
const LONGEST_FORMULA = 1000;

/** The arc on a line that is a formula; null for any other line. */
export function formulaIn(line: string): Spelling | null {
  const text =
    line.length > LONGEST_FORMULA ? '' : line.trim().replace(/^(?:[-•]|\d+\.) (?=[^\s-]+ ?\(|\S+ -)/, '');
  const call = FUNCTION.exec(text);
  if (call !== null) {
    const [source] = membersOf(call[1]);
    const symbol = call[1].slice(call[1].indexOf(',', source.length) + 1).trim();
    return [source, symbol.replace(/^'(.+)'$/, '$1'), call[2]];
  }
  const triple = membersOf(TRIPLE.exec(text)?.[1] ?? '');
  if (triple.length === 3) return [triple[0], triple[1], triple[2]];
  const after = LABEL_AFTER.exec(text);
  if (after !== null && !/[-–—─=]./.test(after[1].replace(/^\W+/, '')))
    return [after[1], after[3] ?? after[4] ?? after[5] ?? after[6], after[2]];
  const [, source, symbol, target] = LABELLED_ARROW.exec(text) ?? PAIR_ARROW.exec(text) ?? [];
  if (source === undefined || /[|\t]/.test(source) || (/^[-–—─=]/.test(symbol) && symbol.length > 1))
    return null;
  return [source, symbol.replace(/^\((.+)\)$/, '$1'), target];
}

export const separatorOf = (text: string): string =>
  ['|', '\t', ';', ','].find((mark) => delimitedCells(text, mark, 0).length > 2) ?? '';

const SPACED_CELL = new RegExp(String.raw`${MARKS}*(?:"[^"]*"|\{[^{}]*\}|\S)+`, 'g');

/** With line 0, it refuses nothing. */
export function cellsOf(text: string, separator: string, line: number): string[] {
  if (separator !== '') return delimitedCells(text, separator, line, withoutBold);
  const wide = text.trim().split(/\s{2,}/);
  if (wide.length > 2) return wide;
  const words = text.trim().split(/\s+/);
  return words.length === 3 ? words : (text.match(SPACED_CELL) ?? []);
}
