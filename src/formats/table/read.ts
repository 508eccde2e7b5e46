// The transition table of the textbooks: a header of symbols, and a row for each state.
import type { AlphabetSymbol } from '../../alphabet/alphabet.js';
import type { Automaton } from '../../automata/automaton.js';
import { show } from '../../support/errors.js';
import { checkHeap } from '../../support/heap.js';
import type { Chunks, ParseOptions } from '../options.js';
import { isEpsilon, LabelReader, readClass } from '../shared/arc-labels.js';
import { AutomatonBuilder } from '../shared/builder.js';
import { malformed, warn } from '../shared/diagnostics.js';
import { countMatches, wholeText } from '../shared/lines.js';
import { hasStartMark, LEADING_MARKS, membersOf, nameOf, type Row, rowsOf } from './cells.js';

const LARGEST_MIB = 64;
/** About what reading takes of the heap. */
const [BYTES_PER_LINE, BYTES_PER_CELL] = [400, 130];

/** What people put in the corner of a table. */
export const isCorner = (cell: string): boolean =>
  /^(states?|delta|[δΔ]|(q|states?) ?[\\/] ?(Σ|inputs?|symbols?))?$/i.test(cell);
const isNoArc = (cell: string): boolean => /^([-–—∅Øϕφ]|\{\s*\})?$/.test(cell);

/** A row's name as it is written, without its marks. */
function spellingOf({ cells }: Row): string {
  const name = cells[0].replace(LEADING_MARKS, '');
  return name.endsWith('*') ? name.slice(0, -1).trimEnd() : name;
}

function headOf(row: Row): { name: string; starts: boolean; accepts: boolean } {
  const marks = row.cells[0].replace(spellingOf(row), '');
  return {
    name: nameOf(spellingOf(row), row.line),
    starts: /[^*∗\s]/.test(marks),
    accepts: /[*∗]/.test(marks),
  };
}

/** The names in a cell. A state may itself be named like a set, as merged states are. */
function targetsOf(cell: string, line: number, isState: (name: string) => boolean): string[] {
  if (isState(cell)) return [nameOf(cell, line)];
  if (isNoArc(cell)) return [];
  return membersOf(/^\{.*\}$/s.test(cell) ? cell.slice(1, -1) : cell).map((member) => nameOf(member, line));
}

/** Joins columns that hold only marks, or nothing, to the column of names. */
function joinMarkColumns(rows: readonly Row[], body: readonly Row[]): void {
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
function findHeader(rows: readonly Row[], known: number): number {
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
  if (cornered >= 0) return cornered;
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
function symbolCells(header: Row, body: readonly Row[]): Row {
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
function cellsBySymbol({ cells, columns, line }: Row, header: Row): string[] {
  const targets = cells.slice(1);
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

function readHeader({ cells, line }: Row, options: ParseOptions): AlphabetSymbol[][] {
  const labels = new LabelReader(options);
  const seen = new Set<string>();
  return cells.map((cell, index) => {
    if (cell === '') throw malformed(`column ${index + 2} of the header has no symbol`, line);
    if (seen.size === seen.add(cell).size)
      throw malformed(`the header has the symbol ${show(cell)} twice`, line);
    if (cell.startsWith('"')) return [nameOf(cell, line)];
    return labels
      .items(cell, line, 'one symbol')
      .map((item) =>
        isEpsilon(item) ? '' : (readClass(item) ?? labels.asClass(item, line, 'one symbol') ?? item),
      );
  });
}

export function readTable(chunks: Chunks, options: ParseOptions): Automaton {
  const text = wholeText(chunks, LARGEST_MIB);
  checkHeap(
    BYTES_PER_LINE * countMatches(text, /\n/g) + BYTES_PER_CELL * countMatches(text, /[,;|\t]|(?<! ) /g),
    'the table',
  );
  const lines = text.split('\n');
  const marked = lines.findIndex(hasStartMark);
  const sample = marked >= 0 ? marked : lines.findLastIndex((text) => /[\p{L}\d]/u.test(text));
  const rows = rowsOf(lines, sample);
  const known = rows.findIndex(({ line }) => line === sample + 1);
  if (known < 1)
    throw malformed(
      'a table needs a header of symbols, and below it a row for each state',
      sample + 1 || undefined,
    );
  if (marked >= 0) joinMarkColumns(rows, rows.slice(known));
  const headerIndex = findHeader(rows, known);
  const body = rows.slice(headerIndex + 1);
  const header = symbolCells(rows[headerIndex], body);
  for (const { cells, line } of rows.slice(0, headerIndex)) {
    const filled = cells.filter((cell) => cell !== '');
    if (filled.length > 1)
      warn(
        options,
        `${show(filled.join(' '))} is taken for a title, and line ${header.line} for the header`,
        line,
      );
  }

  const builder = new AutomatonBuilder();
  const symbols = readHeader(header, options);
  for (const symbol of symbols.flat()) builder.guard(symbol);
  for (const row of body) {
    const { name, starts, accepts } = headOf(row);
    if (name === '' || builder.find(name) >= 0) {
      throw malformed(
        name === '' ? 'this row names no state' : `state ${show(name)} has a second row`,
        row.line,
      );
    }
    const state = builder.state(name);
    if (starts) builder.starts.push(state);
    if (accepts) builder.labels[state] = 1;
  }
  const spellings = new Set(body.map(spellingOf));
  body.forEach((row, state) => {
    cellsBySymbol(row, header).forEach((cell, column) => {
      for (const name of targetsOf(cell, row.line, (text) => spellings.has(text))) {
        const target = builder.find(name);
        if (target < 0) throw malformed(`the target ${show(name)} has no row of its own`, row.line);
        for (const symbol of symbols[column]) builder.addArc(state, symbol, target);
      }
    });
  });
  const [first] = body;
  const isUnused =
    spellingOf(first) === first.cells[0] &&
    !body.some(({ cells }) => cells.slice(1).some((cell) => cell.includes(first.cells[0])));
  if (
    isUnused &&
    first.cells.length > 2 &&
    first.cells.slice(1).every((cell) => /^\d+$/.test(cell)) &&
    !isCorner(rows[headerIndex].cells[0]) &&
    !header.cells.every((cell) => cell.length === 1)
  ) {
    warn(
      options,
      `this is read as the row of a state; if it is the header, remove the title on line ${header.line}`,
      first.line,
    );
  }
  builder.checkStart(options, 'put -> before its name', body[0].line);
  if (!builder.labels.includes(1))
    warn(options, 'no state is marked with *, so no word is accepted', body[0].line);
  return builder.finish(options, builder.symbolGuards(true));
}
