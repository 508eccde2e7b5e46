// Tells a list of arcs from a transition table, and finds the columns of one that has no header.
import { inside, isRule, membersOf } from '../shared/typed/cells.js';
import { arcColumnsOf, headOf, isCorner, isNoArc, SOURCE, SYMBOL, TARGET } from '../shared/typed/marks.js';
import { statementsIn } from '../shared/typed/statements.js';
import { cellsOf, type Columns, formulaIn, separatorOf } from './notation.js';

/** The orders in which lists without a header are written, the most usual first. */
const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
];
const MOST_SAMPLED = 2000;

export const isRemark = (text: string): boolean => /^\s*((#+|\/\/|%)( |$)|```|sep=.$)/.test(text);

const sampleOf = (head: string, isWhole: boolean): string[] =>
  head
    .split('\n')
    .slice(0, isWhole ? MOST_SAMPLED : -1)
    .slice(0, MOST_SAMPLED)
    .filter((text) => /[^\s,;]/.test(text) && !isRule(text) && !isRemark(text) && !/\p{L}:\s*$/u.test(text));

const statesIn = (cell: string): string[] =>
  isNoArc(cell) ? [] : [headOf(cell).spelling, ...membersOf(inside(cell))];

/** The order in which one column shares no name with the other two, while those share some. */
function inferredColumns(lines: readonly string[]): Columns | null {
  const body = lines.filter((text) => statementsIn(text) === null);
  const separator = separatorOf(body[0] ?? '');
  const rows = body.map((text) => cellsOf(text, separator, 0));
  if (rows.length === 0 || rows.some(({ length }) => length !== 3) || isCorner(rows[0][0])) return null;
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
    const isOneArc = rows.length === 1 && body.length < lines.length;
    return (isLinked || isOneArc) && rows.every((cells) => !states.has(cells[symbol]));
  });
  return order ? { separator, order, width: 3 } : null;
}

export const columnsWithoutHeader = (head: string, isWhole: boolean): Columns | null =>
  inferredColumns(sampleOf(head, isWhole));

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
  const at = lines.findIndex((text, index) => index < 20 && columnsOfHeader(text) !== null);
  const columns = at < 0 ? null : columnsOfHeader(lines[at]);
  if (columns !== null)
    return !isOwnTable(lines.slice(at), columns, isWhole && lines.length < MOST_SAMPLED / 2);
  const body = lines.filter((text) => statementsIn(text) === null);
  return 2 * body.filter(formulaIn).length > body.length || inferredColumns(lines) !== null;
}
