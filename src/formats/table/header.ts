// What the columns of a table stand for: symbols, or the roles of states.
import type { AlphabetSymbol } from '../../alphabet/alphabet.js';
import { show } from '../../support/errors.js';
import type { ParseOptions } from '../options.js';
import { isEpsilon, isLooseEpsilon, LabelReader, readClass } from '../shared/arc-labels.js';
import { malformed, warn } from '../shared/diagnostics.js';
import { nameOf, type Row } from './cells.js';
import { headOf, isDoubtfulSymbol, isNoArc, isRoleHeading, SAYS_FINAL, SAYS_START } from './marks.js';

/** The ways to say in words which symbol a column is for: `Input 0`, `next state (on a)`, `δ(q, a)`, `x = 0` and `'a'`. */
const WORDED = [
  /^(?:next(?: states?)?\s*)?\(?(?:(?:on|for|with|if|when|input|symbol|reads?)[\s:=]+)+(?:\w\s*=\s*)?(\S+?)\)?$/i,
  /^(?:δ|d|delta)\(\s*\S*?\s*,\s*(\S+?)\s*\)$/i,
  /^next(?: states?\s*| )\((?:\w\s*=\s*)?(\S+)\)$/i,
  /^[a-z]\s*=\s*(\S+)$/i,
  /^['‘“](.+)['’”]$/,
];

function unworded(cells: readonly string[]): readonly string[] {
  const pattern = WORDED.find(
    (one) =>
      cells.some((cell) => one.test(cell)) && cells.every((cell) => one.test(cell) || isLooseEpsilon(cell)),
  );
  return pattern === undefined ? cells : unworded(cells.map((cell) => cell.replace(pattern, '$1')));
}

/** What a cell under a heading such as `Final` says of its state. */
export function roleOf(heading: string, cell: string, line: number): { starts: boolean; accepts: boolean } {
  const isStart = SAYS_START.test(heading);
  if (isNoArc(cell) || /^(no?|false|0|✗|✘|❌|reject(ing)?|non-?\w+|normal)$/i.test(cell))
    return { starts: false, accepts: false };
  if (
    /^(y(es)?|true|1|x|[✓✔✅])$/i.test(cell) &&
    (isStart || SAYS_FINAL.test(heading) || /^f/i.test(heading))
  )
    return { starts: isStart, accepts: !isStart };
  const marked = headOf(`${cell}q`);
  const [starts, accepts] = [marked.starts || SAYS_START.test(cell), marked.accepts || SAYS_FINAL.test(cell)];
  if (starts || accepts) return { starts, accepts };
  throw malformed(
    `${show(cell)} stands in the column ${show(heading)}, but is neither yes, no nor a state`,
    line,
  );
}

/** By column, its symbols; or null if it holds roles. `holdsStates` says whether all the cells of a column could be targets. */
export function readHeader(
  { cells, line }: Row,
  holdsStates: (column: number) => boolean,
  isOwn: boolean,
  options: ParseOptions,
): (AlphabetSymbol[] | null)[] {
  const labels = new LabelReader(options);
  const isRole = cells.map((cell, column) => isRoleHeading(cell) && !holdsStates(column));
  const names = [...unworded(cells.filter((_, column) => !isRole[column]))].reverse();
  const seen = new Set<string>();
  return cells.map((_, column) => {
    if (isRole[column]) return null;
    const cell = names.pop() ?? '';
    if (cell === '') throw malformed(`column ${column + 2} of the header has no symbol`, line);
    if (seen.size === seen.add(cell).size)
      throw malformed(`the header has the symbol ${show(cell)} twice`, line);
    if (cell.startsWith('"')) return [nameOf(cell, line)];
    if (isDoubtfulSymbol(cell))
      warn(
        options,
        `the column ${show(cell)} is read as a symbol, since its cells are states; if it is none, remove it, or write yes and no in it`,
        line,
      );
    return labels.items(cell, line, 'one symbol').map((item) => {
      if ((isOwn ? isEpsilon : isLooseEpsilon)(item)) return '';
      if (isLooseEpsilon(item)) labels.doubt(item, line, 'is read as a symbol; for epsilon, write ε');
      return readClass(item) ?? labels.asClass(item, line, 'one symbol') ?? item;
    });
  });
}
