// The interface of a RegExp, on a searcher. Each method follows its namesake in the specification.
import { isMidPair, textBetween } from '../support/utf16.js';
import { invalidArgument, NerodeError, show } from '../support/errors.js';
import { checkItems } from '../support/heap.js';
import { IntList } from '../support/int-list.js';
import { isRegExp } from '../support/realms.js';
import { cacheFor, type MatchOptions, readPattern } from './options.js';
import { Results, textOf } from './results.js';
import { Plan, Searcher, Searchers } from './automata/searcher.js';
import { escapeSource } from './source.js';

/** About what a match takes of the heap, as an item of an array or a piece of a string. */
const BYTES_PER_MATCH = 64;
const MATCHES_PER_CHECK = 2 ** 16;

const asText = (value: unknown): string => (typeof value === 'string' ? value : `${value as string}`);
const asIndex = (value: number): number => (value > 0 ? Math.floor(value) : 0);

function checkCount(count: number): void {
  if (count % MATCHES_PER_CHECK === 0)
    checkItems(count, BYTES_PER_MATCH, 'the matches, which matchAll and spans do without,');
}

/** Where a global search goes on after the last match of `searcher`. */
function nextFrom({ start, end, plan }: Searcher, text: string): number {
  if (end > start) return end;
  return plan.pattern.unicode && isMidPair(text, end + 1) ? end + 2 : end + 1;
}

function execute(searcher: Searcher, results: Results, text: string, from: number): RegExpExecArray | null {
  if (from > text.length) return null;
  if (results.groups.length === 0)
    return searcher.find(text, from) ? results.arrayOf(text, searcher.start, searcher.end, null) : null;
  const slots = searcher.findGroups(text, from);
  return slots && results.arrayOf(text, searcher.start, searcher.end, slots);
}

/** What `matchAll` returns. It has a searcher of its own, so that no other use of the pattern disturbs it. */
class Matches {
  readonly #searcher: Searcher;
  readonly #results: Results;
  readonly #text: string;
  readonly #isGlobal: boolean;
  #from: number;

  constructor(plan: Plan, results: Results, text: string, from: number, isGlobal: boolean) {
    this.#searcher = new Searcher(plan);
    this.#results = results;
    this.#text = text;
    this.#from = from;
    this.#isGlobal = isGlobal;
  }

  next(): { value: RegExpExecArray | undefined; done: boolean } {
    const text = this.#text;
    const match = execute(this.#searcher, this.#results, text, this.#from);
    this.#from = match !== null && this.#isGlobal ? nextFrom(this.#searcher, text) : text.length + 1;
    return { value: match ?? undefined, done: match === null };
  }

  static {
    // That of all the host's iterators, which has Symbol.iterator and any helpers.
    Object.setPrototypeOf(
      this.prototype,
      Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object,
    );
  }
}

// oxlint-disable no-unsafe-declaration-merging
/** With this, TypeScript takes it for a RegExp whatever members its `lib` gives that. */
export interface LinearRegExp extends RegExp {}

/** A RegExp whose time is linear in the text, for one match and for all of them. */
export class LinearRegExp {
  declare lastIndex: number;
  readonly #source: string;
  readonly #flags: string;
  readonly #searchers: Searchers;
  readonly #results: Results;
  readonly #isGlobal: boolean;
  /** Whether it has the flag g or y. */
  readonly #usesLastIndex: boolean;
  /** `split` pays no heed to the flag y. */
  readonly #unpinned: () => Searchers;

  /** A backreference is UNSUPPORTED, unless its group has few texts. */
  constructor(pattern: string | RegExp, flags?: string, options: MatchOptions = {}) {
    const isText = typeof pattern === 'string';
    if (!isText && !isRegExp(pattern))
      throw invalidArgument(`the pattern must be a RegExp or a string, not ${show(pattern)}`);
    const [source, given] = [isText ? pattern : pattern.source, flags ?? (isText ? '' : pattern.flags)];
    const cache = cacheFor(options);
    const parsed = readPattern(source, given, true, options).pattern;
    const plan = new Plan(parsed, cache);
    this.#searchers = new Searchers(plan);
    let unpinned = parsed.sticky ? undefined : this.#searchers;
    this.#unpinned = () => (unpinned ??= new Searchers(new Plan({ ...parsed, sticky: false }, cache)));
    this.#source = escapeSource(source);
    this.#flags = given.split('').sort().join('');
    this.#results = new Results(parsed.groups, this.hasIndices);
    this.#isGlobal = this.#flags.includes('g');
    this.#usesLastIndex = this.global || this.sticky;
    Object.defineProperty(this, 'lastIndex', { value: 0, writable: true });
  }

  static {
    Object.setPrototypeOf(this.prototype, RegExp.prototype);
    Object.defineProperty(this.prototype, Symbol.toStringTag, { value: 'RegExp', configurable: true });
  }

  get source(): string {
    return this.#source;
  }
  get flags(): string {
    return this.#flags;
  }
  get hasIndices(): boolean {
    return this.#flags.includes('d');
  }
  get global(): boolean {
    return this.#isGlobal;
  }
  get ignoreCase(): boolean {
    return this.#flags.includes('i');
  }
  get multiline(): boolean {
    return this.#flags.includes('m');
  }
  get dotAll(): boolean {
    return this.#flags.includes('s');
  }
  get unicode(): boolean {
    return this.#flags.includes('u');
  }
  get unicodeSets(): boolean {
    return this.#flags.includes('v');
  }
  get sticky(): boolean {
    return this.#flags.includes('y');
  }

