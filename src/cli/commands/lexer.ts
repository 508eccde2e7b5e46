import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { type Command, Option } from 'commander';
import { asUtf8 } from '../../formats/shared/encoding.js';
import { wholeText } from '../../formats/shared/lines.js';
import { compileTables, type LexerOptions } from '../../lexer/compile.js';
import { overlapsIn } from '../../lexer/overlaps.js';
import type { Rules } from '../../lexer/rules.js';
import { lowestVersionOf } from '../../lexer/runtime/versions.js';
import { invalidArgument, NerodeError, show } from '../../support/errors.js';
import { emitModule, emitTypes } from '../emit-lexer.js';
import { addLimitFlags, type InputFlags, limitsFrom } from '../input.js';
import { write } from '../output.js';
import { counted, Failure, note } from '../report.js';

interface Flags
  extends Pick<InputFlags, 'maxStates' | 'maxMemory'>, Pick<LexerOptions, 'priority' | 'lineEnds'> {
  readonly output?: string | undefined;
  readonly tables?: boolean | undefined;
  readonly overlaps?: boolean | undefined;
  readonly errorType?: string | undefined;
}

const LARGEST_MIB = 64;

async function loadRules(path: string): Promise<Rules> {
  const bytes = readFileSync(path === '-' ? 0 : path);
  if (/\.[mc]?js$/.test(path)) {
    const exported = (await import(pathToFileURL(path).href)) as { default?: Rules; rules?: Rules };
    const rules = exported.rules ?? exported.default;
    if (rules === undefined)
      throw invalidArgument('the module must export its rules, as the default or as rules');
    return rules;
  }
  const text = wholeText(asUtf8([bytes], undefined), LARGEST_MIB);
  try {
    return JSON.parse(text) as Rules;
  } catch (error) {
    throw new NerodeError(
      'PARSE',
      `the rules must be JSON, or a module named .js or .mjs: ${(error as Error).message.replaceAll('\n', ' ')}`,
    );
  }
}

async function compile(
  path: string,
  flags: Flags,
): Promise<{ text: string; types?: string; summary: string }> {
  const onWarning = (message: string): void => note(`nerode: warning: ${path}: ${message}`);
  const { modes, tables } = compileTables(await loadRules(path), {
    priority: flags.priority,
    errorType: flags.errorType,
    lineEnds: flags.lineEnds,
    onWarning,
    ...limitsFrom(flags),
  });
  for (const { mode, winner, loser, example } of flags.overlaps ? overlapsIn(modes, limitsFrom(flags)) : []) {
    note(
      `${modes.length > 1 ? `in mode ${show(mode)}, ` : ''}${show(winner)} beats ${show(loser)} on ${show(example)}`,
    );
  }
  const summary = `${counted(tables.rules.length, 'rule')} → ${counted(tables.accepts.length, 'state')}, ${counted(tables.classCount, 'symbol')}`;
  if (flags.tables || flags.output?.endsWith('.json'))
    return { text: `${JSON.stringify(lowestVersionOf(tables))}\n`, summary };
  return {
    text: await emitModule(
      tables,
      modes.flatMap(({ rules }) => rules),
      limitsFrom(flags),
    ),
    types: emitTypes(tables),
    summary,
  };
}

async function run(path: string, flags: Flags): Promise<void> {
  const { output } = flags;
  if (output !== undefined && pathToFileURL(output).href === pathToFileURL(path).href && path !== '-') {
    throw invalidArgument('the output would replace the rules');
  }
  if (/\.c[jt]s$/.test(output ?? '')) throw invalidArgument('the lexer is an ES module; name it .js or .mjs');
  const { text, types, summary } = await compile(path, flags).catch((error: unknown) => {
    throw new Failure(path, error);
  });
  await write(text, output);
  if (types !== undefined && output !== undefined && /\.m?js$/.test(output))
    await write(types, output.replace(/\.(m?)js$/, '.d.$1ts'));
  note(summary);
}

export function addLexer(program: Command): void {
  const command = program
    .command('lexer <rules>')
    .description('generate a standalone lexer from rules in JSON or an ES module')
    .option('-o, --output <file>', 'write the module here, and its types beside it')
    .addOption(
      new Option('--priority <which>', 'the match that wins; the default is longest').choices([
        'longest',
        'first',
      ]),
    )
    .addOption(
      new Option('--line-ends <which>', 'with unicode, a lone CR and the separators end lines too').choices([
        'lf',
        'unicode',
      ]),
    )
    .option('--tables', 'write only the tables, as JSON')
    .option('--overlaps', 'list the pairs of rules that can match the same text')
    .option('--error-type <type>', 'make a token of this type of each character that no rule matches')
    .addHelpText('after', '\nExample:\n  nerode lexer rules.json -o lexer.js')
    .action(run);
  addLimitFlags(command);
}
