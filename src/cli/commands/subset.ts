import type { Command } from 'commander';
import { showWord } from '../../explain/words.js';
import { subsetCounterexample } from '../../operations/comparing/compare.js';
import { loadAll } from '../input.js';
import { addInputFlags, type InputFlags, limitsFrom } from '../input-flags.js';
import { answer } from '../output.js';
import { NO } from '../report.js';

async function run(a: string, b: string, flags: InputFlags & { readonly json?: boolean }): Promise<void> {
  const [smaller, larger] = await loadAll([a, b], flags, { regexAs: 'either', mergesWords: true });
  const word = subsetCounterexample(smaller.automaton, larger.automaton, limitsFrom(flags));
  if (word === null) return answer(flags, { subset: true }, 'subset');
  process.exitCode = NO;
  await answer(
    flags,
    { subset: false, word },
    `not a subset: ${smaller.name} accepts ${showWord(word)}, and ${larger.name} does not`,
  );
}

export function addSubset(program: Command): void {
  const command = program
    .command('subset <a> <b>')
    .description('decide whether b accepts every word that a accepts')
    .option('--json', 'print the answer as JSON')
    .addHelpText('after', "\nExample:\n  nerode subset 're:/\\d+/' 're:/\\w+/'")
    .action(run);
  addInputFlags(command);
}
