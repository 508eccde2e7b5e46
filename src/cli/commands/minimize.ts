import { type Command, Option } from 'commander';
import type { Automaton } from '../../automata/automaton.js';
import type { Dfa } from '../../automata/dfa.js';
import { sizeOf } from '../../explain/words.js';
import { determinize } from '../../operations/determinize.js';
import { type Algorithm, ALGORITHMS, minimize, type MinimizeOptions } from '../../operations/minimize.js';
import { limitsOf } from '../../operations/options.js';
import { load } from '../input.js';
import { addInputFlags } from '../input-flags.js';
import { addMinimalFlags, type MinimalFlags, minimizeOptionsFrom } from '../minimal-flags.js';
import { addOutputFlags, writeAutomaton } from '../output.js';
import { note } from '../report.js';

interface Flags extends MinimalFlags {
  readonly algorithm: Algorithm;
  readonly verify?: boolean | undefined;
}

/** Minimizes, and checks the certificate before anything is written. */
async function minimizeVerified(automaton: Automaton, options: MinimizeOptions): Promise<Dfa> {
  const { certify, checkCertificate } = await import('../../theory/index.js');
  const dfa = determinize(automaton, limitsOf(options));
  const certificate = certify(dfa, {
    ...options,
    complete: options.complete ?? (dfa === automaton && dfa.isComplete),
  });
  if (!checkCertificate(dfa, certificate))
    throw new Error('the result failed its check, which is a fault in nerode; please report it');
  return certificate.dfa;
}

async function run(argument: string, flags: Flags): Promise<void> {
  const input = await load(argument, flags, { mergesWords: flags.algorithm === 'auto' && !flags.verify });
  const { automaton, merged } = input;
  const options = { algorithm: flags.algorithm, ...minimizeOptionsFrom(flags) };
  const minimal =
    merged && !options.complete
      ? merged.dfa
      : await (flags.verify ? minimizeVerified : minimize)(automaton, options);
  await writeAutomaton(minimal, [input], flags);
  const before = merged
    ? { stateCount: merged.trieStateCount, arcCount: merged.trieStateCount - 1 }
    : automaton;
  note(`${sizeOf(before)} → ${sizeOf(minimal)}${flags.verify ? ', verified' : ''}`);
}

export function addMinimize(program: Command): void {
  const command = program
    .command('minimize <input>')
    .description('write the smallest DFA with the same language')
    .addOption(
      new Option('--algorithm <name>', 'all give the same result').choices(ALGORITHMS).default('auto'),
    )
    .option('--verify', 'prove the result equivalent and minimal, with an independent checker')
    .addHelpText(
      'after',
      "\nExamples:\n  nerode minimize big.att -o small.att\n  nerode minimize 're:/(a|b)*abb/' --to dot",
    )
    .action(run);
  addInputFlags(addOutputFlags(addMinimalFlags(command)));
}
