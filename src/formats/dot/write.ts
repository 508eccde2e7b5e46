// Writes DOT with one edge for each arc, in the convention of the automaton's kind.
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { distinctLabels } from '../../automata/labels.js';
import { Nfa } from '../../automata/nfa.js';
import { EPSILON } from '../../automata/rows.js';
import type { MachineKind } from '../../automata/states.js';
import type { Chunks } from '../options.js';
import { isEpsilon } from '../shared/reading/epsilon.js';
import { sortNames } from '../shared/reading/builder.js';
import { encodeLines } from '../shared/byte-writer.js';
import { cannotHold } from '../shared/diagnostics.js';
import { checkNoFormulas, distinctNames, withOneStart } from '../shared/writable-form.js';
import { fieldText, labelText } from './text.js';

/** A Mealy machine is written as one only while every state accepts, which its convention takes for granted. */
export const conventionOf = (automaton: Automaton): MachineKind =>
  automaton.kind === 'mealy' &&
  !(automaton.labelNameOf(1) === '1' && automaton.labels.every((label) => label === 1))
    ? 'acceptor'
    : automaton.kind;

/** The attributes of a state's node. `spell` is applied to every name. */
export function nodeAttributes(
  automaton: Automaton,
  kind: MachineKind,
  state: number,
  name: string,
  spell = (text: string): string => text,
): string {
  const label = automaton.labels[state];
  const output = spell(automaton.labelNameOf(label));
  if (kind === 'moore')
    return `shape=record, style=rounded, label="${fieldText(spell(name))}${label > 0 ? `|${fieldText(output)}` : ''}"`;
  const accepts = kind === 'acceptor' && label > 0;
  const plain = `shape=${accepts ? 'doublecircle' : 'circle'}, label="${labelText(spell(name))}"`;
  return accepts && output !== '1' ? `${plain}, xlabel="${labelText(output)}"` : plain;
}

export function* startLines(automaton: Automaton): Generator<string, void> {
  for (const [index, start] of startsOf(automaton).entries()) {
    yield `  __start${index} [shape=none, label="", width=0, height=0];`;
    yield `  __start${index} -> s${start};`;
  }
}

function edgeAttributes({ alphabet }: Automaton, kind: MachineKind, index: number): string {
  if (index === EPSILON) return kind === 'mealy' ? 'label="ε", nerode=epsilon' : 'label="ε"';
  const symbol = alphabet.symbolAt(index);
  const label = `label="${labelText(symbol.toString())}"`;
  if (typeof symbol !== 'string') return `${label}, nerode=class`;
  const isPlain =
    kind === 'mealy'
      ? /^[^\s,]+\/[^\s,]*$/.test(symbol)
      : /^[^\s,|[-]+$|^[,|[-]$/.test(symbol) && !isEpsilon(symbol) && !symbol.includes('..');
  return isPlain ? label : `${label}, nerode=literal`;
}

function* linesOf(automaton: Automaton): Generator<string, void> {
  const kind = conventionOf(automaton);
  const { offsets, symbols, targets } = automaton.rows();
  yield `digraph automaton {\n  nerode=${kind};\n  rankdir=LR;`;
  for (const [state, name] of distinctNames(automaton).entries())
    yield `  s${state} [${nodeAttributes(automaton, kind, state, name)}];`;
  const edges: string[] = [];
  for (let state = 0; state < automaton.stateCount; state++) {
    for (let arc = offsets[state]; arc < offsets[state + 1]; arc++) {
      yield `  s${state} -> s${targets[arc]} [${(edges[symbols[arc] + 1] ??= edgeAttributes(automaton, kind, symbols[arc]))}];`;
    }
  }
  yield* startLines(automaton);
  yield '}';
}

/** In an NFA the lowest label wins, and the reader ranks labels by their names. */
function checkLabelOrder(automaton: Automaton): void {
  if (!(automaton instanceof Nfa) || automaton.isDeterministic) return;
  const labels = distinctLabels(automaton.labels).filter((label) => label > 0);
  const names = labels.map((label) => automaton.labelNameOf(label));
  if (sortNames([...names]).some((name, rank) => name !== names[rank]))
    throw cannotHold('dot', 'an NFA whose labels rank otherwise than their names sort');
}

export function writeDot(automaton: Automaton): Chunks {
  checkNoFormulas(automaton, 'dot');
  checkLabelOrder(automaton);
  return encodeLines(linesOf(startsOf(automaton).length === 0 ? withOneStart(automaton) : automaton));
}
