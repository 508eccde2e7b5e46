// Writes the Aldebaran format as mCRL2 does, with every visible action in quotation marks. The states keep their numbers.
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { RowPrinter } from '../../engine/text/print.js';
import { show } from '../../support/errors.js';
import type { Chunks, SerializeOptions } from '../options.js';
import { conventionsOf } from '../shared/conventions.js';
import { cannotHold, warn } from '../shared/diagnostics.js';
import { encoder } from '../shared/encoding.js';
import {
  checkNoFormulas,
  checkPlainLabels,
  hasEpsilonArcs,
  usedSymbols,
  withOneStart,
  withoutClasses,
} from '../shared/writable-form.js';
import { HIDDEN_ACTIONS } from './read.js';

function checkAllAccept(automaton: Automaton): void {
  if (startsOf(automaton).length === 0) throw cannotHold('aut', 'an automaton without a start');
  const state = automaton.labels.findIndex((label) => label === 0);
  if (state < 0) return;
  throw cannotHold(
    'aut',
    `a state that rejects, as ${show(automaton.nameOf(state))} does`,
    'if it is a dead state, trim the automaton, and otherwise write mata or json',
  );
}

/** An action named `i` or `tau` would be read back as hidden. It is written only where the file that was read had it. */
function checkActions(automaton: Automaton, actions: readonly string[], options: SerializeOptions): void {
  const odd = actions.find((action) => /[\n\r]/.test(action) || action.includes('\0'));
  if (odd !== undefined) throw cannotHold('aut', `the symbol ${show(odd)}`);
  const { visibleActions = [] } = conventionsOf(automaton.alphabet);
  for (const action of HIDDEN_ACTIONS.filter((name) => actions.includes(name))) {
    if (!visibleActions.includes(action))
      throw cannotHold(
        'aut',
        `the symbol ${show(action)}, which is its name for the hidden action`,
        'rename it, or write mata or json',
      );
    warn(options, `${show(action)} is a visible action here, so this file too must be read with \`epsilon\``);
  }
  const quoting = actions.find((action) => action.includes('"'));
  if (quoting !== undefined) warn(options, `mCRL2 cannot read the quotation mark in ${show(quoting)}`);
}

/** The label that was read, or else the first usual one that is not taken. */
function hiddenLabelOf(automaton: Automaton, actions: readonly string[]): string {
  const { hiddenLabel = '"tau"' } = conventionsOf(automaton.alphabet);
  const label = [hiddenLabel, '"tau"', 'i'].find(
    (text) => !actions.includes(text.replace(/^"(.*)"$/s, '$1')),
  );
  if (label === undefined) throw cannotHold('aut', 'hidden steps beside the visible actions i and tau');
  return label;
}

export function* writeAut(given: Automaton, options: SerializeOptions): Chunks {
  checkPlainLabels(given, 'aut');
  checkNoFormulas(given, 'aut');
  checkAllAccept(given);
  const automaton = withOneStart(withoutClasses(given, 'aut'));
  const { alphabet, arcCount, stateCount } = automaton;
  const used = usedSymbols(automaton);
  const actions = used.map((symbol) => alphabet.nameOf(symbol));
  checkActions(automaton, actions, options);

  const labels = [hasEpsilonArcs(automaton) ? hiddenLabelOf(automaton, actions) : ''];
  used.forEach((symbol, index) => (labels[symbol + 1] = `"${actions[index]}"`));
  const printer = new RowPrinter(automaton, {
    arcs: labels.map((label) => ['(', `,${label},`, ')\n']),
    names: '',
    state: ['', ''],
  });
  yield encoder.encode(`des (${startsOf(automaton)[0]},${arcCount},${stateCount})\n`);
  yield* printer.print({ printsArcs: true, states: 'none' });
}
