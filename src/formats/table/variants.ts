// Rewrites the rows of a table that is laid out or marked in a rarer way, so that they read like any other's.
import { show } from '../../support/errors.js';
import type { ParseOptions } from '../options.js';
import { malformed, warn } from '../shared/diagnostics.js';
import { headOf, isCorner } from '../shared/typed/marks.js';
import type { Row } from './cells.js';

const starts = (cell: string): boolean => headOf(cell).starts && headOf(cell).spelling !== '';

/** Where only the first row marks a start, the states are the columns. */
export function untransposed(rows: Row[]): Row[] {
  const [header, ...body] = rows;
  if (
    body.length === 0 ||
    !header.cells.some(starts) ||
    body.some(({ cells }) => cells.some((cell) => headOf(cell).starts))
  )
    return rows;
  const first = header.cells.length < body[0].cells.length ? ['', ...header.cells] : header.cells;
  if (header.columns && body.some(({ cells }) => cells.length !== first.length))
    throw malformed('the states are the columns here, so write - in each cell that has no arc', header.line);
  return first.map((name, column) => ({
    line: header.line,
    afterBlank: false,
    cells: [column === 0 ? '' : name, ...body.map(({ cells }) => cells[column] ?? '')],
  }));
}

/** Drops a first column that only counts the rows, as pandas and R write one. */
export function dropRowNumbers(rows: readonly Row[], options: ParseOptions): void {
  const [header, ...body] = rows;
  const first = Number(body[0]?.cells[0]);
  if (!(first <= 1) || !body.every(({ cells }, index) => cells[0] === String(first + index))) return;
  const isShort = header.cells.length < body[0].cells.length;
  const corner = header.cells[isShort ? 0 : 1] ?? '';
  if (!(corner !== '' && isCorner(corner)) && !body.some(({ cells }) => starts(cells[1] ?? ''))) return;
  warn(options, 'the first column only numbers the rows, so it is left out', header.line);
  for (const { cells, columns } of isShort ? body : rows) for (const list of [cells, columns]) list?.shift();
}

/** Reads `-p` as a start, and `+q` or `(q)` as accepting; unless a cell has that very name, or the usual marks are used. */
export function respellMarks(body: readonly Row[], options: ParseOptions): void {
  const heads = body.map(({ cells }) => headOf(cells[0]));
  if (heads.some(({ accepts }) => accepts)) return;
  const mentioned = new Set(
    body.flatMap(({ cells }) => cells.slice(1).flatMap((cell) => cell.split(/[{},\s]+/))),
  );
  const takesSigns = options.start === undefined && !heads.some((head) => head.starts);
  const pattern = takesSigns ? /^([-−+±(]*)\s*(.+?)(?<!\s)\s*([-−+±]*|(?<=^\(.*)\))$/s : /^(\()(.+)(\))$/;
  const matches = heads
    .map(({ spelling }) => pattern.exec(spelling))
    .map((match) => (match && match[2] !== match[0] ? match : null));
  if (matches.some((match) => match !== null && mentioned.has(match[0]))) return;
  matches.forEach((match, row) => {
    if (match === null) return;
    const [whole, before, name, after] = match;
    if (before.includes('('))
      warn(
        options,
        `the parentheses of ${show(whole)} are read as marking an accepting state`,
        body[row].line,
      );
    const marks = [
      heads[row].starts || /[-−±]/.test(before + after) ? '->' : '',
      /[+±(]/.test(before + after) ? '*' : '',
    ];
    body[row].cells[0] = marks.join('') + name;
  });
}
