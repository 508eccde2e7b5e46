// Writes the XML of JFLAP 6 and 7, with the states in columns by their distance from the start.
import { type AlphabetSymbol, codePointsOf } from '../../alphabet/alphabet.js';
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { EPSILON } from '../../automata/rows.js';
import { show } from '../../support/errors.js';
import type { Chunks } from '../options.js';
import { encodeLines } from '../shared/byte-writer.js';
import { cannotHold } from '../shared/diagnostics.js';
import { escapeMarkup, hasNonXml } from '../shared/markup.js';
import {
  checkNoFormulas,
  checkPlainLabels,
  distinctNames,
  usedSymbols,
  withOneStart,
} from '../shared/writable-form.js';

const [MARGIN, COLUMN_WIDTH, ROW_HEIGHT] = [80, 150, 110];
/** Every other column sits lower, so that an arc that skips a column passes no state. */
const STAGGER = 55;

function escaped(text: string): string {
  if (hasNonXml(text)) throw cannotHold('jflap', `the text ${show(text)}, which XML cannot spell`);
  return escapeMarkup(text);
}

/** The labels that together read one symbol. */
function labelsOf(symbol: AlphabetSymbol): string[] {
  const set = codePointsOf(symbol);
  if (set === null) throw cannotHold('jflap', `the symbol ${show(symbol)}: JFLAP would read it as several`);
  return set.ranges.map(([first, last]) => {
    const [from, to] = [String.fromCodePoint(first), String.fromCodePoint(last)];
    if (first === last && from !== '[') return escaped(from);
    if (last > 0xffff)
      throw cannotHold('jflap', `the class ${set.toString()}: a range in JFLAP ends at U+FFFF`);
    return escaped(`[${from}-${to}]`);
  });
}

function* layOut(automaton: Automaton): Generator<{ state: number; x: number; y: number }, void> {
  const { offsets, targets } = automaton.rows();
  const [columns, queue] = [
    new Int32Array(automaton.stateCount).fill(-1),
    new Int32Array(automaton.stateCount),
  ];
  columns[(queue[0] = startsOf(automaton)[0])] = 0;
  let last = 0;
  for (let head = 0, tail = 1; head < tail; head++) {
    last = columns[queue[head]];
    for (let arc = offsets[queue[head]]; arc < offsets[queue[head] + 1]; arc++) {
      if (columns[targets[arc]] < 0) columns[(queue[tail++] = targets[arc])] = last + 1;
    }
  }
  const heights = new Int32Array(last + 2);
  for (let state = 0; state < columns.length; state++) {
    const column = columns[state] < 0 ? last + 1 : columns[state];
    yield {
      state,
      x: MARGIN + column * COLUMN_WIDTH,
      y: MARGIN + heights[column]++ * ROW_HEIGHT + (column % 2) * STAGGER,
    };
  }
}

function* linesOf(automaton: Automaton): Generator<string, void> {
  const { offsets, symbols, targets } = automaton.rows();
  const labels = new Map(
    usedSymbols(automaton).map((symbol) => [symbol, labelsOf(automaton.alphabet.symbolAt(symbol))]),
  );
  labels.set(EPSILON, ['']);
  const names = distinctNames(automaton).map(escaped);
  yield '<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n<structure>\n\t<type>fa</type>\n\t<automaton>';
  for (const { state, x, y } of layOut(automaton)) {
    const marks =
      (state === startsOf(automaton)[0] ? '<initial/>' : '') +
      (automaton.labels[state] > 0 ? '<final/>' : '');
    yield `\t\t<state id="${state}" name="${names[state]}"><x>${x}.0</x><y>${y}.0</y>${marks}</state>`;
  }
  for (let state = 0; state < automaton.stateCount; state++) {
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      for (const label of labels.get(symbols[arc]) ?? []) {
        const read = label === '' ? '<read/>' : `<read>${label}</read>`;
        yield `\t\t<transition><from>${state}</from><to>${targets[arc]}</to>${read}</transition>`;
      }
    }
  }
  yield '\t</automaton>\n</structure>';
}

export function writeJflap(automaton: Automaton): Chunks {
  checkPlainLabels(automaton, 'jflap');
  checkNoFormulas(automaton, 'jflap');
  return encodeLines(linesOf(withOneStart(automaton)));
}
