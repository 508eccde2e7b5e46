import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { tableText } from '#measure';
import { ratioChart, scalingChart } from './charts.js';
import { SCRATCH } from './contest.js';
import { PROGRAMS } from './programs/libraries.js';
import { type Row, type Settings, type Suite } from './report.js';
import { SEARCHES } from './inputs/searches.js';
import { decodingSuite } from './suites/decoding.js';
import { CONTENDERS, equivalentSuite, minimizeSuite, scalingSuite } from './suites/dfa.js';
import { dictionarySuite } from './suites/dictionary.js';
import { growthSuite } from './suites/growth.js';
import { lexerSuite } from './suites/lexer.js';
import { matchSuite } from './suites/match.js';
import { mooSuite } from './suites/moo.js';
import { nfaSuite } from './suites/nfa.js';
import { reduceSuite } from './suites/reduce.js';
import { certificateSuite, commandSuite, startupSuite } from './suites/overheads.js';
import { pathsSuite } from './suites/paths.js';
import { programsSuite } from './suites/programs.js';
import { regexSuite } from './suites/regex.js';
import { slowSuite } from './suites/slow.js';
import { threadsSuite } from './suites/threads.js';
import { WORKLOADS } from './inputs/workloads.js';

const SUITES: Readonly<Record<string, Suite>> = {
  minimize: minimizeSuite,
  scaling: scalingSuite,
  threads: threadsSuite,
  equivalent: equivalentSuite,
  paths: pathsSuite,
  growth: growthSuite,
  nfa: nfaSuite,
  reduce: reduceSuite,
  regex: regexSuite,
  match: matchSuite,
  programs: programsSuite,
  slow: slowSuite,
  lexer: lexerSuite,
  moo: mooSuite,
  dictionary: dictionarySuite,
  decoding: decodingSuite,
  startup: startupSuite,
  command: commandSuite,
  certificates: certificateSuite,
};

const listOf =
  (choices: readonly string[]) =>
  (text: string): string[] => {
    if (text.split(',').every((name) => choices.includes(name))) return text.split(',');
    throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`);
  };

function positive(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a positive number.');
}

/** npm runs scripts in the project's folder, but paths are meant from where it was called. */
const pathOf = (text: string): string => resolve(process.env.INIT_CWD ?? '.', text);

async function run(suite: string, settings: Settings & { readonly out?: string }): Promise<void> {
  const workloads = Object.keys({ match: SEARCHES, programs: PROGRAMS }[suite] ?? WORKLOADS);
  const stray = settings.workload?.find((name) => !workloads.includes(name));
  if (stray !== undefined)
    throw new Error(`${suite} has no workload "${stray}"; choose from ${workloads.join(', ')}`);
  const machine = `${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}`;
  console.log(`${suite} on ${machine}\n`);
  const rows: Row[] = [];
  for await (const group of SUITES[suite](settings)) {
    console.log(tableText(group));
    rows.push(...group);
  }
  const { out = 'build/bench/results' } = settings;
  const files = {
    [`${suite}.json`]: `${JSON.stringify({ suite, machine, rows }, null, 1)}\n`,
    ...(['minimize', 'equivalent'].includes(suite) && { [`${suite}-ratios.svg`]: ratioChart(rows) }),
    ...(['minimize', 'scaling'].includes(suite) && { [`${suite}-times.svg`]: scalingChart(rows) }),
  };
  mkdirSync(out, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    if (content === null) continue;
    writeFileSync(join(out, name), content);
    console.log(`wrote ${join(out, name)}`);
  }
}

try {
  await new Command('npm run bench --')
    .addArgument(new Argument('[suite]').choices(Object.keys(SUITES)).default('minimize'))
    .option(
      '--workload <names>',
      `${Object.keys(WORKLOADS).join(', ')}; for match, ${Object.keys(SEARCHES).join(', ')}; for programs, ${Object.keys(PROGRAMS).join(', ')}`,
      (text) => text.split(','),
    )
    .option('--algorithm <names>', CONTENDERS.join(', '), listOf(CONTENDERS))
    .option(
      '--size <counts>',
      'numbers of states, such as 1e4,1e6; for lexer, moo and match, the length of the text; for slow and decoding, a sample of so many patterns or schemas',
      (text) => text.split(',').map((count) => Math.ceil(positive(count))),
    )
    .option(
      '--file <path>',
      'your own automaton; for regex and slow, a list of patterns; for decoding, a schema to a line; may be repeated',
      (text, earlier?: string[]) => [...(earlier ?? []), pathOf(text)],
    )
    .option('--shuffle', 'number the states at random')
    .option('--limit <seconds>', 'give up on a call that takes longer', positive)
    .option('--seed <n>', 'of the random workloads', positive, 1)
    .option(
      '--corpus <folder>',
      'real automata, patterns and schemas, for the suites nfa, reduce, regex, slow and decoding',
      pathOf,
    )
    .option('--out <folder>', 'for the JSON and the charts; the default is build/bench/results', pathOf)
    .action(run)
    .parseAsync();
} catch (error) {
  console.error(`bench: ${(error as Error).message}`);
  process.exitCode = 2;
} finally {
  rmSync(SCRATCH, { recursive: true, force: true });
}
