// Tells a list of arcs from a transition table, and finds the columns of one that has no header.
import { malformed } from '../shared/diagnostics.js';
import { inside, isRule, membersOf, withoutBold } from '../shared/typed/cells.js';
import { arcColumnsOf, headOf, isCorner, isNoArc, SOURCE, SYMBOL, TARGET } from '../shared/typed/marks.js';
import { namesIn, statementsIn } from '../shared/typed/statements.js';
import { cellsOf, type Columns, formulaIn, separatorOf } from './notation.js';

/** The orders in which lists without a header are written, the most usual first. */
const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
];
const MOST_SAMPLED = 2000;
/** How many lines may stand above a header. */
const MOST_TITLES = 19;

export const isRemark = (text: string): boolean => /^\s*((#+|\/\/|%)( |$)|```|sep=.$)/.test(text);

const sampleOf = (head: string, isWhole: boolean): string[] =>
  head
    .split('\n')
    .slice(0, isWhole ? MOST_SAMPLED : -1)
    .slice(0, MOST_SAMPLED)
    .map(withoutBold)
    .filter((text) => /[^\s,;]/.test(text) && !isRule(text) && !isRemark(text) && !/\p{L}:\s*$/u.test(text));

const statesIn = (cell: string): string[] =>
  isNoArc(cell) ? [] : [headOf(cell).spelling, ...membersOf(inside(cell))];

/** Lines of three cells each, the first of which is no header by its words. */
interface Triples {
  readonly separator: string;
  readonly rows: readonly (readonly string[])[];
  /** The names in the statements beside them. */
  readonly stated: readonly string[];
}

function triplesIn(lines: readonly string[]): Triples | null {
  const body = lines.filter((text) => statementsIn(text) === null);
  const separator = separatorOf(body[0] ?? '');
  const rows = body.map((text) => cellsOf(text, separator, 0));
  if (rows.length === 0 || rows.some(({ length }) => length !== 3) || isCorner(rows[0][0])) return null;
  const statements = lines
    .flatMap((text) => statementsIn(text) ?? [])
    .filter(({ role }) => role !== 'alphabet');
  return { separator, rows, stated: statements.flatMap(({ list }) => namesIn(list, () => false, 0)) };
}

/** The order in which one column shares no name with the other two, while those share some. */
function inferredColumns({ separator, rows, stated }: Triples): Columns | null {
  const order = ORDERS.find(([source, symbol, target]) => {
    const sources = rows.map((cells) => headOf(cells[source]).spelling);
    const states = new Set([...sources, ...rows.flatMap((cells) => statesIn(cells[target]))]);
    const isLinked = rows
      .slice(1)
      .some((cells) =>
        [cells[source], cells[target]].some((cell) =>
          statesIn(cell).some((name) => name === sources[0] || statesIn(rows[0][target]).includes(name)),
        ),
      );
    const isOneArc = rows.length === 1 && stated.length > 0;
    return (isLinked || isOneArc) && rows.every((cells) => !states.has(cells[symbol]));
  });
  return order ? { separator, order, width: 3 } : null;
}

export function columnsWithoutHeader(head: string, isWhole: boolean): Columns | null {
  const triples = triplesIn(sampleOf(head, isWhole));
  return triples && inferredColumns(triples);
}

/** Whether the first row can be a header: it has two symbols, and below it each state has one row. */
function fitsTable({ rows: [header, ...body] }: Triples, isWhole: boolean): boolean {
  const names = new Set(body.map(([cell]) => headOf(cell).spelling));
  const hasRow = (cell: string): boolean => isNoArc(cell) || statesIn(cell).some((name) => names.has(name));
  const isClosed = body.every((cells) => cells.slice(1).every(hasRow));
  return header[1] !== header[2] && body.length > 0 && names.size === body.length && (isClosed || !isWhole);
}

/** Whether the first row can be an arc: each of its ends is marked, or is a state of another line too. */
function fitsArcs({ rows: [first, ...rest], stated }: Triples): boolean {
  const states = new Set([
    ...stated,
    ...rest.flatMap(([source, , target]) => [source, target].flatMap(statesIn)),
  ]);
  return [first[SOURCE], first[TARGET]].every((cell) => states.has(cell) || headOf(cell).spelling !== cell);
}

/** Three columns are arcs where only that fits. */
function areArcs(triples: Triples, isWhole: boolean): boolean {
  const hasOrder = inferredColumns(triples) !== null;
  if (!fitsTable(triples, isWhole) || (hasOrder && !isWhole)) return hasOrder || fitsArcs(triples);
  if (!fitsArcs(triples)) return false;
  throw malformed(
    'these three columns could be arcs or a table; for arcs add the header from,symbol,to, and for a table begin its header with state',
  );
}

export const hasHeader = (head: string): boolean =>
  sampleOf(head, true)
    .slice(0, MOST_TITLES + 1)
    .some(columnsOfHeader);

export function columnsOfHeader(text: string): Columns | null {
  const separator = separatorOf(text);
  const cells = cellsOf(text, separator, 0);
  const order = arcColumnsOf(cells);
  return order && { separator, order, width: cells.length };
}

/** nerode may have written a table whose symbols are, say, `input` and `next`. It has a row for each of its targets. */
function isOwnTable(lines: readonly string[], { separator, order }: Columns, isWhole: boolean): boolean {
  const [header, ...rows] = lines.map((text) => cellsOf(text, separator, 0));
  const names = new Set(rows.map(([cell]) => headOf(cell).spelling));
  if (header[0] !== 'state' || order[SOURCE] !== 0 || names.size < rows.length) return false;
  const hasRow = (cell = ''): boolean => isNoArc(cell) || statesIn(cell).some((name) => names.has(name));
  if (!isWhole) return rows.some((cells) => hasRow(cells[order[SYMBOL]]));
  return (
    rows.some(([cell]) => cell.startsWith('→')) &&
    rows.every((cells) => hasRow(cells[order[SYMBOL]]) && hasRow(cells[order[TARGET]]))
  );
}

/** `isWhole` says that `head` is all of the text. */
export function isArcList(head: string, isWhole: boolean): boolean {
  const lines = sampleOf(head, isWhole);
  const isAll = isWhole && lines.length < MOST_SAMPLED / 2;
  // Below the header of a table, `from,input,to` is a row.
  const hasTableHeader = /^(\| )?state(,|\t| {2}| +\|)/.test(lines[0] ?? '');
  const at = lines.slice(0, hasTableHeader ? 1 : MOST_TITLES + 1).findIndex(columnsOfHeader);
  const columns = at < 0 ? null : columnsOfHeader(lines[at]);
  if (columns !== null) return !isOwnTable(lines.slice(at), columns, isAll);
  if (hasTableHeader && lines.some((text) => /^(\| |")?→/.test(text))) return false;
  const body = lines.filter((text) => statementsIn(text) === null);
  if (2 * body.filter(formulaIn).length > body.length) return true;
  const triples = triplesIn(lines);
  return triples !== null && areArcs(triples, isAll);
}
