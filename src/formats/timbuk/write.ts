import { type Automaton, startsOf } from '../../automata/automaton.js';
import { unusedName } from '../../automata/names.js';
import { show } from '../../support/errors.js';
import type { Chunks } from '../options.js';
import { encodePieces } from '../shared/byte-writer.js';
import { cannotHold } from '../shared/diagnostics.js';
import {
  checkNoFormulas,
  checkPlainLabels,
  hasEpsilonArcs,
  repeatableNames,
  withoutClasses,
} from '../shared/writable-form.js';

/** The format has no way to quote a name. */
const isPlain = (name: string): boolean =>
  !/[\s(),:\p{Cc}]|->|^(Ops|Automaton|States|Final|Transitions)$/u.test(name);

function* piecesOf(automaton: Automaton, symbols: readonly string[]): Generator<string, void> {
  const own = repeatableNames(automaton);
  const names = own.every(isPlain) ? own : own.map((_, state) => `q${state}`);
  const constant = unusedName('x', [...symbols, ...names]);
  yield `Ops ${symbols.map((symbol) => `${symbol}:1 `).join('')}${constant}:0\n\nAutomaton A\nStates`;
  for (const name of names) yield ` ${name}`;
  yield '\nFinal States';
  for (const [state, name] of names.entries()) if (automaton.labels[state] > 0) yield ` ${name}`;
  yield '\nTransitions\n';
  for (const start of startsOf(automaton)) yield `${constant} -> ${names[start]}\n`;
  const rows = automaton.rows();
  for (const [state, name] of names.entries()) {
    for (let arc = rows.offsets[state]; arc < rows.offsets[state + 1]; arc++)
      yield `${symbols[rows.symbols[arc]]}(${name}) -> ${names[rows.targets[arc]]}\n`;
  }
}

export function writeTimbuk(given: Automaton): Chunks {
  checkPlainLabels(given, 'timbuk');
  checkNoFormulas(given, 'timbuk');
  const automaton = withoutClasses(given, 'timbuk');
  // Timbuk itself reads `p -> q` as an epsilon arc, but VATA takes it for a start.
  if (hasEpsilonArcs(automaton)) throw cannotHold('timbuk', 'epsilon arcs');
  const symbols = Array.from(automaton.alphabet, String);
  const odd = symbols.find((symbol) => !isPlain(symbol));
  if (odd !== undefined) throw cannotHold('timbuk', `the symbol ${show(odd)}`);
  return encodePieces(piecesOf(automaton, symbols), (piece) => piece);
}
