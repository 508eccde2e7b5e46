// Finds the table in a text that may also hold prose, code fences and other tables.
import type { ParseOptions } from '../options.js';
import { inside, isQuoted, isRule, membersOf } from '../shared/typed/cells.js';
import { hasStartMark, headOf, isCorner, isNoArc } from '../shared/typed/marks.js';
import { Sections } from '../shared/reading/sections.js';
import { namesIn, type PlacedStatement, statementsIn, warnIfTelling } from '../shared/typed/statements.js';
import { cutterOf, type Line } from './cells.js';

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

/**
 * Tells whether a line that looks like a statement, as `Q=1,p,q` does, is a row. It must be as wide as the table, and all
 * its targets must have rows. Its first cell must also name a state, which it does if it is quoted, or is a target, or is
 * no statement by itself in a table that has a start arrow.
 */
function rowTestOf(lines: readonly Line[]): (index: number) => boolean {
  const texts = lines.map(({ text }) => text);
  const marked = texts.findIndex((text, index) => index > 0 && hasStartMark(text));
  const sample =
    marked >= 0 ? marked : texts.findLastIndex((text) => text.trim() !== '' && !statementsIn(text));
  const { cut } = cutterOf(texts, sample);
  const grid = texts.map((text) => cut(text, 0).cells);
  const names = new Set(grid.map(([cell = '']) => headOf(cell).spelling));
  const targetsIn = (cell: string): string[] =>
    isNoArc(cell) ? [] : names.has(cell) ? [cell] : membersOf(inside(cell));
  const targets = new Set(grid.flatMap((cells) => cells.slice(1).flatMap(targetsIn)));
  return (index) => {
    const [first = '', ...others] = grid[index];
    const namesState =
      isQuoted(headOf(first).spelling) ||
      targets.has(first) ||
      (marked >= 0 && (index === marked || !statementsIn(first)));
    return (
      namesState &&
      grid[index].length === grid[sample]?.length &&
      others.flatMap(targetsIn).every((name) => names.has(name))
    );
  };
}

/** Takes out the statements. `final: p q r` is a row unless p has one, and `start,p` is unless it lies outside the rest. */
function withoutStatements(lines: readonly Line[], options: ParseOptions): [Line[], PlacedStatement[]] {
  const seeming = lines.map(({ text }) => statementsIn(text));
  if (seeming.every((one) => one === null)) return [[...lines], []];
  const isSurelyRow = rowTestOf(lines);
  const found = seeming.map((one, index) => (one !== null && isSurelyRow(index) ? null : one));
  const rest = lines.filter((line, index) => found[index] === null && cellsOf(line).length > 0);
  const rowNames = new Set(
    rest.map(({ text }) => headOf(/^[\s|│,;"]*((?:\W+ )?[^\s|│,;"]*)/.exec(text)?.[1] ?? '').spelling),
  );
  const targets = new Set(
    found.some((one) => one?.[0].isBare) ? rest.flatMap((line) => cellsOf(line).slice(1)) : [],
  );
  const isUnmarked = options.start === undefined && !rest.some(({ text }) => hasStartMark(text));
  const statements: PlacedStatement[] = [];
  const kept = lines.map((own, index) => {
    const { text, line } = own;
    const [first] = found[index] ?? [];
    if (first === undefined) return own;
    const names = namesIn(first.list, () => false, line);
    const namesRow = names.length === 0 || rowNames.has(names[0]);
    const isInside = line > rest[0]?.line && line < rest[rest.length - 1].line;
    const isRow = first.isBare
      ? !namesRow || !isUnmarked || isInside || targets.has(cellsOf(own)[0])
      : !namesRow &&
        line > rest[0]?.line &&
        headOf(text.trim()).spelling !== text.trim() &&
        /^\W*\w+: ?[^\s{,]+[\s,;|]/.test(text);
    if (isRow) return own;
    statements.push(...(found[index] ?? []).map((statement) => ({ ...statement, line })));
    return { text: '', line };
  });
  return [kept, statements];
}

/** The lines of the wanted table, and the statements beside it. Where some table marks a start, only such tables count. */
export function wantedLines(all: readonly Line[], options: ParseOptions): [Line[], PlacedStatement[]] {
  const [lines, statements] = withoutStatements(all, options);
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
  lines.some(({ text, line }) => !inTables.has(line) && warnIfTelling(text, line, options));
  // Among several tables, a statement is about the nearest.
  const distance = (run: readonly Line[], line: number): number =>
    Math.max(run[0].line - line, line - (run.findLast((own) => !isBlank(own))?.line ?? 0));
  const rivals = marked.length > 0 ? marked : candidates;
  return [
    wanted,
    statements.filter(({ line }) => rivals.every((run) => distance(run, line) >= distance(wanted, line))),
  ];
}
