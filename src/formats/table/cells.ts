// Cuts the lines of a transition table into cells, whether it is CSV, TSV, Markdown or aligned text.
import { delimitedCells, isRule } from '../shared/typed/cells.js';
import { undecorated } from '../shared/typed/decoration.js';
import { MARKS, ROLES } from '../shared/typed/marks.js';

export interface Line {
  readonly text: string;
  readonly line: number;
}

export interface Row {
  readonly line: number;
  readonly afterBlank: boolean;
  cells: string[];
  /** In aligned text, the column at which each cell begins. */
  columns?: number[] | undefined;
}

/** A quoted name, or a set, which may hold quoted names and merged states. */
const ENCLOSED = String.raw`"[^"]*"|\{(?:"[^"]*"|\{[^{}"]*\}|[^{}"])*\}`;

/** The lines of a text. A field of CSV that is quoted may run over several, which then count as one (RFC 4180). */
export function linesOf(text: string): Line[] {
  const physical = text.split('\n');
  const isOdd = (line: string): boolean => line.split('"').length % 2 === 0;
  const lines: Line[] = [];
  for (let first = 0, last = 0, isClosed = true; first < physical.length; first = ++last) {
    if (
      isClosed &&
      isOdd(physical[first]) &&
      /(^|[,;\t])"[^"]*$/.test(physical[first].replaceAll('""', ''))
    ) {
      do last++;
      while (last < physical.length && !isOdd(physical[last]));
      if (!(isClosed = last < physical.length)) last = first;
    }
    lines.push({ text: physical.slice(first, last + 1).join(' '), line: first + 1 });
  }
  return lines;
}

/** Only the first cell of a line may have spaces after its marks. `Input 0` and `q0 (start)` are one cell each. */
const ALIGNED_CELL = new RegExp(
  String.raw`(?:(?<=^\s{0,200})${MARKS}+)?(?:(?:input|present|current) (?=\S))?(?: ?${ROLES}|${ENCLOSED}|\[[^[\]\s]*\]|,\s+|\S)+`,
  'gi',
);

function alignedCells(text: string): Pick<Row, 'cells' | 'columns'> {
  const matches = [...text.matchAll(ALIGNED_CELL)];
  return { cells: matches.map(([cell]) => cell), columns: matches.map(({ index }) => index) };
}

/** The separator that `sample`, a line of the body, shares with a line above it. Aligned text has none. */
function separatorOf(sample: string, above: readonly string[]): string | undefined {
  const enclosed = new RegExp(ENCLOSED, 'g');
  const [bare, ...others] = [sample, ...above].map((text) => text.replace(enclosed, '_'));
  // A single bar sets the states off from aligned columns, and a tab may only indent.
  if (/^[^|│]*[^|│\s]\s*(\|\|?|│)[^|│]*$/.test(bare)) return undefined;
  const isShared = (mark: string): boolean =>
    bare.trimStart().includes(mark) && others.some((text) => text.includes(mark));
  const [first] = above.filter((text) => text.trim() !== '');
  const isSpaced =
    /^[^,]*\w\s+\w/.test(bare) && !first?.includes(',') && !others.some((text) => /^[^,\s]*,/.test(text));
  return ['|', '│', '\t', ';', ','].find((mark) => isShared(mark) && !(mark === ',' && isSpaced));
}

/** Cuts any line as `texts[sample]`, a line of the body, is cut. With line 0, it refuses nothing. */
export function cutterOf(
  texts: readonly string[],
  sample: number,
): { separator: string | undefined; cut: (text: string, line: number) => Pick<Row, 'cells' | 'columns'> } {
  const separator = separatorOf(texts[sample] ?? '', texts.slice(0, Math.max(0, sample)));
  return {
    separator,
    cut: (text, line) =>
      separator
        ? { cells: delimitedCells(text, separator, line, undecorated) }
        : alignedCells(text.replace(/[|│]/g, ' ')),
  };
}

/** Where tabs only align the columns, every row has as many cells that are filled. */
function withoutAlignment(rows: Row[]): Row[] {
  const filled = rows.map(({ cells }) => cells.filter((cell) => cell !== ''));
  const width = filled[filled.length - 1].length;
  if (rows[0].cells[0] === '' && filled[0].length < width) filled[0].unshift('');
  return filled.every(({ length }) => length === width)
    ? rows.map((row, index) => ({ ...row, cells: filled[index] }))
    : rows;
}

/** The rows that hold anything. `lines[sample]` is one of the table's body. */
export function rowsOf(lines: readonly Line[], sample: number): Row[] {
  const texts = lines.map(({ text }) => text);
  const { separator, cut } = cutterOf(texts, sample);
  const rows = lines.flatMap(({ text, line }, index) => {
    if (isRule(text) || /^sep=.$/.test(text.trim())) return [];
    const row = { line, afterBlank: texts[index - 1]?.trim() === '', ...cut(text, line) };
    return row.cells.some((cell) => cell !== '') ? row : [];
  });
  return separator === '\t' && rows.length > 0 ? withoutAlignment(rows) : rows;
}
