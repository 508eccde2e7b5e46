// The transition table of the textbooks: a header of symbols, and a row for each state.
import type { Automaton } from '../../automata/automaton.js';
import { show } from '../../support/errors.js';
import { checkHeap } from '../../support/heap.js';
import type { Chunks, ParseOptions } from '../options.js';
import { AutomatonBuilder } from '../shared/reading/builder.js';
import { malformed, warn } from '../shared/diagnostics.js';
import { countMatches, wholeText } from '../shared/lines.js';
import { nameOf } from '../shared/typed/cells.js';
import { noSuchState } from '../shared/reading/chosen-states.js';
import { namesIn, type PlacedStatement, statementsOf } from '../shared/typed/statements.js';
import { type Line, linesOf, type Row, rowsOf } from './cells.js';
import { undecorated, withBars } from '../shared/typed/decoration.js';
import { wantedLines } from './extent.js';
import { readHeader, roleOf } from './header.js';
import {
  cellsBySymbol,
  findHeader,
  joinMarkColumns,
  moveNamesFirst,
  spellingOf,
  symbolCells,
} from './layout.js';
import { hasStartMark, headOf, isCorner } from '../shared/typed/marks.js';
import { Targets } from './targets.js';
import { dropRowNumbers, respellMarks, untransposed } from './variants.js';

const LARGEST_MIB = 64;
/** About what reading takes of the heap. */
const [BYTES_PER_LINE, BYTES_PER_CELL] = [700, 150];

interface Table {
  /** The cells after the corner. */
  readonly header: Row;
  readonly body: readonly Row[];
  /** Whether nerode may have written it. */
  readonly isOwn: boolean;
}

function warnOfTitles(
  titles: readonly Row[],
  corner: string,
  { header, body }: Table,
  options: ParseOptions,
): void {
  for (const { cells, line } of titles) {
    const filled = cells.filter((cell) => cell !== '');
    if (filled.length > 1 && !isCorner(cells[0] || '-'))
      warn(
        options,
        `${show(filled.join(' '))} is taken for a title, and line ${header.line} for the header`,
        line,
      );
  }
  const [
    {
      cells: [name, ...targets],
      line,
    },
  ] = body;
  const isUnused =
    spellingOf(body[0]) === name &&
    !body.some(({ cells }) => cells.slice(1).some((cell) => cell.includes(name)));
  const isLikeHeader = isUnused && targets.length > 1 && targets.every((cell) => /^\d+$/.test(cell));
  if (isLikeHeader && !isCorner(corner) && !header.cells.every((cell) => cell.length === 1))
    warn(
      options,
      `this is read as the row of a state; if it is the header, remove the title on line ${header.line}`,
      line,
    );
}

function tableOf(lines: readonly Line[], options: ParseOptions): Table {
  const marked = lines.findIndex(({ text }, index) => index > 0 && hasStartMark(text));
  const sample = marked >= 0 ? marked : lines.findLastIndex(({ text }) => /[\p{L}\d]/u.test(text));
  const given = rowsOf(lines, sample);
  const rows = untransposed(given);
  const known = rows === given ? rows.findIndex(({ line }) => line === lines[sample]?.line) : 1;
  if (known < 1)
    throw malformed(
      'a table needs a header of symbols, and below it a row for each state',
      lines[sample]?.line,
    );
  dropRowNumbers(rows, options);
  moveNamesFirst(rows);
  if (marked >= 0) joinMarkColumns(rows, rows.slice(known));
  const headerIndex = findHeader(rows, known);
  const [corner, body] = [rows[headerIndex].cells[0], rows.slice(headerIndex + 1)];
  respellMarks(body, options);
  const isOwn = corner === 'state' && body.some(({ cells }) => cells[0].startsWith('→'));
  const table = { header: symbolCells(rows[headerIndex], body), body, isOwn };
  warnOfTitles(rows.slice(0, headerIndex), corner, table, options);
  return table;
}

/** What an error adds where the text may be no table at all. */
const arcsHint = (symbolCount: number): string =>
  symbolCount === 2 ? '. If each line is an arc, add the header from,symbol,to' : '';

function addStates(builder: AutomatonBuilder, body: readonly Row[]): void {
  for (const { cells, line } of body) {
    const { spelling, starts, accepts } = headOf(cells[0]);
    const name = nameOf(spelling, line);
    if (name === '') throw malformed('this row names no state', line);
    if (builder.find(name) >= 0)
      throw malformed(
        `state ${show(name)} has a second row; a table has one row for each state, and one column for each symbol${arcsHint(cells.length - 1)}`,
        line,
      );
    const state = builder.state(name);
    if (starts) builder.starts.push(state);
    if (accepts) builder.labels[state] = 1;
  }
}

function applyStatements(builder: AutomatonBuilder, statements: readonly PlacedStatement[]): void {
  for (const role of ['start', 'accepting'] as const) {
    for (const { list, line } of statementsOf(role, statements)) {
      for (const name of namesIn(list, (own) => builder.find(own) >= 0, line)) {
        const state = builder.find(name);
        if (state < 0) throw noSuchState(name, role, line);
        if (role === 'start') builder.starts.push(state);
        else builder.labels[state] = 1;
      }
    }
  }
}

export function readTable(chunks: Chunks, options: ParseOptions): Automaton {
  const text = wholeText(chunks, LARGEST_MIB);
  checkHeap(
    BYTES_PER_LINE * countMatches(text, /\n/g) + BYTES_PER_CELL * countMatches(text, /[,;|\t&<]|(?<! ) /g),
    'the table',
  );
  const lines = linesOf(withBars(text)).map(({ text: own, line }) => ({
    text: /^\s*```/.test(own) ? own : undecorated(own),
    line,
  }));
  const [wanted, statements] = wantedLines(lines, options);
  const { header, body, isOwn } = tableOf(wanted, options);
  const builder = new AutomatonBuilder();
  addStates(builder, body);
  const targets = new Targets(body.map(spellingOf), builder.names);
  const grid = body.map((row) => cellsBySymbol(row, header));
  const targetsIn = (column: number): (number | string)[] =>
    grid.flatMap((cells, state) => targets.of(cells[column] ?? '', body[state].line));
  const isState = (target: number | string): boolean => typeof target === 'number';
  const symbols = readHeader(header, (column) => targetsIn(column).map(isState), isOwn, options);
  for (const symbol of symbols.flatMap((own) => (typeof own === 'string' ? [] : own))) builder.guard(symbol);
  grid.forEach((cells, state) => {
    const { line } = body[state];
    cells.slice(0, symbols.length).forEach((cell, column) => {
      const [heading, own] = [header.cells[column], symbols[column]];
      if (own === 'notes') return;
      if (own === 'roles') {
        const { starts, accepts } = roleOf(heading, cell, line);
        if (starts) builder.starts.push(state);
        if (accepts) builder.labels[state] = 1;
        return;
      }
      for (const target of targets.of(cell, line)) {
        if (typeof target === 'string')
          throw malformed(
            `the target ${show(target)} has no row of its own; ${targets.likelyCause(target, heading, targetsIn(column).some(isState))}${isOwn ? '' : arcsHint(symbols.length)}`,
            line,
          );
        for (const symbol of own) builder.addArc(state, symbol, target);
      }
    });
  });
  applyStatements(builder, statements);
  builder.checkStart(options, 'put -> before its name', body[0].line);
  if (!builder.labels.includes(1) && options.accepting === undefined)
    warn(options, 'no state is marked with *, so no word is accepted', body[0].line);
  return builder.finish(options, builder.symbolGuards(true));
}
