#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { addAccepts } from './commands/accepts.js';
import { addBench } from './commands/bench.js';
import { addBoolean } from './commands/boolean.js';
import { addConvert } from './commands/convert.js';
import { addDraw } from './commands/draw.js';
import { addEquiv } from './commands/equiv.js';
import { addExplain } from './commands/explain.js';
import { addInfo } from './commands/info.js';
import { addLexer } from './commands/lexer.js';
import { addMinimize } from './commands/minimize.js';
import { addReduce } from './commands/reduce.js';
import { addSlow } from './commands/slow.js';
import { addSubset } from './commands/subset.js';
import { addWords } from './commands/words.js';
import { ClosedPipe, write } from './output.js';
import { describeFailure, FAILED, note } from './report.js';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as {
  version: string;
};

let help = '';

const program = new Command('nerode')
  .description('Minimize, combine, compare, convert and explain finite automata.')
  .version(version)
  .exitOverride()
  .configureOutput({
    writeOut: (text) => (help += text),
    outputError: (message, writeError) => writeError(message.replace(/^error:/, 'nerode:')),
  })
  .addHelpText(
    'after',
    `
An input is a path, - for standard input, or re:/PATTERN/FLAGS.
The exit status is 0 for done or yes, 1 for no, and 2 for an error.

Examples:
  nerode minimize words.txt --from words -o words.att
  nerode equiv 're:/(a|b)*abb/' homework.jff
  nerode help minimize`,
  );

for (const add of [
  addMinimize,
  addEquiv,
  addSubset,
  addAccepts,
  addWords,
  addInfo,
  addConvert,
  addReduce,
  addBoolean,
  addDraw,
  addExplain,
  addBench,
  addLexer,
  addSlow,
])
  add(program);

// Whoever writes to standard output is told of an error too, and reports it.
process.stdout.on('error', () => {});
process.stderr.on('error', () => {});

try {
  await program.parseAsync().catch((error: unknown) => {
    // This is how commander ends when it has been asked for help or the version.
    if (error instanceof CommanderError && error.exitCode === 0) return write(help);
    throw error;
  });
} catch (error) {
  if (!(error instanceof ClosedPipe)) {
    if (!(error instanceof CommanderError)) note(`nerode: ${describeFailure(error)}`);
    process.exitCode = FAILED;
  }
}

// Node would first free the heap and the engine's memory piece by piece.
if (process.stdout.writableLength + process.stderr.writableLength === 0) process.exit();
