// Writes the .ba format, with every state in brackets.
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { countAccepting } from '../../automata/labels.js';
import { unusedName } from '../../automata/names.js';
import { type ArcTexts, RowPrinter } from '../../engine/text/print.js';
import { show } from '../../support/errors.js';
import type { Chunks } from '../options.js';
import { encodeLines, encodePieces } from '../shared/byte-writer.js';
import { cannotHold } from '../shared/diagnostics.js';
import {
  checkNoFormulas,
  checkPlainLabels,
  hasEpsilonArcs,
  repeatableNames,
  usedSymbols,
  withoutClasses,
} from '../shared/writable-form.js';
import { nameOfState } from './read.js';

/** The format has no way to quote a name. */
const isPlain = (name: string): boolean => !/[,\p{Cc}]|->|^\s|\s$/u.test(name);

/** What stands between the outer brackets of each state. Undefined if the states go by their numbers. */
function namesOf(automaton: Automaton): string[] | undefined {
  if (automaton.stateNames === undefined) return undefined;
  const names = repeatableNames(automaton);
  const inner = names.map((name) => name.replace(/^\[(.*)\]$/s, '$1'));
  const areKept = names.every((name, state) => isPlain(name) && nameOfState(`[${inner[state]}]`) === name);
  return areKept ? inner : undefined;
}

function arcTextsOf(automaton: Automaton): ArcTexts[] {
  const texts: ArcTexts[] = [];
  for (const symbol of usedSymbols(automaton)) {
    const name = automaton.alphabet.nameOf(symbol);
    if (!isPlain(name)) throw cannotHold('ba', `the symbol ${show(name)}`);
    texts[symbol + 1] = [`${name},[`, ']->[', ']\n'];
  }
  return texts;
}

export function* writeBa(given: Automaton): Chunks {
  checkPlainLabels(given, 'ba');
  checkNoFormulas(given, 'ba');
  if (hasEpsilonArcs(given))
    throw cannotHold('ba', 'epsilon arcs', 'determinize first, or write mata or json');
  const automaton = withoutClasses(given, 'ba');
  const { arcCount, labels } = automaton;
  const names = namesOf(automaton);
  const printer = new RowPrinter(automaton, {
    arcs: arcTextsOf(automaton),
    names: names ?? '',
    state: ['[', ']\n'],
  });

  // An empty list of starts would mean the first source, and one of accepting states would mean all. So each gets a
  // state that is on no arc. A file without arcs has one start, which accepts if any does.
  const spare = (stem: string): Chunks => encodeLines([`[${unusedName(stem, names ?? [])}]`]);
  const all = startsOf(automaton);
  const starts = arcCount > 0 ? all : all.toSorted((a, b) => labels[b] - labels[a]).slice(0, 1);
  yield* starts.length === 0
    ? spare('start')
    : encodePieces(starts, (state) => `[${names?.[state] ?? state}]\n`);
  yield* printer.print({ printsArcs: true, states: 'none' });
  yield* countAccepting(labels) === 0
    ? spare('final')
    : printer.print({ printsArcs: false, states: 'accepting' });
}
