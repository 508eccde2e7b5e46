// From the text of a pattern to a term, by way of regexpp.
import { type AST, RegExpParser, RegExpSyntaxError } from '@eslint-community/regexpp';
import type { CodePointSet } from '../alphabet/code-point-set.js';
import { type ErrorCode, invalidArgument, NerodeError, overLimit, show } from '../support/errors.js';
import { checkItems } from '../support/heap.js';
import { isRegExp } from '../support/realms.js';
import { characterSet, classTerm, EVERYTHING, type Flags, WITHIN_LINE, wordSet } from './characters.js';
import { assertion, characters, choice, type Lookaround, sequence, type Term } from './term.js';
import { inOrder, wordList } from './word-list.js';

export const DEEPEST_NESTING = 250;
/** About what the syntax tree takes of the heap. */
const BYTES_PER_CHARACTER = 110;
const parser = new RegExpParser();

export interface Pattern {
  readonly term: Term;
  /** Whether it reads code points, rather than UTF-16 code units. */
  readonly unicode: boolean;
  readonly sticky: boolean;
  readonly hasAssertions: boolean;
  readonly hasLazy: boolean;
}

const problemAt = (code: ErrorCode, message: string, offset: number): NerodeError =>
  new NerodeError(code, `at position ${offset} of the pattern: ${message}`, { offset });

class Translator {
  /** Equal lookarounds are one object, so that each is compiled once. */
  readonly lookarounds = new Map<string, Lookaround>();
  hasLazy = false;
  private readonly keepsOrder: boolean;

  constructor(keepsOrder: boolean) {
    this.keepsOrder = keepsOrder;
  }

  group(
    { alternatives, start }: Pick<AST.Group, 'alternatives' | 'start'>,
    flags: Flags,
    depth: number,
  ): Term {
    if (depth > DEEPEST_NESTING)
      throw problemAt('LIMIT', `groups nest more than ${DEEPEST_NESTING} deep`, start);
    // Elements that are spelled alike, or are one character in two cases, become one term.
    const known = new Map<string | number, Term>();
    const termOf = (node: AST.Element): Term => {
      const key = node.type === 'Character' ? characterSet(node.value, flags).bounds[0] : node.raw;
      if (!known.has(key)) known.set(key, this.element(node, flags, depth + 1));
      return known.get(key) as Term;
    };
    return (this.keepsOrder ? inOrder : wordList)(alternatives, ({ elements }) => elements.map(termOf));
  }

  private element(node: AST.Element, flags: Flags, depth: number): Term {
    switch (node.type) {
      case 'Character':
        return characters(characterSet(node.value, flags));
      case 'CharacterSet':
      case 'CharacterClass':
      case 'ExpressionCharacterClass':
        return this.characterClass(node, flags);
      case 'CapturingGroup':
        return this.group(node, flags, depth);
      case 'Group':
        return this.group(node, modified(flags, node.modifiers), depth);
      case 'Quantifier':
        this.hasLazy ||= !node.greedy && node.min !== node.max;
        return {
          type: 'repeat',
          term: this.element(node.element, flags, depth),
          min: node.min,
          max: node.max,
          lazy: !node.greedy,
        };
      case 'Assertion':
        return this.assertion(node, flags, depth);
      case 'Backreference':
        throw problemAt(
          'UNSUPPORTED',
          `the backreference ${node.raw} is beyond any finite automaton`,
          node.start,
        );
    }
  }

  private characterClass(node: Parameters<typeof classTerm>[0], flags: Flags): Term {
    try {
      return classTerm(node, flags, this.keepsOrder);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw problemAt('UNSUPPORTED', `this JavaScript engine does not know ${show(node.raw)}`, node.start);
    }
  }

