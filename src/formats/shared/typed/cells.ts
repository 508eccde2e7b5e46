// Cuts a line of CSV, TSV or Markdown into cells, and quotes the names that would be taken for something else.
import { malformed } from '../diagnostics.js';

/** A line that only rules off other lines. */
export const isRule = (text: string): boolean =>
  /^[\s|+:=_─━═┼╪┬┴├┤┌┐└┘-]*$/.test(text) &&
  /[-=_─━═]{2}|:-|-:|^\s*\|(-\|)+\s*$/.test(text) &&
  !/\d/.test(text);

/** Splits at `separator`, except within quotes and sets. A brace with no member beside it is a symbol, and so is `\|`. */
function splitOutside(text: string, separator: string, line: number): string[] {
  const cells = [''];
  const lastBrace = text.lastIndexOf('}');
  let [depth, quoted] = [0, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') quoted = !quoted;
    else if (
      !quoted &&
      character === '{' &&
      at < lastBrace &&
      text.slice(at + 1, at + 200).trimStart()[0] !== separator
    )
      depth++;
    else if (!quoted && character === '}') depth = Math.max(0, depth - 1);
    if (character === '\\' && separator === '|' && text[at + 1] === '|')
      cells[cells.length - 1] += text[++at];
    else if (character === separator && !quoted && (depth === 0 || separator !== ',')) cells.push('');
    else cells[cells.length - 1] += character;
  }
  if (quoted && line > 0) throw malformed('a quotation mark is not closed', line);
  return cells.map((cell) => cell.trim());
}

/** The members of a cell such as `p,q`. */
export const membersOf = (text: string): string[] => splitOutside(text, ',', 0);

/** What the braces or brackets of a set hold. */
export const inside = (cell: string): string => cell.replace(/^\{(.*)\}$|^\[(.*)\]$/s, '$1$2');

/** With line 0, a quotation mark may stay open. `clean` gets what the quotes of CSV held. */
export function delimitedCells(
  text: string,
  separator: string,
  line: number,
  clean = (cell: string): string => cell,
): string[] {
  if (separator === '|' || separator === '│') {
    const inner = text.trim().replace(/^[|│]|(?<!\\)[|│]$/g, '');
    return splitOutside(inner, separator, 0).map((cell) => cell.replace(/^([^"*]*)\*([^*]+)\*$/, '$1$2'));
  }
  const unquoted = (cell: string): string =>
    /^".*"$/s.test(cell) ? clean(cell.slice(1, -1).replaceAll('""', '"').trim()) : cell;
  // A spreadsheet keeps a cell that begins with a minus from being a formula by an apostrophe.
  return splitOutside(text, separator, line).map((cell) => unquoted(cell).replace(/^'(?=[-=])/, ''));
}

const BOLD =
  /("[^"]*")|\*\*([^*|\s](?:[^*|]|\*(?!\*))*)\*\*|<(b|strong)>([^<]*)<\/\3>|\\(?:text|math)bf\{([^{}]*)\}/g;

/** Takes off the bold of Markdown, HTML and LaTeX, whose stars and brackets would pass for marks. Quoted names keep theirs. */
export const withoutBold = (text: string): string => text.replace(BOLD, '$1$2$4$5');

export const isQuoted = (cell: string): boolean => /^"[^"]*"$/.test(cell);

/** A name that would be taken for something else is written as a JSON string. */
export function nameOf(cell: string, line: number): string {
  if (!/^".*"$/s.test(cell)) return cell;
  try {
    return String(JSON.parse(cell));
  } catch {
    throw malformed(`${cell} begins with a quotation mark, but is not one quoted name`, line);
  }
}

/**
 * A JSON string without the marks that split cells, or that Markdown would obey. No spreadsheet runs it, not even one
 * that cuts the line at another separator than ours.
 */
export const quoted = (name: string): string =>
  `"${JSON.stringify(name)
    .slice(1, -1)
    .replace(/\\\\|\\"|[|│<`&[\u2028\u2029]|;(?!$)|,(?= *[-=+@])/g, (mark) =>
      mark === '\\\\'
        ? mark
        : `\\u${mark
            .charCodeAt(mark.length - 1)
            .toString(16)
            .padStart(4, '0')}`,
    )}"`;

export const isPlain = (name: string): boolean =>
  /^[\p{L}\p{N}][\p{L}\p{N}_'./+()]*$|^[.()!?#%:^~/∅]$/u.test(name) && !/^[Øϕφ]$/.test(name);

/** A class of characters, without the marks that split cells. */
export const classCell = (text: string): string =>
  text.replace(/\\u\{\w+\}|[ "|│,;{}<`]/g, (mark) =>
    mark.length > 1 ? mark : `\\u{${mark.charCodeAt(0).toString(16)}}`,
  );

export const csvField = (cell: string): string =>
  /[",;]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
