// Finds the table in a text that may also hold prose, code fences and other tables.
import type { ParseOptions } from '../options.js';
import { warn } from '../shared/diagnostics.js';
import { Sections } from '../shared/sections.js';
import { hasStartMark, isCorner, SAYS_FINAL, SAYS_START } from './marks.js';

export interface Line {
  readonly text: string;
  readonly line: number;
}

/** A line that only rules off other lines. */
export const isRule = (text: string): boolean =>
  /^[\s|+:=_─━═┼╪┬┴├┤┌┐└┘-]*$/.test(text) &&
  /[-=_─━═]{2}|:-|-:|^\s*\|(-\|)+\s*$/.test(text) &&
  !/\d/.test(text);

const isBlank = ({ text }: Line): boolean => text.trim() === '';
const unquoted = (text: string): string => text.replace(/"[^"]*"|\[[^\]\s]{0,200}\]/g, '_');

/** A heading, a comment or a sentence. Above the rows, bare words are kept, for they may be the header. */
function isProse(given: string, isAbove: boolean): boolean {
  const text = unquoted(given).trim();
  if (/^(#+|\/\/|%) \p{L}/u.test(text) || /\p{L}{2}:$/u.test(text)) return true;
  if (/[,;]\S|[|│\t]|\S {2}/.test(text)) return false;
  return (
    /\p{L}{2} \S+\.$|\p{L}{2}: /u.test(text) ||
    (!isAbove && /\p{L}{2} \p{L}{2,} \p{L}{3}|\p{L}{3} \p{L}{2,} \p{L}{2}/u.test(text))
  );
}

/** The runs of lines that pass `belongs`. A blank line ends none, but a line that `begins` one does. */
function runsOf(
  lines: readonly Line[],
  belongs: (line: Line) => boolean,
  begins: (index: number, run: readonly Line[]) => boolean,
): Line[][] {
  const runs: Line[][] = [[]];
  lines.forEach((line, index) => {
    const isInside = belongs(line);
    if (isInside ? begins(index, runs[runs.length - 1]) : !isBlank(line)) runs.push([]);
    if (isInside || (isBlank(line) && runs[runs.length - 1].length > 0)) runs[runs.length - 1].push(line);
  });
  return runs.filter((run) => run.filter((line) => !isBlank(line)).length > 1);
}

const cellsOf = ({ text }: Line): string[] => text.split(/[\s,;|│]+/).filter((cell) => cell !== '');

/** Markdown's tables; or else what the fences hold; or else all but the prose. A table also ends where its header comes again. */
function candidatesOf(lines: readonly Line[]): Line[][] {
  const repeatsHeader = (index: number, [header]: readonly Line[]): boolean =>
    header !== undefined &&
    (header.text === lines[index].text ||
      (isCorner(cellsOf(header)[0] ?? '-') && cellsOf(header)[0] === cellsOf(lines[index])[0]));
  const isBarred = ({ text }: Line): boolean =>
    /^\s*[|│+├┌└]/.test(text) && (/[|│].*[|│]/.test(text) || isRule(text));
  const isNewTable = (index: number, run: readonly Line[]): boolean =>
    !isRule(lines[index].text) &&
    (repeatsHeader(index, run) ||
      (index > 0 &&
        isBlank(lines[index - 1]) &&
        /^\s*\|/.test(lines[index + 1]?.text ?? '') &&
        isRule(lines[index + 1].text)));
  const barred = runsOf(lines, isBarred, isNewTable);
  if (barred.length > 0) return barred;
  let isInFence = false;
  const fenced = runsOf(
    lines,
    ({ text }) => (/^\s*(```|~~~)/.test(text) ? ((isInFence = !isInFence), false) : isInFence),
    () => false,
  );
  if (fenced.length > 0) return fenced;
  const firstRow = lines.findIndex(({ text }) => hasStartMark(text) && !isProse(text, false));
  const kept = lines.map((line, index) =>
    isProse(line.text, firstRow < 0 || (index < firstRow && !hasStartMark(line.text)))
      ? { ...line, text: '' }
      : line,
  );
  return runsOf(
    kept,
    (line) => !isBlank(line),
    (index, run) => !isRule(kept[index].text) && repeatsHeader(index, run),
  );
}

/** The lines of the wanted table. Where some table marks a start, only such tables count. */
export function wantedLines(lines: readonly Line[], options: ParseOptions): Line[] {
  const candidates = candidatesOf(lines);
  const marked = candidates.filter((run) => run.some(({ text }) => hasStartMark(text)));
  const sections = new Sections(options);
  const [wanted = []] = (marked.length > 0 ? marked : candidates).filter(
    (run) => (sections.begin(run[0].line), sections.isWanted),
  );
  if (candidates.length > 0) sections.end();
  const inTables = new Set(
    candidates.flatMap((run) => run.filter((line) => !isBlank(line)).map(({ line }) => line)),
  );
  const note = lines.find(
    ({ text, line }) =>
      !inTables.has(line) && (SAYS_START.test(text) || SAYS_FINAL.test(text)) && /[:=]\s*\S/.test(text),
  );
  if (note !== undefined)
    warn(
      options,
      'this line is outside the table, and is not read; mark a start with -> and an accepting state with *',
      note.line,
    );
  return wanted;
}
