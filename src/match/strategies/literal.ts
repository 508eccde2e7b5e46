// The strategy for a pattern that spells one word. The host's `indexOf` finds that faster than any automaton.
import type { Hir } from '../../pattern/hir.js';
import { isMidPair, isSurrogate } from '../../support/utf16.js';
import { matchArray } from '../results/match-array.js';
import { replaceIfItFits, splitIfItFits } from '../results/pieces.js';
import type { Search, Strategy } from './strategy.js';

/** At worst a word is compared anew at each place, so this bounds the cost of one. */
const LONGEST_WORD = 64;

/** The one text that `hir` matches, or null. */
export function literalOf(hir: Hir): string | null {
  const parts = hir.type === 'sequence' ? hir.nodes : [hir];
  if (parts.length === 0 || parts.length > LONGEST_WORD) return null;
  const letters = parts.map((part) => (part.type === 'characters' ? part.set.sole : -1));
  return letters.every((letter) => letter >= 0 && !isSurrogate(letter))
    ? String.fromCodePoint(...letters)
    : null;
}

export class LiteralStrategy implements Strategy {
  private readonly word: string;
  /** As in V8, a search that would begin inside a character begins before it. Only such a word can tell. */
  private readonly beginsAstral: boolean;

  constructor(word: string, unicode: boolean) {
    this.word = word;
    this.beginsAstral = unicode && isSurrogate(word.charCodeAt(0));
  }

  nameFor(): 'literal' {
    return 'literal';
  }

  test(text: string): boolean {
    return text.includes(this.word);
  }

  find(text: string, from: number, search: Search): boolean {
    search.start = text.indexOf(this.word, this.beginsAstral && isMidPair(text, from) ? from - 1 : from);
    search.end = search.start + this.word.length;
    return search.start >= 0;
  }

  exec(text: string, from: number, search: Search): RegExpExecArray | null {
    return this.find(text, from, search) ? matchArray([this.word], text, search.start, undefined) : null;
  }

  replaceAll(text: string, replacement: string): string | undefined {
    return text.includes(this.word) ? replaceIfItFits(text, this.word, replacement) : text;
  }

  split(text: string, limit: number): string[] | undefined {
    return splitIfItFits(text, this.word, limit);
  }
}
