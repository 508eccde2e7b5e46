import type { Command } from 'commander';
import type { Alphabet } from '../../alphabet/alphabet.js';
import { type Automaton, startsOf } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import { countAccepting } from '../../automata/labels.js';
import { EPSILON, rowOf } from '../../automata/rows.js';
import { visible } from '../../formats/shared/markup.js';
import { showCount } from '../../support/errors.js';
import { load } from '../input.js';
import { addInputFlags, type InputFlags } from '../input-flags.js';
import { answer } from '../output.js';

const SHOWN_SYMBOLS = 12;

/** The epsilon arcs, and the states that no arc leaves. */
function countSteps({ storage, stateCount, alphabet }: Automaton): {
  hiddenSteps: number;
  deadlocks: number;
} {
  const { symbols, targets } = storage;
  let [hiddenSteps, deadlocks] = [0, 0];
  for (let state = 0; state < stateCount; state++) {
    const [first, past] = rowOf(storage, alphabet.size, state);
    let arc = first;
    while (arc < past && targets[arc] < 0) arc++;
    if (arc === past) deadlocks++;
    while (arc < past && symbols?.[arc++] === EPSILON) hiddenSteps++;
  }
  return { hiddenSteps, deadlocks };
}

/** Spaces separate the symbols, so a name that holds one is quoted. */
function showSymbol(alphabet: Alphabet, index: number): string {
  const name = visible(alphabet.nameOf(index).replace(/(?<=^.{30}).+/su, '…'));
  return name.includes(' ') && typeof alphabet.symbolAt(index) === 'string' ? `"${name}"` : name;
}

async function run(argument: string, flags: InputFlags & { readonly json?: boolean }): Promise<void> {
  const { automaton, format = 'regex' } = await load(argument, flags);
  const { alphabet } = automaton;
  const facts = {
    format,
    kind: automaton.kind,
    states: automaton.stateCount,
    arcs: automaton.arcCount,
    symbols: alphabet.size,
    starts: startsOf(automaton).length,
    accepting: countAccepting(automaton.labels),
    ...countSteps(automaton),
    deterministic: automaton instanceof Dfa || automaton.isDeterministic,
    complete: automaton instanceof Dfa && automaton.isComplete,
  };
  const shown = (value: string | number | boolean): string =>
    typeof value === 'string' ? value : typeof value === 'number' ? showCount(value) : value ? 'yes' : 'no';
  const names = Array.from({ length: Math.min(alphabet.size, SHOWN_SYMBOLS) }, (_, index) =>
    showSymbol(alphabet, index),
  );
  const lines = Object.entries({
    ...facts,
    alphabet: names.join(' ') + (alphabet.size > SHOWN_SYMBOLS ? ' …' : ''),
  });
  const spaced = (key: string): string => key.replace(/[A-Z]/, ' $&').toLowerCase();
  await answer(flags, facts, lines.map(([key, value]) => spaced(key).padEnd(15) + shown(value)).join('\n'));
}

export function addInfo(program: Command): void {
  const command = program
    .command('info <input>')
    .description('print the size and kind of an automaton')
    .option('--json', 'print them as JSON')
    .addHelpText('after', '\nExample:\n  nerode info model.dot --json')
    .action(run);
  addInputFlags(command);
}
