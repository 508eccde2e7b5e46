// Finds the header among the rows of a table, and the cell of each row under each symbol.
import { show } from '../../support/errors.js';
import { membersOf } from '../shared/typed/cells.js';
import { malformed } from '../shared/diagnostics.js';
import {
  headOf,
  isCorner,
  isNoArc,
  isNotesHeading,
  isRoleHeading,
  LEADING_MARKS,
} from '../shared/typed/marks.js';
import type { Row } from './cells.js';

export const spellingOf = ({ cells }: Row): string => headOf(cells[0]).spelling;

/** Puts the names first, where columns such as `Start` or `Meaning` stand before them. */
export function moveNamesFirst(rows: readonly Row[]): void {
  const [{ cells: headings, columns }] = rows;
  const column = headings.findIndex((cell) => !isRoleHeading(cell) && !isNotesHeading(cell));
  if (columns || column < 1 || headings[column] === '' || !isCorner(headings[column])) return;
  for (const { cells } of rows) cells.unshift(cells.splice(column, 1)[0] ?? '');
}

/** Joins columns that hold only marks, or nothing, to the column of names. */
export function joinMarkColumns(rows: readonly Row[], body: readonly Row[]): void {
  const width = body[0].cells.length;
  while (
    body.every(({ cells }) => cells.length > 1 && cells[0].replace(LEADING_MARKS, '') === '') &&
    !body[0].columns
  ) {
    for (const row of rows) {
      // A header whose corner is filled, and that has no cell for the marks, is right as it is.
      if (isCorner(row.cells[0]) && row.cells[0] !== '' && row.cells[1] && row.cells.length < width) continue;
      row.cells = [row.cells[0] + (row.cells[1] ?? ''), ...row.cells.slice(2)];
    }
  }
}

/** The index of the header: going up from `known`, a row of a state, the first row that is not one. */
export function findHeader(rows: readonly Row[], known: number): number {
  const everyName = new Set(rows.map(spellingOf));
  const [below, mentioned] = [new Set<string>(), new Set<string>()];
  const mentions = ({ cells }: Row): string[] =>
    cells
      .slice(1)
      .flatMap((cell) =>
        everyName.has(cell) ? cell : isNoArc(cell) ? [] : membersOf(cell.replace(/^\{(.*)\}$/s, '$1')),
      );
  const firstWide = rows.findIndex(
    ({ cells }) => cells.slice(1).some((cell) => cell !== '') || isCorner(cells[0]),
  );
  // A row that begins with a word for the corner, which no arc leads to, is the header whatever follows it.
  const isHeading = ({ cells: [first, second = ''] }: Row): boolean =>
    first !== '' &&
    (isCorner(first) || (/^q$/i.test(first) && /^\d$/.test(second))) &&
    !rows.some(({ cells }) => cells.includes(first, 1));
  const cornered = rows.slice(0, known).findLastIndex(isHeading);
  // Below a header that only says `Input` over all its columns, the next row has the symbols.
  if (cornered >= 0) {
    const spans = /^\s*(next|inputs?|symbols?|alphabet|transitions?)\b/i.test(
      rows[cornered].cells.slice(1).join(' '),
    );
    const { cells, columns } = rows[cornered + 1];
    const isUnder = columns
      ? columns[0] >= (rows[cornered].columns?.[0] ?? 0) + rows[cornered].cells[0].length && spans
      : cells[0] === '';
    return cornered + Number(isUnder && cornered + 1 < known);
  }
  const nameEnd = (rows[known].columns?.[0] ?? 0) + rows[known].cells[0].length;
  for (let index = rows.length - 1; index > 0; index--) {
    const row = rows[index];
    const name = spellingOf(row);
    const isMarked = name !== row.cells[0];
    const isPlaced =
      name !== '' &&
      !below.has(name) &&
      ((row.columns?.[0] ?? 0) < nameEnd || row.cells.length >= rows[known].cells.length);
    // Where states and symbols are both numbers, a header can pass for the row of an unreachable state.
    // But the header is not below a title of one cell, nor set off from the rows by the only blank line.
    const isBelowHeader = index > firstWide && !(row.afterBlank && !rows[index + 1]?.afterBlank);
    const fits =
      mentioned.has(name) ||
      (isBelowHeader && !isCorner(name) && mentions(row).every((target) => everyName.has(target)));
    if (index < known && !isMarked && !(isPlaced && fits)) return index;
    below.add(name);
    for (const target of mentions(row)) mentioned.add(target);
  }
  return 0;
}

/** The header's cells that are symbols, with their columns in aligned text. */
export function symbolCells(header: Row, body: readonly Row[]): Row {
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const nameEnd = body.reduce(
    (most, { cells, columns }) => Math.max(most, (columns?.[0] ?? 0) + cells[0].length),
    0,
  );
  const isIndented = (header.columns?.[0] ?? 0) >= nameEnd;
  const corner = isCorner(header.cells[0]) || (!isIndented && header.cells.length >= width) ? 1 : 0;
  const cells = header.cells.slice(corner);
  while (cells.at(-1) === '') cells.pop();
  return { ...header, cells, columns: header.columns?.slice(corner) };
}

/** A row's cells by symbol. In aligned text with blank cells, each goes to the nearest column of the header. */
export function cellsBySymbol({ cells, columns, line }: Row, header: Row): string[] {
  const targets = cells.slice(1);
  // In aligned text, notes in the last column have spaces.
  if (columns && isNotesHeading(header.cells.at(-1) ?? '') && targets.length > header.cells.length)
    targets.push(targets.splice(header.cells.length - 1).join(' '));
  if (targets.slice(header.cells.length).some((cell) => cell !== '')) {
    throw malformed(
      `this row has ${targets.length} cells after its state, but the header on line ${header.line} has ${header.cells.length} symbols`,
      line,
    );
  }
  if (columns === undefined || targets.length === header.cells.length) return targets;
  const placed = header.cells.map(() => '');
  const starts = header.columns ?? [];
  let symbol = 0;
  targets.forEach((cell, i) => {
    const [first, past] = [columns[i + 1], columns[i + 1] + cell.length];
    while (symbol < starts.length && starts[symbol] + header.cells[symbol].length <= first) symbol++;
    if (!(starts[symbol] < past) || starts[symbol + 1] < past || placed[symbol] !== '') {
      throw malformed(
        `this row has blank cells, and ${show(cell)} stands under no one symbol; write - where there is no arc`,
        line,
      );
    }
    placed[symbol] = cell;
  });
  return placed;
}
