import { type Command, InvalidArgumentError, Option } from 'commander';
import { codePointOf } from '../../alphabet/word.js';
import type { Automaton } from '../../automata/automaton.js';
import type { Dfa } from '../../automata/dfa.js';
import type { Dictionary } from '../../dictionary/dictionary.js';
import { encodePieces } from '../../formats/shared/byte-writer.js';
import { determinize } from '../../operations/determinize.js';
import { isFinite } from '../../operations/words/paths.js';
import { words } from '../../operations/words/words.js';
import { invalidArgument, NerodeError } from '../../support/errors.js';
import { load, loadAll } from '../input.js';
import { addInputFlags, type InputFlags, limitsFrom, positiveNumber } from '../input-flags.js';
import { answer, write } from '../output.js';
import { NO, note } from '../report.js';

interface Flags extends InputFlags {
  readonly has?: string | undefined;
  readonly indexOf?: string | undefined;
  readonly at?: number | undefined;
  readonly prefix?: string | undefined;
  readonly prefixesOf?: string | undefined;
  readonly matching?: string | undefined;
  readonly near?: string | undefined;
  readonly distance?: number | undefined;
  readonly swaps?: boolean | undefined;
  readonly asPrefix?: boolean | undefined;
  readonly limit?: number | undefined;
  readonly json?: boolean | undefined;
}

/** A word; or one with its distance. A word of longer names is a list. */
type Item = string | readonly string[] | { readonly word: string; readonly distance: number };

const QUERIES = ['has', 'indexOf', 'at', 'prefix', 'prefixesOf', 'matching', 'near'];
const NEAR_FLAGS = { distance: '--distance', swaps: '--swaps', asPrefix: '--as-prefix' };
const LIMIT_IF_ENDLESS = 100;

/** A word is quoted if it would not stand out as one line, or could be taken for a quoted one. */
const shown = (word: string): string => (/^$|^"|\p{Cc}/u.test(word) ? JSON.stringify(word) : word);

async function dictionaryOf(dfa: Dfa): Promise<Dictionary> {
  return (await import('../../dictionary/index.js')).Dictionary.from(dfa);
}

function lineOf(item: Item): string {
  if (typeof item === 'string') return shown(item);
  return 'word' in item ? `${item.distance}\t${shown(item.word)}` : item.map(shown).join(' ');
}

async function list(items: Iterable<Item>, { json, limit = Infinity }: Flags): Promise<void> {
  let count = 0;
  function* pieces(): Generator<string, void> {
    if (json) yield '[';
    for (const item of items) {
      yield json ? `${count > 0 ? ',' : ''}${JSON.stringify(item)}` : `${lineOf(item)}\n`;
      if (++count >= limit) break;
    }
    if (json) yield ']\n';
  }
  await write(encodePieces(pieces(), (piece) => piece));
  if (count === 0) process.exitCode = NO;
}

function* shortestFirst(automaton: Automaton, flags: Flags): Generator<Item, void> {
  for (const word of words(automaton, limitsFrom(flags)))
    yield word.every((name) => codePointOf(name) >= 0) ? word.join('') : word;
}

/** A dictionary's words come in code-point order, and any other automaton's shortest first. */
async function listAll(automaton: Automaton, flags: Flags): Promise<void> {
  if (!isFinite(automaton)) {
    if (flags.limit === undefined)
      note(
        `nerode: the language is infinite, so these are its first ${LIMIT_IF_ENDLESS} words; --limit gives more`,
      );
    return list(shortestFirst(automaton, flags), { ...flags, limit: flags.limit ?? LIMIT_IF_ENDLESS });
  }
  const dfa = determinize(automaton, limitsFrom(flags));
  try {
    return list(await dictionaryOf(dfa), flags);
  } catch (error) {
    if (!(error instanceof NerodeError)) throw error;
    return list(shortestFirst(dfa, flags), flags);
  }
}

async function run(argument: string, flags: Flags): Promise<void> {
  const { has, indexOf, at, prefix, prefixesOf, matching, near, distance = 1, swaps, asPrefix } = flags;
  for (const [name, flag] of Object.entries(NEAR_FLAGS))
    if (name in flags && near === undefined) throw invalidArgument(`${flag} goes with --near`);
  const wishes = { mergesWords: true, regexAs: 'either' } as const;
  const [{ automaton }, filter] =
    matching === undefined
      ? [await load(argument, flags, wishes)]
      : await loadAll([argument, matching], flags, wishes);
  if (!QUERIES.some((query) => query in flags)) return listAll(automaton, flags);
  const dictionary = await dictionaryOf(determinize(automaton, limitsFrom(flags)));
  if (prefix !== undefined) return list(dictionary.withPrefix(prefix), flags);
  if (prefixesOf !== undefined) return list(dictionary.prefixesOf(prefixesOf), flags);
  if (filter !== undefined) return list(dictionary.matching(filter.automaton), flags);
  if (near !== undefined) return list(dictionary.near(near, distance, { swaps, prefix: asPrefix }), flags);
  const index = at ?? dictionary.indexOf(has ?? indexOf ?? '');
  const word = dictionary.at(index);
  if (word === undefined) process.exitCode = NO;
  if (has !== undefined) return answer(flags, word !== undefined, word === undefined ? 'no' : 'yes');
  if (at === undefined) return answer(flags, index, String(index));
  if (word !== undefined || flags.json) await answer(flags, word ?? null, shown(word ?? ''));
}

function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number.');
}

function query(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.conflicts(QUERIES.filter((name) => name !== option.attributeName()));
}

export function addWords(program: Command): void {
  const command = program
    .command('words <input>')
    .description("list an automaton's words, or ask a dictionary; the answer is no if nothing is found")
    .addOption(query('--has <word>', 'whether it is in the dictionary'))
    .addOption(query('--index-of <word>', 'its rank in code-point order, from 0; or -1'))
    .addOption(query('--at <rank>', 'the word of this rank').argParser(wholeNumber))
    .addOption(query('--prefix <text>', 'the words that begin with it'))
    .addOption(query('--prefixes-of <text>', 'the words with which it begins, shortest first'))
    .addOption(query('--matching <input>', 'the words that another automaton accepts'))
    .addOption(query('--near <word>', 'the words within an edit distance of it, nearest first'))
    .option('--distance <n>', 'that distance; the default is 1', wholeNumber)
    .option('--swaps', 'with --near: exchanging two neighbours is one edit')
    .option('--as-prefix', 'with --near: the words that begin with something that near')
    .option('--limit <n>', 'list no more than this', positiveNumber)
    .option('--json', 'print the answer as JSON')
    .addHelpText(
      'after',
      "\nExamples:\n  nerode words english.nerode --near recieve --distance 2\n  nerode words 're:/(ab|c)*/' --limit 10",
    )
    .action(run);
  addInputFlags(command);
}