  exec(given: string): RegExpExecArray | null {
    const text = asText(given);
    const searcher = this.#searchers.for(text);
    const match = execute(searcher, this.#results, text, this.#from());
    if (this.#usesLastIndex) this.lastIndex = match === null ? 0 : searcher.end;
    return match;
  }

  test(given: string): boolean {
    const text = asText(given);
    const searcher = this.#searchers.for(text);
    return this.#usesLastIndex ? this.#find(searcher, text) : searcher.test(text);
  }

  /** The start and the end of each match that a global search finds. It neither reads nor changes `lastIndex`. */
  spans(text: string): Int32Array {
    const spans = new IntList();
    const whole = asText(text);
    const searcher = this.#searchers.forOneJob(whole);
    for (let from = 0; from <= whole.length && searcher.find(whole, from); from = nextFrom(searcher, whole)) {
      spans.push(searcher.start);
      spans.push(searcher.end);
    }
    return spans.view().slice();
  }

  /** A LinearRegExp cannot be changed, so this old method of a RegExp is UNSUPPORTED. */
  compile(): never {
    throw new NerodeError('UNSUPPORTED', 'a LinearRegExp cannot be compiled again; make a new one');
  }

  toString(): string {
    return `/${this.#source}/${this.#flags}`;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `LinearRegExp ${this.toString()}`;
  }

  [Symbol.match](given: string): RegExpMatchArray | null {
    if (!this.global) return this.exec(given);
    const text = asText(given);
    const searcher = this.#searchers.forOneJob(text);
    const texts: string[] = [];
    this.lastIndex = 0;
    for (let from = 0; from <= text.length && searcher.find(text, from); from = nextFrom(searcher, text))
      checkCount(texts.push(textBetween(text, searcher.start, searcher.end)));
    return texts.length === 0 ? null : (texts as RegExpMatchArray);
  }

  [Symbol.matchAll](text: string): ReturnType<string['matchAll']> {
    const matches = new Matches(this.#searchers.plan, this.#results, asText(text), this.#from(), this.global);
    return matches as unknown as ReturnType<string['matchAll']>;
  }

  [Symbol.replace](
    given: string,
    replacement: string | ((match: string, ...rest: never[]) => string),
  ): string {
    const text = asText(given);
    const searcher = this.#searchers.forOneJob(text);
    const { needsGroups, fill } =
      typeof replacement === 'function'
        ? this.#results.calling(replacement)
        : this.#results.template(asText(replacement));
    const isGlobal = this.#isGlobal;
    if (isGlobal) this.lastIndex = 0;
    let replaced = '';
    let done = 0;
    for (
      let count = 1, isFound = isGlobal ? searcher.find(text, 0) : this.#find(searcher, text);
      isFound;
      count++
    ) {
      // A function may use this very regex, so the searcher is read first.
      const { start, end } = searcher;
      const from = nextFrom(searcher, text);
      const filled =
        typeof fill === 'string'
          ? fill
          : fill({ text, start, end, slots: needsGroups ? searcher.groupsOf(text, start, end) : null });
      replaced += textBetween(text, done, start) + filled;
      done = end;
      checkCount(count);
      isFound = isGlobal && from <= text.length && searcher.find(text, from);
    }
    return replaced + textBetween(text, done, text.length);
  }

  [Symbol.search](given: string): number {
    const text = asText(given);
    const searcher = this.#searchers.forOneJob(text);
    return searcher.find(text, 0) ? searcher.start : -1;
  }

  [Symbol.split](given: string, limit?: number): string[] {
    const text = asText(given);
    const most = (limit === undefined ? -1 : limit) >>> 0;
    const searcher = this.#unpinned().forOneJob(text);
    const { groups } = this.#results;
    if (text === '') return most === 0 || searcher.test(text) ? [] : [text];
    const pieces: (string | undefined)[] = [];
    let done = 0;
    for (
      let from = 0, count = 1;
      pieces.length < most && from < text.length && searcher.find(text, from);
      count++
    ) {
      const { start, end } = searcher;
      if (start === text.length) break;
      // The specification tries each character in turn, and so no place inside one.
      const isSeparator = end > done && !(searcher.plan.pattern.unicode && isMidPair(text, start));
      from = isSeparator ? end : nextFrom(searcher, text);
      if (!isSeparator) continue;
      pieces.push(textBetween(text, done, start));
      const slots = groups.length > 0 ? searcher.groupsOf(text, start, end) : null;
      if (slots !== null) for (const group of groups) pieces.push(textOf(text, slots, group));
      done = end;
      checkCount(count);
    }
    pieces.push(text.substring(done));
    return (pieces.length > most ? pieces.slice(0, most) : pieces) as string[];
  }

  #from(): number {
    return this.#usesLastIndex ? asIndex(this.lastIndex) : 0;
  }

  /** `exec` without its array. */
  #find(searcher: Searcher, text: string): boolean {
    const from = this.#from();
    const isFound = from <= text.length && searcher.find(text, from);
    if (this.#usesLastIndex) this.lastIndex = isFound ? searcher.end : 0;
    return isFound;
  }
}
