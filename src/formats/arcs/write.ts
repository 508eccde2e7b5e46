// Writes a list of arcs that any reader of CSV takes: a header, and three cells on every line. A state without arcs gets a
// row with only its first cell.
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { EPSILON } from '../../automata/rows.js';
import { show } from '../../support/errors.js';
import type { Chunks, SerializeOptions } from '../options.js';
import { encodeLines } from '../shared/byte-writer.js';
import { classCell, csvField, isPlain, quoted } from '../shared/typed/cells.js';
import { cannotHold } from '../shared/diagnostics.js';
import { isLetter, isLooseEpsilon } from '../shared/reading/epsilon.js';
import { isNoArc } from '../shared/typed/marks.js';
import { statementsIn } from '../shared/typed/statements.js';
import { checkNoFormulas, checkPlainLabels, repeatableNames, withOneStart } from '../shared/writable-form.js';

/** By style, what begins a line, separates its cells and ends it. */
const STYLES = {
  csv: ['', ',', ''],
  tsv: ['', '\t', ''],
  markdown: ['| ', ' | ', ' |'],
  text: ['', '  ', ''],
} as const;

function stateCell(name: string): string {
  if (name.includes('\n')) throw cannotHold('arcs', `the name ${show(name)}`);
  const isBare = /^\D?\d+$/.test(name) || !(isNoArc(name) || /^[#%]/.test(name) || statementsIn(`${name},a`));
  return isBare && isPlain(name) ? name : quoted(name);
}

function* linesOf(automaton: Automaton, style: keyof typeof STYLES): Generator<string, void> {
  const [before, between, after] = STYLES[style];
  const field = between.length === 1 ? csvField : (cell: string): string => cell;
  const lineOf = (source: string, symbol: string, target: string): string =>
    before + source + between + symbol + between + target + after;
  const symbols = Array.from(automaton.alphabet, (symbol) => {
    if (typeof symbol !== 'string') return classCell(symbol.toString());
    return isPlain(symbol) && !isLooseEpsilon(symbol) ? symbol : quoted(symbol);
  }).map(field);
  const epsilon = symbols.some(isLetter) ? 'eps' : 'ε';
  const names = repeatableNames(automaton).map(stateCell);
  const starts = new Set(startsOf(automaton));
  const { offsets, symbols: carried, targets } = automaton.rows();
  yield lineOf('from', 'symbol', 'to');
  if (style === 'markdown') yield lineOf('---', '---', '---');
  for (let state = 0; state < names.length; state++) {
    const name = (automaton.labels[state] > 0 ? '*' : '') + names[state];
    let source = field(starts.has(state) ? `→${name}` : name);
    if (offsets[state] === offsets[state + 1])
      yield style === 'text' ? lineOf(source, epsilon, '-') : lineOf(source, '', '');
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++, source = field(name))
      yield lineOf(
        source,
        carried[arc] === EPSILON ? epsilon : symbols[carried[arc]],
        field(names[targets[arc]]),
      );
  }
}

export function writeArcs(automaton: Automaton, { style = 'csv' }: SerializeOptions): Chunks {
  checkPlainLabels(automaton, 'arcs');
  checkNoFormulas(automaton, 'arcs');
  return encodeLines(linesOf(startsOf(automaton).length === 0 ? withOneStart(automaton) : automaton, style));
}
