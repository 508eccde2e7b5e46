// The flags of the commands that write a minimal DFA.
import { type Command, Option } from 'commander';
import type { MinimizeOptions } from '../operations/minimize.js';
import { type InputFlags, limitsFrom, positiveNumber } from './input-flags.js';
import type { OutputFlags } from './output.js';

export interface MinimalFlags extends InputFlags, OutputFlags {
  readonly complete?: boolean | undefined;
  readonly trim?: boolean | undefined;
  readonly threads?: number | undefined;
}

export const addMinimalFlags = (command: Command): Command =>
  command
    .addOption(
      new Option('--complete', 'give every state every arc; the default if the input does').conflicts('trim'),
    )
    .option('--trim', 'leave out the dead state')
    .option('--threads <count>', 'use at most this many; by default, as many as pay', positiveNumber);

export const minimizeOptionsFrom = (flags: MinimalFlags): MinimizeOptions => ({
  complete: flags.trim ? false : flags.complete,
  threads: flags.threads ?? Infinity,
  ...limitsFrom(flags),
});
