// Loads the automaton that an argument names. The parsers of regexes, DOT, XML and HTML are loaded only if it needs them.
import { existsSync, readFileSync } from 'node:fs';
import type { Automaton } from '../automata/automaton.js';
import type { Dfa } from '../automata/dfa.js';
import { open } from '../formats/open.js';
import type { Format, ParseOptions } from '../formats/options.js';
import { OWN_READERS } from '../formats/readers.js';
import { conventionsOf } from '../formats/shared/conventions.js';
import { obeyOptions, refuseIgnored } from '../formats/shared/obey.js';
import { tracksAgree } from '../formats/walnut/tracks.js';
import { readMinimalWords } from '../formats/words/read.js';
import { invalidArgument, isOverLimit, overLimit, show } from '../support/errors.js';
import { unpacked } from './files/gzip.js';
import { chunksOfFile } from './files/read.js';
import { hide } from './hide.js';
import { type InputFlags, limitsFrom, PARSE_FLAGS } from './input-flags.js';
import { about, noteWarning, onProgress } from './report.js';

export interface Input {
  readonly automaton: Automaton;
  /** As it stands on the command line. */
  readonly argument: string;
  /** What messages call it. */
  readonly name: string;
  /** Undefined for a regular expression. */
  readonly format?: Format | undefined;
  /** For a word list that was read straight to its minimal DFA: that, and the size of its trie. */
  readonly merged?: { readonly dfa: Dfa; readonly trieStateCount: number };
}

/** What a command can do with. */
export interface Wishes {
  /** Only the language matters, so a word list need not be a trie. */
  readonly mergesWords?: boolean;
  /** A regex is a DFA by default. With `'either'`, it is an NFA if its DFA does not fit. */
  readonly regexAs?: 'nfa' | 'either';
}

