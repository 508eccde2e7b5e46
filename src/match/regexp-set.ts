// Many patterns at once, after RE2's FilteredRE2. One pass finds the literals of them all, and a pattern is run only if the text
// has a literal of each of its clauses.
import type { CharacterSet } from '../pattern/character-set.js';
import type { Pattern } from '../pattern/parse.js';
import { ASTRAL } from '../pattern/surrogates.js';
import { membersOf } from '../pattern/unicode.js';
import { about, invalidArgument, show } from '../support/errors.js';
import { heapMeter } from '../support/heap.js';
import { AhoCorasick, fold } from './aho-corasick.js';
import type { Cache } from './cache.js';
import { type Appetite, findClauses, setsOf } from './literals.js';
import { cacheFor, type MatchOptions, readPattern } from './options.js';
import { Plan, Searcher } from './searcher.js';

/** A RegExp, or what JSON can hold of one. */
export type SetPattern = RegExp | { readonly source: string; readonly flags?: string | undefined };

const MOST_CLAUSES = 3;
/** A clause that is likelier than this rules out too few texts. */
const MOST_CHANCE = 0.01;
const MOST_CASES = 4;
/** About what a pattern takes of the heap for each character of its source, and once compiled for each step, and besides. */
const [PARSED_BYTES, STEP_BYTES, COMPILED_BYTES] = [200, 160, 4000];
/** The table of literals and the compiled patterns may each take as much as the cache, or this. */
const LEAST_BYTES = 2 ** 20;

function isOneLetter(set: CharacterSet): boolean {
  if (set.sole >= 0) return true;
  if (!set.isCheapToList || set.list.size > MOST_CASES || set.list.overlaps(ASTRAL)) return false;
  return new Set(membersOf(set.list).map(fold)).size === 1;
}

/** Where a literal lies does not matter to a set. */
const APPETITE: Appetite = { mostNeedles: 32, admits: isOneLetter, widthOf: () => 1 };

interface Member {
  readonly pattern: Pattern;
  readonly size: number;
  /** A bit for each of its clauses. */
  readonly clauses: number;
  searcher: Searcher | null;
}

/** Says which of many patterns match a text, in time linear in the text. */
export class RegExpSet {
  /** The number of patterns. */
  readonly size: number;
  readonly #members: Member[] = [];
  readonly #cache: Cache;
  readonly #literals: AhoCorasick;
  /** By node of the literals, the clauses that it satisfies, each as its pattern times MOST_CLAUSES plus its own number. */
  readonly #clausesAt: (number[] | undefined)[];
  /** The patterns without clauses. */
  readonly #unfiltered: number[] = [];
  /** By pattern, the clauses that the present text satisfies. */
  readonly #satisfied: Uint8Array;
  #compiledBytes = 0;

  constructor(patterns: Iterable<SetPattern>, options: MatchOptions = {}) {
    if (typeof patterns !== 'object' || typeof patterns?.[Symbol.iterator] !== 'function')
      throw invalidArgument(`the patterns must be a list, not ${show(patterns)}`);
    this.#cache = cacheFor(options);
    const [words, owners]: [number[][], number[]] = [[], []];
    const meter = heapMeter('the patterns');
    for (const given of patterns) {
      const index = this.#members.length;
      if (typeof given?.source !== 'string')
        throw invalidArgument(`pattern ${index} must be a RegExp or { source, flags }, not ${show(given)}`);
      meter(PARSED_BYTES * (given.source.length + 1));
      const { pattern, size } = about(`pattern ${index}`, () =>
        readPattern(given.source, given.flags ?? '', false, options),
      );
      const clauses = findClauses(pattern.term, APPETITE)
        .filter(({ chance }) => chance <= MOST_CHANCE)
        .slice(0, MOST_CLAUSES);
      clauses.forEach(({ needles }, number) => {
        for (const needle of needles) {
          words.push(setsOf(needle).map(({ list }) => fold(list.bounds[0])));
          owners.push(index * MOST_CLAUSES + number);
        }
      });
      if (clauses.length === 0) this.#unfiltered.push(index);
      this.#members.push({ pattern, size, clauses: 2 ** clauses.length - 1, searcher: null });
    }
    this.size = this.#members.length;
    this.#satisfied = new Uint8Array(this.size);
    this.#literals = new AhoCorasick(words, Math.max(this.#cache.maxBytes, LEAST_BYTES));
    const { ends } = this.#literals;
    this.#clausesAt = Array.from({ length: ends.reduce((most, end) => Math.max(most, end), 0) + 1 });
    ends.forEach((end, word) => (this.#clausesAt[end] ??= []).push(owners[word]));
  }

  /** The indexes of the patterns whose `test` is true from the start of the text, ascending. */
  matches(text: string): number[] {
    return this.#candidatesFor(text).filter((index) => this.#test(index, text));
  }

  /** The lowest of those, or -1. */
  first(text: string): number {
    return this.#candidatesFor(text).find((index) => this.#test(index, text)) ?? -1;
  }

  #candidatesFor(text: string): number[] {
    if (typeof text !== 'string') throw invalidArgument(`the text must be a string, not ${show(text)}`);
    const [satisfied, touched] = [this.#satisfied, [] as number[]];
    for (const node of this.#literals.search(text)) {
      for (const clause of this.#clausesAt[node] ?? []) {
        const index = (clause / MOST_CLAUSES) | 0;
        if (satisfied[index] === 0) touched.push(index);
        satisfied[index] |= 1 << (clause % MOST_CLAUSES);
      }
    }
    const candidates = this.#unfiltered.slice();
    for (const index of touched) {
      if (satisfied[index] === this.#members[index].clauses) candidates.push(index);
      satisfied[index] = 0;
    }
    return candidates.sort((a, b) => a - b);
  }

  #test(index: number, text: string): boolean {
    const member = this.#members[index];
    if (member.searcher === null) {
      if (this.#compiledBytes > Math.max(this.#cache.maxBytes, LEAST_BYTES)) {
        for (const other of this.#members) other.searcher = null;
        this.#cache.empty();
        this.#compiledBytes = 0;
      }
      this.#compiledBytes += COMPILED_BYTES + STEP_BYTES * member.size;
      member.searcher = new Searcher(new Plan(member.pattern, this.#cache));
    }
    return member.searcher.test(text);
  }
}
