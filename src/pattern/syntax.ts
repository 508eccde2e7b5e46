// From the text of a pattern to an HIR, by way of regexpp.
import { type AST, RegExpParser, RegExpSyntaxError } from '@eslint-community/regexpp';
import { invalidArgument, NerodeError, overLimit, problemAt, show } from '../support/errors.js';
import { checkItems } from '../support/heap.js';
import { isRegExp } from '../support/realms.js';
import { inOrder } from './alternatives.js';
import type { Flags } from './characters.js';
import type { Hir } from './hir.js';
import { DEEPEST_NESTING, type Extras, type Group, type Reading, Translator } from './translate.js';

/** About what the syntax tree takes of the heap. */
const BYTES_PER_CHARACTER = 110;
const parser = new RegExpParser();

export interface Pattern {
  readonly hir: Hir;
  /** Whether it reads code points, rather than UTF-16 code units. */
  readonly unicode: boolean;
  readonly sticky: boolean;
  readonly hasAssertions: boolean;
  readonly hasLazy: boolean;
  /** In order of their numbers, if they were to be saved. */
  readonly groups: readonly Group[];
  readonly slotCount: number;
}

export function parseFlags(text: string): Flags {
  if (
    typeof text !== 'string' ||
    (text !== '' && !/^(?!.*(.).*\1|.*u.*v|.*v.*u)[dgimsuvy]*$/.test(text.slice(0, 9)))
  ) {
    throw new NerodeError(
      'PARSE',
      `the flags ${show(text)} must be among d, g, i, m, s, y and one of u and v, none twice`,
    );
  }
  const mode = text.includes('u') ? 'u' : text.includes('v') ? 'v' : '';
  return { mode, ignoreCase: text.includes('i'), multiline: text.includes('m'), dotAll: text.includes('s') };
}

function parseTree(
  source: string,
  { mode }: Flags,
  { offersRe2 = false }: Reading,
  { adviceOnSyntax }: Extras,
): AST.Pattern {
  try {
    return parser.parsePattern(source, 0, source.length, {
      unicode: mode === 'u',
      unicodeSets: mode === 'v',
    });
  } catch (error) {
    if (!(error instanceof RegExpSyntaxError)) throw error;
    const reason = error.message.slice(error.message.lastIndexOf(': ') + 2);
    throw problemAt(
      'PARSE',
      reason[0].toLowerCase() + reason.slice(1) + (adviceOnSyntax?.(source, error.index, offersRe2) ?? ''),
      error.index,
    );
  }
}

export function parseWith(
  extras: Extras,
  pattern: RegExp | string,
  flagText: string | undefined,
  reading: Reading,
): Pattern {
  if (typeof pattern !== 'string' && !isRegExp(pattern))
    throw invalidArgument(`the pattern must be a RegExp or a string, not ${show(pattern)}`);
  const text = flagText ?? (typeof pattern === 'string' ? '' : pattern.flags);
  const flags = parseFlags(text);
  const source = typeof pattern === 'string' ? pattern : pattern.source;
  checkItems(source.length, BYTES_PER_CHARACTER, 'the syntax tree of the pattern');
  try {
    const tree = parseTree(source, flags, reading, extras);
    let translator = new Translator(tree, flags, reading, extras);
    // A backreference needs the groups, and the alternatives as they stand.
    if (translator.hasReferences)
      translator = new Translator(tree, flags, { ...reading, join: inOrder, savesGroups: true }, extras);
    return {
      hir: translator.finish(),
      unicode: flags.mode !== '',
      sticky: text.includes('y'),
      hasAssertions: translator.hasAssertions,
      hasLazy: translator.hasLazy,
      groups: translator.groups,
      slotCount: translator.slotCount,
    };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw overLimit(`the pattern nests too deeply; groups may nest ${DEEPEST_NESTING} deep`);
  }
}
