// Cuts the lines of a transition table into cells, whether it is CSV, TSV, Markdown or aligned text.
import { malformed } from '../problems.js';

export interface Row {
  readonly line: number;
  readonly afterBlank: boolean;
  cells: string[];
  /** In aligned text, the column at which each cell begins. */
  columns?: number[];
}

const MARKS = String.raw`(?:(?:-+>|=>|[→⟶➔➜⇒>*∗])\s*)`;
/** A quoted name, or a set, which may hold quoted names and merged states. */
const ENCLOSED = String.raw`"[^"]*"|\{(?:"[^"]*"|\{[^{}"]*\}|[^{}"])*\}`;
export const LEADING_MARKS = new RegExp(`^${MARKS}+`);
export const hasStartMark = (text: string): boolean =>
  new RegExp(String.raw`^[\s|,;"'\\*∗]*(-+>|=>|[→⟶➔➜⇒>])`).test(text);

/** A line that only rules off other lines. */
const isRule = (text: string): boolean =>
  /^[\s|+:=_─━═┼╪┬┴├┤┌┐└┘-]*$/.test(text) && /[-=_─━═]{2}|:-|-:/.test(text) && !/\d/.test(text);

/** Splits at `separator`, except within quotes and braces. */
function splitOutside(text: string, separator: string, line: number): string[] {
  const cells = [''];
  let [depth, quoted] = [0, false];
  for (const character of text) {
    if (character === '"') quoted = !quoted;
    else if (!quoted && character === '{') depth++;
    else if (!quoted && character === '}') depth = Math.max(0, depth - 1);
    if (character === separator && !quoted && depth === 0) cells.push('');
    else cells[cells.length - 1] += character;
  }
  if (quoted && line > 0) throw malformed('a quotation mark is not closed', line);
  return cells.map((cell) => cell.trim());
}

/** The members of a cell such as `p,q`. */
export const membersOf = (text: string): string[] => splitOutside(text, ',', 0);

function alignedCells(text: string): Pick<Row, 'cells' | 'columns'> {
  const matches = [...text.matchAll(new RegExp(String.raw`${MARKS}*(?:${ENCLOSED}|,\s+|\S)+`, 'g'))];
  return { cells: matches.map(([cell]) => cell), columns: matches.map(({ index }) => index) };
}

/** A comma after two spaced words is within a cell of aligned text, and so is a tab that only indents or trails. */
function separates(mark: string, bare: string): boolean {
  if (mark === ',') return bare.includes(mark) && !/^[^,]*\w\s+\w/.test(bare);
  return mark === '\t'
    ? /\S\t/.test(bare) && !/\w +[\w-]|[,;]/.test(bare.replace(/\t.*\S/s, ''))
    : bare.includes(mark);
}

/** The rows that hold anything. The separator is the one in `sample`, a line of the table's body. */
export function rowsOf(lines: readonly string[], sample: string): Row[] {
  const bare = sample.replace(new RegExp(ENCLOSED, 'g'), '_');
  const separator = ['|', '│', '\t', ';', ','].find((mark) => separates(mark, bare));
  const cellsOf = (text: string, line: number): Pick<Row, 'cells' | 'columns'> => {
    if (separator === undefined) return alignedCells(text);
    if (separator === '|' || separator === '│') {
      const inner = text.trim().replace(/^[|│]|[|│]$/g, '');
      return {
        cells: splitOutside(inner, separator, 0).map((cell) =>
          cell.replace(/^(`|\*\*)(.+)\1$/, '$2').replace(/^([^"]*)\\\*/, '$1*'),
        ),
      };
    }
    const unquoted = (cell: string): string =>
      /^".*"$/s.test(cell) ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
    // A spreadsheet keeps a cell that begins with a minus from being a formula by an apostrophe.
    return {
      cells: splitOutside(text, separator, line).map((cell) => unquoted(cell).replace(/^'(?=[-=])/, '')),
    };
  };
  return lines.flatMap((text, index) => {
    if (isRule(text) || /^sep=.$/.test(text.trim())) return [];
    const row = { line: index + 1, afterBlank: lines[index - 1]?.trim() === '', ...cellsOf(text, index + 1) };
    return row.cells.some((cell) => cell !== '') ? row : [];
  });
}

/** A name that would be taken for something else is written as a JSON string. */
export function nameOf(cell: string, line: number): string {
  if (!cell.startsWith('"')) return cell;
  try {
    return String(JSON.parse(cell));
  } catch {
    throw malformed(`${cell} begins with a quotation mark, but is not one quoted name`, line);
  }
}