const LIKE_A_PATTERN = /^\/[^/]+\/[imsuv]*$|[*+|[]/;

async function compileArgument(argument: string, flags: InputFlags, { regexAs }: Wishes): Promise<Automaton> {
  const [, pattern, flagText] = /^re:\/(.*)\/([a-z]*)$/s.exec(argument) ?? [];
  if (pattern === undefined) throw invalidArgument('a regular expression is written re:/PATTERN/FLAGS');
  const { compileRegex, compileRegexNfa, doubtAbout } = await import('../regex/compile.js');
  const { syntax } = flags;
  // To name JavaScript's syntax, which is the default, is to be sure of it.
  const doubt = syntax === 'javascript' ? null : doubtAbout(pattern, syntax ?? 'javascript');
  if (doubt !== null)
    noteWarning(
      `${doubt}; ${syntax ? 'write only one of + and |' : '--syntax textbook or --syntax javascript settles it'}`,
      argument,
    );
  const options = {
    flags: flagText,
    syntax,
    match: flags.search ? 'search' : 'whole',
    ...limitsFrom(flags),
  } as const;
  try {
    if (regexAs !== 'nfa') return compileRegex(pattern, options);
  } catch (error) {
    if (!isOverLimit(error)) throw error;
    if (regexAs !== 'either')
      throw overLimit(
        error.message.replace(/compileRegexNfa, .*/, 'accepts, subset or equiv, which can do without a DFA'),
      );
  }
  return compileRegexNfa(pattern, options);
}

async function loadOne(
  argument: string,
  flags: InputFlags,
  wishes: Wishes,
  own: Pick<ParseOptions, 'format' | 'section' | 'isShared'>,
  fallback?: Format,
): Promise<Input> {
  if (argument.startsWith('re:'))
    return {
      argument,
      name: argument,
      automaton: await about(argument, () => compileArgument(argument, flags, wishes)),
    };
  const name = argument === '-' ? 'standard input' : argument;
  const { symbols: path, start, accepting } = flags;
  const options: ParseOptions = {
    ...own,
    ...Object.fromEntries(PARSE_FLAGS.map((flag) => [flag, flags[flag]])),
    name: argument.replace(/\.gz$/i, ''),
    symbols: path === undefined ? undefined : await about(path, () => readFileSync(path)),
    onWarning: (message) => noteWarning(message, name),
  };
  return about(name, async () => {
    if (LIKE_A_PATTERN.test(argument) && !existsSync(argument))
      throw invalidArgument('no such file or directory; a regular expression is written re:/PATTERN/FLAGS');
    let merges = false;
    const { format, chunks } = open(
      unpacked(
        chunksOfFile(argument, () => merges),
        flags.maxMemory,
      ),
      options,
      fallback,
    );
    merges =
      format === 'words' && wishes.mergesWords === true && (start ?? accepting ?? flags.hide) === undefined;
    if (merges) {
      const merged = readMinimalWords(chunks, options, onProgress);
      return { argument, name, format, automaton: obeyOptions(merged.dfa, format, options), merged };
    }
    const read =
      format === 'dot' || format === 'jflap' || format === 'table' || format === 'arcs'
        ? (await import('../formats/parse.js')).READERS[format]
        : OWN_READERS[format];
    return { argument, name, format, automaton: obeyOptions(read(chunks, options), format, options) };
  });
}

function withHidden(inputs: Input[], { hide: hiders }: InputFlags): Input[] {
  if (hiders === undefined) return inputs;
  const automata = hide(
    inputs.map(({ automaton }) => automaton),
    hiders,
  );
  return inputs.map((input, index) => ({ ...input, automaton: automata[index] }));
}

/** The digits 1 0 are 2 in `msd_2` and 1 in `lsd_2`, so files of Walnut's with other tracks do not speak of the same numbers. */
function warnOfOtherTracks(inputs: readonly Input[]): void {
  const files = inputs.flatMap(({ automaton, name }) => {
    const { tracks } = conventionsOf(automaton.alphabet);
    return tracks === undefined ? [] : { name, tracks };
  });
  for (const [index, { name, tracks }] of files.entries()) {
    const other = files.slice(0, index).find((earlier) => !tracksAgree(earlier.tracks, tracks));
    if (other !== undefined)
      noteWarning(
        `its tracks are ${show(tracks)}, but those of ${other.name} are ${show(other.tracks)}; ` +
          'words are matched by their digits, not by the numbers that they stand for',
        name,
      );
  }
}

export async function load(argument: string, flags: InputFlags, wishes: Wishes = {}): Promise<Input> {
  const { from = [], section = [] } = flags;
  if (from.length > 1 || section.length > 1)
    throw invalidArgument('there is one input, so --from and --section take one value');
  return withHidden(
    [await loadOne(argument, flags, wishes, { format: from[0], section: section[0] })],
    flags,
  )[0];
}

/** With several inputs, a single `--from` serves those that do not show their format. */
export async function loadAll(
  list: readonly string[],
  flags: InputFlags,
  wishes: Wishes = {},
): Promise<Input[]> {
  if (list.length === 1) return [await load(list[0], flags, wishes)];
  if (list.indexOf('-') !== list.lastIndexOf('-'))
    throw invalidArgument('only one input can be standard input');
  const { from = [], section = [] } = flags;
  if ([from, section].some(({ length }) => length > 1 && length !== list.length))
    throw invalidArgument(
      `there are ${list.length} inputs, so --from and --section take one value or ${list.length}`,
    );
  const inputs: Input[] = [];
  for (const [index, argument] of list.entries()) {
    const own = {
      format: from.length > 1 ? from[index] : undefined,
      section: section[index] ?? section[0],
      isShared: true,
    };
    inputs.push(await loadOne(argument, flags, wishes, own, from[0]));
  }
  const files = inputs.flatMap(({ automaton, format }) =>
    format === undefined ? [] : { automaton, format },
  );
  if (files.length > 0) refuseIgnored(files, flags);
  warnOfOtherTracks(inputs);
  return withHidden(inputs, flags);
}
