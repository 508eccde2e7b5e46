import { type Automaton, startsOf } from '../../automata/automaton.js';
import { unusedName } from '../../automata/names.js';
import { type ArcTexts, RowPrinter } from '../../engine/text/print.js';
import { show } from '../../support/errors.js';
import type { Chunks } from '../options.js';
import { encodeLines, encodePieces } from '../shared/byte-writer.js';
import { cannotHold } from '../shared/diagnostics.js';
import { encoder } from '../shared/encoding.js';
import {
  checkPlainLabels,
  hasEpsilonArcs,
  repeatableNames,
  withoutClasses,
} from '../shared/writable-form.js';

function tokenOf(name: string): string {
  if (/[\n\r]/.test(name) || name.includes('\0')) throw cannotHold('mata', `the name ${show(name)}`);
  return /^(?!true$|false$)\w+$/.test(name) ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}

function* chunksOf(automaton: Automaton): Chunks {
  const { alphabet, stateNames } = automaton;
  const names = stateNames === undefined ? 'q' : repeatableNames(automaton).map(tokenOf);
  const symbols = Array.from(alphabet, String);
  const guards = alphabet.isBoolean ? symbols.map((formula) => `(${formula})`) : symbols.map(tokenOf);
  const epsilon = tokenOf(unusedName('epsilon', symbols));
  const arcs = [epsilon, ...guards].map((guard): ArcTexts => ['', ` ${guard} `, '\n']);
  const printer = new RowPrinter(automaton, { arcs, names, state: [' ', ''] });

  yield encoder.encode(alphabet.isBoolean ? '@NFA-bits\n' : '@NFA-explicit\n');
  if (!alphabet.isBoolean) yield* encodeLines([['%Alphabet-enum', ...guards].join(' ')]);
  yield encoder.encode('%States-enum');
  yield* printer.print({ printsArcs: false, states: 'all' });
  yield encoder.encode('\n%Initial');
  yield* encodePieces(
    startsOf(automaton),
    (state) => ` ${typeof names === 'string' ? names + state : names[state]}`,
  );
  yield encoder.encode('\n%Final');
  yield* printer.print({ printsArcs: false, states: 'accepting' });
  yield encoder.encode(hasEpsilonArcs(automaton) ? `\n%Epsilon ${epsilon}\n` : '\n');
  yield* printer.print({ printsArcs: true, states: 'none' });
}

export function writeMata(automaton: Automaton): Chunks {
  checkPlainLabels(automaton, 'mata');
  return chunksOf(withoutClasses(automaton, 'mata'));
}