  private assertion(node: AST.Assertion, flags: Flags, depth: number): Term {
    switch (node.kind) {
      case 'start':
      case 'end':
        return assertion(
          this.neighbour(node.kind === 'end', flags.multiline ? WITHIN_LINE : EVERYTHING, true),
          false,
        );
      case 'word': {
        const [before, after] = [false, true].map((ahead) => this.neighbour(ahead, wordSet(flags)));
        return choice(
          [true, false].map((inWord) =>
            sequence([assertion(before, inWord), assertion(after, inWord === node.negate)]),
          ),
        );
      }
      case 'lookahead':
      case 'lookbehind': {
        const key = JSON.stringify([node.kind, flags, node.alternatives.map(({ raw }) => raw)]);
        return assertion(
          this.lookaround(key, () => ({
            ahead: node.kind === 'lookahead',
            term: this.group(node, flags, depth),
          })),
          !node.negate,
        );
      }
    }
  }

  private neighbour(ahead: boolean, set: CodePointSet, isAnchor = false): Lookaround {
    return this.lookaround(`${ahead} ${set.bounds.join()}`, () => ({
      ahead,
      isAnchor,
      term: characters(set),
    }));
  }

  private lookaround(key: string, make: () => Lookaround): Lookaround {
    const lookaround = this.lookarounds.get(key) ?? make();
    this.lookarounds.set(key, lookaround);
    return lookaround;
  }
}

function modified(flags: Flags, modifiers: AST.Modifiers | null): Flags {
  if (modifiers === null) return flags;
  const setting = (name: keyof Omit<Flags, 'mode'>): boolean =>
    modifiers.add[name] || (flags[name] && !modifiers.remove?.[name]);
  return {
    mode: flags.mode,
    ignoreCase: setting('ignoreCase'),
    multiline: setting('multiline'),
    dotAll: setting('dotAll'),
  };
}

/**
 * `flagText` replaces the flags of a RegExp, as it does in the RegExp constructor. With `keepsOrder`, alternatives
 * stay in the order in which a RegExp tries them.
 */
export function parsePattern(
  pattern: RegExp | string,
  flagText: string | undefined,
  keepsOrder = false,
): Pattern {
  if (typeof pattern !== 'string' && !isRegExp(pattern)) {
    throw invalidArgument(`the pattern must be a RegExp or a string, not ${show(pattern)}`);
  }
  const text = flagText ?? (typeof pattern === 'string' ? '' : pattern.flags);
  if (typeof text !== 'string' || !/^[dgimsuvy]*$/.test(text) || /(.).*\1|u.*v|v.*u/.test(text)) {
    throw new NerodeError(
      'PARSE',
      `the flags ${show(text)} must be among d, g, i, m, s, y and one of u and v, none twice`,
    );
  }
  const mode = /[uv]/.exec(text)?.[0] ?? '';
  const flags = {
    mode,
    ignoreCase: text.includes('i'),
    multiline: text.includes('m'),
    dotAll: text.includes('s'),
  };
  const source = typeof pattern === 'string' ? pattern : pattern.source;
  checkItems(source.length, BYTES_PER_CHARACTER, 'the syntax tree of the pattern');
  try {
    const tree = parser.parsePattern(source, 0, source.length, {
      unicode: mode === 'u',
      unicodeSets: mode === 'v',
    });
    const translator = new Translator(keepsOrder);
    const term = translator.group(tree, flags, 0);
    return {
      term,
      unicode: mode !== '',
      sticky: text.includes('y'),
      hasLazy: translator.hasLazy,
      hasAssertions: translator.lookarounds.size > 0,
    };
  } catch (error) {
    if (error instanceof RangeError)
      throw overLimit(`the pattern nests too deeply; groups may nest ${DEEPEST_NESTING} deep`);
    if (!(error instanceof RegExpSyntaxError)) throw error;
    const reason = error.message.slice(error.message.lastIndexOf(': ') + 2);
    throw problemAt(
      'PARSE',
      reason.replace(/^./, (first) => first.toLowerCase()),
      error.index,
    );
  }
}
