// Many patterns at once. One pass finds the literals of them all, and only the patterns that can still match are run.
import { ANY_TEXT } from '../pattern/hir.js';
import { about, invalidArgument, show } from '../support/errors.js';
import { heapMeter } from '../support/heap.js';
import { CompiledPattern } from './compile.js';
import { LinearRegExp } from './linear-regexp.js';
import { type MatchOptions, settingsOf } from './options.js';
import { ClauseIndex } from './prefilter/clause-index.js';
import { Search } from './strategies/strategy.js';

/** The source of a pattern, a RegExp, or what JSON can hold of one. */
export type SetPattern = string | RegExp | { readonly source: string; readonly flags?: string | undefined };

/** About what a pattern takes of the heap for each character of its source, and besides. */
const [BYTES_PER_CHARACTER, BYTES_PER_PATTERN] = [200, 1000];
/** The table of literals may take as much as the cache, or this. */
const LEAST_BYTES = 2 ** 20;

/** Says which of many patterns match a text, in time linear in the text. */
export class RegExpSet {
  /** The number of patterns. */
  readonly size: number;
  /** False only if a pattern was refused, and runs on the host by the option `fallback`. */
  readonly isLinear: boolean;
  readonly #members: CompiledPattern[];
  readonly #index: ClauseIndex;

  constructor(patterns: Iterable<SetPattern>, options: MatchOptions = {}) {
    if (typeof patterns !== 'object' || typeof patterns?.[Symbol.iterator] !== 'function')
      throw invalidArgument(`the patterns must be a list, not ${show(patterns)}`);
    const settings = settingsOf(options);
    const meter = heapMeter('the patterns');
    const members = Array.from(patterns, (given, index) => {
      const { source, flags } = typeof given === 'string' ? { source: given, flags: '' } : (given ?? {});
      if (typeof source !== 'string')
        throw invalidArgument(
          `pattern ${index} must be a RegExp, a string or { source, flags }, not ${show(given)}`,
        );
      meter(BYTES_PER_PATTERN + BYTES_PER_CHARACTER * source.length);
      const syntax = given instanceof LinearRegExp ? 'javascript' : settings.syntax;
      const own = syntax === settings.syntax ? settings : { ...settings, syntax };
      return about(`pattern ${index}`, () => new CompiledPattern(source, flags ?? '', own, true));
    });
    this.size = members.length;
    this.isLinear = members.every(({ pattern }) => pattern !== null);
    this.#members = members;
    this.#index = new ClauseIndex(
      members.map(({ pattern }) => pattern?.hir ?? ANY_TEXT),
      Math.max(settings.cache.maxBytes, LEAST_BYTES),
    );
  }

  /** The indexes of the patterns whose `test` is true from the start of the text, ascending. */
  matches(text: string): number[] {
    const found: number[] = [];
    for (const index of this.#candidatesFor(text)) if (this.#test(index, text)) found.push(index);
    return found;
  }

  /** The lowest of those, or -1. */
  first(text: string): number {
    return this.#candidatesFor(text).find((index) => this.#test(index, text)) ?? -1;
  }

  #candidatesFor(text: string): Int32Array {
    if (typeof text !== 'string') throw invalidArgument(`the text must be a string, not ${show(text)}`);
    return this.#index.candidatesFor(text);
  }

  #test(index: number, text: string): boolean {
    return this.#members[index].strategy.test(text, new Search());
  }
}
