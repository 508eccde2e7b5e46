// What the columns of a table stand for: symbols, or the roles of states.
import type { AlphabetSymbol } from '../../alphabet/alphabet.js';
import { show } from '../../support/errors.js';
import type { ParseOptions } from '../options.js';
import { itemsOf, LabelReader } from '../shared/typed/arc-labels.js';
import { nameOf } from '../shared/typed/cells.js';
import { epsilonOfTyped, isEpsilon, isLooseEpsilon, statedEpsilon } from '../shared/reading/epsilon.js';
import { malformed, warn } from '../shared/diagnostics.js';
import type { Row } from './cells.js';
import {
  arcColumnsOf,
  headOf,
  isDoubtfulSymbol,
  isNoArc,
  isNotesHeading,
  isRoleHeading,
  SAYS_FINAL,
  SAYS_START,
} from '../shared/typed/marks.js';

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

/** A column's symbols; or that it holds the roles of the states; or notes, which are left out. */
export type Meaning = AlphabetSymbol[] | 'roles' | 'notes';

/** What each column holds. `areStates` says of each target in a column whether it has a row. */
export function readHeader(
  { cells, line }: Row,
  areStates: (column: number) => boolean[],
  isOwn: boolean,
  options: ParseOptions,
): Meaning[] {
  const labels = new LabelReader(options);
  const others = cells.map((cell, column) => {
    const found =
      isRoleHeading(cell) || isNotesHeading(cell) || /^\p{L}{3}/u.test(cell) ? areStates(column) : [];
    if (!found.includes(false) || /^outputs?$/i.test(cell)) return undefined;
    if (isRoleHeading(cell)) return 'roles';
    if (!isNotesHeading(cell) && found.includes(true)) return undefined;
    warn(options, `the column ${show(cell)} does not hold states, so it is left out as notes`, line);
    return 'notes';
  });
  if (arcColumnsOf(['state', ...cells]) !== null)
    warn(options, "the headings are read as symbols; if each row is one arc, use `format: 'arcs'`", line);
  const names = [...unworded(cells.filter((_, column) => !others[column]))].reverse();
  const isEmpty = isOwn
    ? (statedEpsilon(options) ?? isEpsilon)
    : epsilonOfTyped(itemsOf(names, options), options, line);
  const seen = new Set<string>();
  return cells.map((_, column) => {
    if (others[column]) return others[column];
    const cell = names.pop() ?? '';
    if (cell === '') throw malformed(`column ${column + 2} of the header has no symbol`, line);
    if (seen.size === seen.add(cell).size)
      throw malformed(`the header has the symbol ${show(cell)} twice`, line);
    if (/^".*"$/s.test(cell)) return [nameOf(cell, line)];
    if (isDoubtfulSymbol(cell))
      warn(
        options,
        `the column ${show(cell)} is read as a symbol, since its cells are states; if it is none, remove it, or write yes and no in it`,
        line,
      );
    if (isOwn && isLooseEpsilon(cell) && !isEmpty(cell) && options.epsilon === undefined)
      labels.doubt(cell, line, 'is read as a symbol; for epsilon, write ε');
    return labels.symbolsOf(cell, line, isEmpty);
  });
}
