// Many patterns at once. One pass finds the literals of them all, and only the patterns that can still match are run.
import type { Pattern } from '../pattern/parse.js';
import { about, invalidArgument, show } from '../support/errors.js';
import { heapMeter } from '../support/heap.js';
import type { Cache } from './automata/cache.js';
import { ClauseIndex } from './prefilter/clause-index.js';
import { cacheFor, type MatchOptions, readPattern } from './options.js';
import { Plan, Searchers } from './automata/searcher.js';

/** A RegExp, or what JSON can hold of one. */
export type SetPattern = RegExp | { readonly source: string; readonly flags?: string | undefined };

/** About what a pattern takes of the heap for each character of its source, and once compiled for each step, and besides. */
const [PARSED_BYTES, STEP_BYTES, COMPILED_BYTES] = [200, 120, 4000];
/** The table of literals and the compiled patterns may each take as much as the cache, or this. */
const LEAST_BYTES = 2 ** 20;

interface Member {
  readonly pattern: Pattern;
  readonly size: number;
  searchers: Searchers | null;
}

/** Says which of many patterns match a text, in time linear in the text. */
export class RegExpSet {
  /** The number of patterns. */
  readonly size: number;
  readonly #members: Member[];
  readonly #cache: Cache;
  readonly #index: ClauseIndex;
  #compiledBytes = 0;

  constructor(patterns: Iterable<SetPattern>, options: MatchOptions = {}) {
    if (typeof patterns !== 'object' || typeof patterns?.[Symbol.iterator] !== 'function')
      throw invalidArgument(`the patterns must be a list, not ${show(patterns)}`);
    this.#cache = cacheFor(options);
    const meter = heapMeter('the patterns');
    this.#members = Array.from(patterns, (given, index) => {
      if (typeof given?.source !== 'string')
        throw invalidArgument(`pattern ${index} must be a RegExp or { source, flags }, not ${show(given)}`);
      meter(PARSED_BYTES * (given.source.length + 1));
      const { pattern, size } = about(`pattern ${index}`, () =>
        readPattern(given.source, given.flags ?? '', false, options),
      );
      return { pattern, size, searchers: null };
    });
    this.size = this.#members.length;
    this.#index = new ClauseIndex(
      this.#members.map(({ pattern }) => pattern.term),
      Math.max(this.#cache.maxBytes, LEAST_BYTES),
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
    const member = this.#members[index];
    if (member.searchers === null) {
      if (this.#compiledBytes > Math.max(this.#cache.maxBytes, LEAST_BYTES)) {
        for (const other of this.#members) other.searchers = null;
        this.#cache.empty();
        this.#compiledBytes = 0;
      }
      this.#compiledBytes += COMPILED_BYTES + STEP_BYTES * member.size;
      member.searchers = new Searchers(new Plan(member.pattern, this.#cache), true);
    }
    return member.searchers.forOneJob(text).test(text);
  }
}
