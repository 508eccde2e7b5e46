// From a file of rules to the text of a lexer.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { asUtf8 } from '../formats/shared/encoding.js';
import { wholeText } from '../formats/shared/lines.js';
import { compileRules, type LexerOptions } from '../lexer/compile.js';
import { overlapsIn } from '../lexer/overlaps.js';
import type { Rules } from '../lexer/rules.js';
import { lowestVersionOf } from '../lexer/runtime/versions.js';
import { counted, invalidArgument, NerodeError, show } from '../support/errors.js';
import { emitModule, emitTypes } from './emit-lexer.js';
import { type InputFlags, limitsFrom } from './input-flags.js';
import { note, noteWarning } from './report.js';

export interface LexerFlags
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

export async function generateLexer(
  path: string,
  flags: LexerFlags,
): Promise<{ text: string; types?: string; summary: string }> {
  const { priority, errorType, lineEnds } = flags;
  const onWarning = (message: string): void => noteWarning(message, path);
  const { modes, wholeTables } = compileRules(
    await loadRules(path),
    { priority, errorType, lineEnds, onWarning, ...limitsFrom(flags) },
    true,
  );
  const tables = wholeTables();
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
