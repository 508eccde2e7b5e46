import { type Command, Option } from 'commander';
import { invalidArgument } from '../../support/errors.js';
import { refuseOverwriting } from '../files/paths.js';
import type { LexerFlags } from '../generate-lexer.js';
import { addLimitFlags } from '../input-flags.js';
import { textFile, writeAll } from '../output.js';
import { about, note, noteWarning } from '../report.js';

async function run(path: string, flags: LexerFlags): Promise<void> {
  const { output = '-' } = flags;
  if (/\.c[jt]s$/.test(output)) throw invalidArgument('the lexer is an ES module; name it .js or .mjs');
  const typesPath =
    !flags.tables && /\.m?js$/.test(output) ? output.replace(/\.(m?)js$/, '.d.$1ts') : undefined;
  refuseOverwriting(
    [
      ['the output', output],
      ['the types', typesPath],
    ],
    [['the rules', path]],
  );
  const { generateLexer } = await import('../generate-lexer.js');
  const { text, types, summary } = await about(path, () => generateLexer(path, flags));
  const files = [textFile(output, text)];
  if (typesPath !== undefined && types !== undefined) files.push(textFile(typesPath, types));
  await writeAll(files);
  if (!flags.tables && /\.m?ts$/.test(output))
    noteWarning('the lexer is JavaScript; name it .mjs, and its types are written beside it');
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
    .addHelpText('after', '\nExample:\n  nerode lexer rules.json -o lexer.mjs')
    .action(run);
  addLimitFlags(command);
}
