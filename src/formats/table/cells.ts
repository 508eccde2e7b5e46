// Cuts the lines of a transition table into cells, whether it is CSV, TSV, Markdown or aligned text.
import { malformed } from '../shared/diagnostics.js';

export interface Row {
  readonly line: number;
  readonly afterBlank: boolean;
  cells: string[];
  /** In aligned text, the column at which each cell begins. */
  columns?: number[] | undefined;
}

const ARROW = '-+>|=>|[→⟶➔➜⇒>]';
const MARKS = String.raw`(?:(?:${ARROW}|[*∗])\s*)`;
/** A quoted name, or a set, which may hold quoted names and merged states. */
const ENCLOSED = String.raw`"[^"]*"|\{(?:"[^"]*"|\{[^{}"]*\}|[^{}"])*\}`;
export const LEADING_MARKS = new RegExp(`^${MARKS}+`);
const START_MARK = new RegExp(String.raw`^[\s|,;"'\\*∗]*(?:${ARROW})[\s|,;*∗]*[^\s|,;<=>*]`);
export const hasStartMark = (text: string): boolean => START_MARK.test(text);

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

/** Only the first cell of a line may have spaces after its marks. */
const ALIGNED_CELL = new RegExp(
  String.raw`(?:(?<=^\s{0,200})${MARKS}+)?(?:${ENCLOSED}|\[[^[\]\s]*\]|,\s+|\S)+`,
  'g',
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

function delimitedCells(text: string, separator: string, line: number): string[] {
  if (separator === '|' || separator === '│') {
    const inner = text.trim().replace(/^[|│]|[|│]$/g, '');
    return splitOutside(inner, separator, 0).map((cell) =>
      cell
        .replace(/^(`|\*\*)(.+)\1$/, '$2')
        .replace(/^([^"*]*)\*([^*]+)\*$/, '$1$2')
        .replace(/^([^"]*)\\\*/, '$1*'),
    );
  }
  const unquoted = (cell: string): string =>
    /^".*"$/s.test(cell) ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
  // A spreadsheet keeps a cell that begins with a minus from being a formula by an apostrophe.
  return splitOutside(text, separator, line).map((cell) => unquoted(cell).replace(/^'(?=[-=])/, ''));
}

/** The rows that hold anything. Line `sample`, counted from 0, is one of the table's body. */
export function rowsOf(lines: readonly string[], sample: number): Row[] {
  const separator = separatorOf(lines[sample] ?? '', lines.slice(0, Math.max(0, sample)));
  return lines.flatMap((text, index) => {
    if (isRule(text) || /^sep=.$/.test(text.trim())) return [];
    const line = index + 1;
    const cells = separator
      ? { cells: delimitedCells(text, separator, line) }
      : alignedCells(text.replace(/[|│]/g, ' '));
    const row = { line, afterBlank: lines[index - 1]?.trim() === '', ...cells };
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
