#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { addAccepts } from './commands/accepts.js';
import { addBench } from './commands/bench.js';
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
import { describeFailure, FAILED, note } from './report.js';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as {
  version: string;
};

const program = new Command('nerode')
  .description('Minimize, compare, convert and explain finite automata.')
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (message, write) => write(message.replace(/^error:/, 'nerode:')) })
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
  addDraw,
  addExplain,
  addBench,
  addLexer,
  addSlow,
])
  add(program);

// A reader that has seen enough, such as head, closes the pipe. That is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') {
    note(`nerode: standard output: ${describeFailure(error)}`);
    process.exitCode = FAILED;
  }
  process.exit();
});
process.stderr.on('error', () => {});

try {
  await program.parseAsync();
} catch (error) {
  const isCommanders = error instanceof CommanderError;
  if (!isCommanders) note(`nerode: ${describeFailure(error)}`);
  process.exitCode = isCommanders && error.exitCode === 0 ? 0 : FAILED;
}

// Node would first free the heap and the engine's memory piece by piece.
if (process.stdout.writableLength + process.stderr.writableLength === 0) process.exit();
