import type { Command } from 'commander';
import { outputOf, quoted, readWord, showWord } from '../../explain/words.js';
import { load } from '../input.js';
import { addInputFlags, type InputFlags } from '../input-flags.js';
import { answer } from '../output.js';
import { NO } from '../report.js';

interface Flags extends InputFlags {
  readonly json?: boolean | undefined;
  readonly separator?: string | undefined;
}

async function run(argument: string, texts: readonly string[], flags: Flags): Promise<void> {
  const { automaton } = await load(argument, flags, { regexAs: 'nfa', mergesWords: true });
  const meant =
    flags.syntax === 'textbook' ? texts.map((await import('../../regex/compile.js')).textbookWord) : texts;
  const results = meant.map((text) => {
    const word = readWord(text, automaton.alphabet, flags.separator);
    const label = automaton.classify(word);
    return { word, accepted: label > 0, label, output: outputOf(automaton, label) };
  });
  const lines = results.map(({ word, accepted, output }) => {
    const foreign = word.find((name) => automaton.alphabet.indexOf(name) < 0);
    if (!accepted)
      return `rejects ${showWord(word)}${foreign === undefined ? '' : ` (${quoted(foreign)} is not in the alphabet)`}`;
    return `accepts ${showWord(word)}${output === null ? '' : ` as ${JSON.stringify(output)}`}`;
  });
  if (results.some(({ accepted }) => !accepted)) process.exitCode = NO;
  await answer(flags, results, lines.join('\n'));
}

export function addAccepts(program: Command): void {
  const command = program
    .command('accepts <input> <words...>')
    .description('run words; the answer is yes if all are accepted')
    .option('--separator <text>', 'what separates the symbols of a word')
    .option('--json', 'print the answers as JSON')
    .addHelpText(
      'after',
      "\nExamples:\n  nerode accepts homework.jff abb ''\n  nerode accepts protocol.att 'SYN ACK FIN'",
    )
    .action(run);
  addInputFlags(command);
}
