import { type Automaton, startsOf } from '../../automata/automaton.js';
import { acceptingStates } from '../../automata/labels.js';
import { EPSILON } from '../../automata/rows.js';
import { unusedName } from '../../automata/states.js';
import { show } from '../../support/errors.js';
import type { Chunks } from '../options.js';
import { encodeLines } from '../shared/byte-writer.js';
import { cannotHold } from '../shared/diagnostics.js';
import { checkPlainLabels, distinctNames, withoutClasses } from '../shared/writable-form.js';

function tokenOf(name: string): string {
  if (/[\n\r]/.test(name) || name.includes('\0')) throw cannotHold('mata', `the name ${show(name)}`);
  return /^(?!true$|false$)\w+$/.test(name) ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}

function* linesOf(automaton: Automaton): Generator<string, void> {
  const { alphabet } = automaton;
  const { offsets, symbols, targets } = automaton.rows();
  const states = distinctNames(automaton).map(tokenOf);
  const names = Array.from(alphabet, String);
  const guards = alphabet.isBoolean ? names.map((formula) => `(${formula})`) : names.map(tokenOf);
  const epsilon = tokenOf(unusedName('epsilon', new Set(names)));

  yield alphabet.isBoolean ? '@NFA-bits' : '@NFA-explicit';
  if (!alphabet.isBoolean) yield ['%Alphabet-enum', ...guards].join(' ');
  yield ['%States-enum', ...states].join(' ');
  yield ['%Initial', ...startsOf(automaton).map((state) => states[state])].join(' ');
  yield ['%Final', ...acceptingStates(automaton.labels).map((state) => states[state])].join(' ');
  if (symbols.includes(EPSILON)) yield `%Epsilon ${epsilon}`;
  for (let state = 0; state < automaton.stateCount; state++) {
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      yield `${states[state]} ${symbols[arc] === EPSILON ? epsilon : guards[symbols[arc]]} ${states[targets[arc]]}`;
    }
  }
}

export function writeMata(automaton: Automaton): Chunks {
  checkPlainLabels(automaton, 'mata');
  return encodeLines(linesOf(withoutClasses(automaton, 'mata')));
}
