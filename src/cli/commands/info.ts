import type { Command } from 'commander';
import { startsOf } from '../../automata/automaton.js';
import { Dfa } from '../../automata/dfa.js';
import { countAccepting } from '../../automata/labels.js';
import { visible } from '../../formats/shared/markup.js';
import { showCount } from '../../support/errors.js';
import { load } from '../input.js';
import { addInputFlags, type InputFlags } from '../input-flags.js';
import { answer } from '../output.js';

const SHOWN_SYMBOLS = 12;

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
    deterministic: automaton instanceof Dfa || automaton.isDeterministic,
    complete: automaton instanceof Dfa && automaton.isComplete,
  };
  const shown = (value: string | number | boolean): string =>
    typeof value === 'string' ? value : typeof value === 'number' ? showCount(value) : value ? 'yes' : 'no';
  const names = Array.from({ length: Math.min(alphabet.size, SHOWN_SYMBOLS) }, (_, index) =>
    visible(alphabet.nameOf(index).replace(/(?<=^.{30}).+/su, '…')),
  );
  const lines = Object.entries({
    ...facts,
    alphabet: names.join(' ') + (alphabet.size > SHOWN_SYMBOLS ? ' …' : ''),
  });
  await answer(flags, facts, lines.map(([key, value]) => key.padEnd(15) + shown(value)).join('\n'));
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
