import { type Automaton, startsOf } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import { EPSILON } from '../../automata/rows.js';
import { showCount } from '../../support/errors.js';
import { checkItems } from '../../support/heap.js';
import type { Chunks, SerializeOptions } from '../options.js';
import { encodeLines } from '../shared/byte-writer.js';
import { classCell, csvField, isPlain, quoted } from '../shared/typed/cells.js';
import { cannotHold } from '../shared/diagnostics.js';
import { isLooseEpsilon } from '../shared/reading/epsilon.js';
import {
  checkNoFormulas,
  checkPlainLabels,
  repeatableNames,
  usedSymbols,
  withOneStart,
} from '../shared/writable-form.js';
import { isCorner, isDoubtfulSymbol } from '../shared/typed/marks.js';

const MOST_CELLS = 2 ** 22;
/** A longer cell is let run over, and does not widen its whole column. */
const WIDEST_COLUMN = 40;

/** A function that gives the rows of the table, the header first. They are made anew for each pass, and never all kept. */
function rowsOf(automaton: Automaton): () => Generator<string[], void> {
  const { alphabet } = automaton;
  const { offsets, symbols, targets } = automaton.rows();
  const used = new Set(usedSymbols(automaton));
  const columns = Array.from(alphabet, (_, index) => index).filter(
    (index) => used.has(index) || typeof alphabet.symbolAt(index) === 'string',
  );
  if (symbols.includes(EPSILON) || columns.length === 0) columns.push(EPSILON);
  if (automaton.stateCount * columns.length > MOST_CELLS)
    throw cannotHold('table', `more than ${showCount(MOST_CELLS)} cells`);
  checkItems(columns.length, 256, 'a row of the table');

  // In a DFA no cell is a set, so a merged state can keep its braces.
  const isMerged = (name: string): boolean =>
    automaton instanceof Dfa && /^\{.+\}$/.test(name) && name.slice(1, -1).split(',').every(isPlain);
  const names = repeatableNames(automaton).map((name) =>
    (isPlain(name) && !isCorner(name) && !/^q$/i.test(name)) || isMerged(name) ? name : quoted(name),
  );
  const heading = (index: number): string => {
    const symbol = index === EPSILON ? null : alphabet.symbolAt(index);
    if (typeof symbol === 'string')
      return isPlain(symbol) && !isLooseEpsilon(symbol) && !isDoubtfulSymbol(symbol)
        ? symbol
        : quoted(symbol);
    return symbol === null ? 'ε' : classCell(symbol.toString());
  };
  const starts = new Set(startsOf(automaton));
  const rowOf = (name: string, state: number): string[] => {
    checkItems(offsets[state + 1] - offsets[state], 256, 'a row of the table');
    const cells = new Map<number, string[]>(columns.map((symbol) => [symbol, []]));
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++)
      cells.get(symbols[arc])?.push(names[targets[arc]]);
    const marks = (starts.has(state) ? '→' : '') + (automaton.labels[state] > 0 ? '*' : '');
    return [
      marks + name,
      ...Array.from(cells.values(), (list) => (list.length > 1 ? `{${list.join(',')}}` : (list[0] ?? ''))),
    ];
  };
  return function* () {
    yield ['state', ...columns.map(heading)];
    for (const [state, name] of names.entries()) yield rowOf(name, state);
  };
}

function* linesOf(rows: () => Iterable<string[]>, style: SerializeOptions['style']): Generator<string, void> {
  if (style === 'csv' || style === 'tsv') {
    for (const cells of rows()) yield cells.map(csvField).join(style === 'csv' ? ',' : '\t');
    return;
  }
  const isMarkdown = style === 'markdown';
  const widths: number[] = [];
  for (const cells of rows()) {
    cells.forEach(({ length }, column) => {
      widths[column] = Math.max(widths[column] ?? (isMarkdown ? 3 : 1), length <= WIDEST_COLUMN ? length : 0);
    });
  }
  const lineOf = (cells: readonly string[]): string => {
    const padded = cells.map((cell, column) => (cell || '-').padEnd(widths[column]));
    return isMarkdown ? `| ${padded.join(' | ')} |` : padded.join('  ').trimEnd();
  };
  let needsRule = isMarkdown;
  for (const cells of rows()) {
    yield lineOf(cells);
    if (needsRule) yield lineOf(widths.map((width) => '-'.repeat(width)));
    needsRule = false;
  }
}

export function writeTable(automaton: Automaton, { style }: SerializeOptions): Chunks {
  checkPlainLabels(automaton, 'table');
  checkNoFormulas(automaton, 'table');
  return encodeLines(
    linesOf(rowsOf(startsOf(automaton).length === 0 ? withOneStart(automaton) : automaton), style),
  );
}
