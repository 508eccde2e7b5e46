// The jobs that find every match of a text, as loops of searches. Each follows its namesake in the specification, and has a
// `Search` of its own, so that no other use of the pattern disturbs it, and no text is kept.
import { IntList } from '../support/int-list.js';
import { isMidPair, textBetween } from '../support/utf16.js';
import type { CompiledPattern } from './compile.js';
import { checkPieces } from './results/pieces.js';
import type { Template } from './results/replacement.js';
import { Search } from './strategies/strategy.js';

/** Where a global search goes on after its last match. */
function nextFrom({ start, end }: Search, text: string, unicode: boolean): number {
  if (end > start) return end;
  return unicode && isMidPair(text, end + 1) ? end + 2 : end + 1;
}

export function spansOf({ strategy, unicode }: CompiledPattern, text: string): Int32Array {
  const spans = new IntList();
  const search = new Search();
  for (
    let from = 0;
    from <= text.length && strategy.find(text, from, search);
    from = nextFrom(search, text, unicode)
  ) {
    spans.push(search.start);
    spans.push(search.end);
  }
  return spans.view().slice();
}

export function textsOf({ strategy, unicode }: CompiledPattern, text: string): RegExpMatchArray | null {
  const texts: string[] = [];
  const search = new Search();
  for (
    let from = 0;
    from <= text.length && strategy.find(text, from, search);
    from = nextFrom(search, text, unicode)
  )
    checkPieces(texts.push(textBetween(text, search.start, search.end)));
  return texts.length === 0 ? null : (texts as RegExpMatchArray);
}

export function replaceAll(
  { strategy, unicode }: CompiledPattern,
  text: string,
  { fill, partCount }: Template,
): string {
  const search = new Search();
  let replaced = '';
  let done = 0;
  for (let from = 0, pieces = 0; from <= text.length; from = nextFrom(search, text, unicode)) {
    let filled: string;
    if (typeof fill === 'string') {
      if (!strategy.find(text, from, search)) break;
      filled = fill;
    } else {
      const match = strategy.exec(text, from, search);
      if (match === null) break;
      filled = fill(match);
    }
    replaced += textBetween(text, done, search.start) + filled;
    done = search.end;
    checkPieces((pieces += 1 + partCount));
  }
  return replaced + textBetween(text, done, text.length);
}

export function split(
  { strategy, unicode, groupCount }: CompiledPattern,
  text: string,
  limit: number,
): string[] {
  const search = new Search();
  if (text === '') return limit === 0 || strategy.test(text, search) ? [] : [text];
  const pieces: string[] = [];
  let done = 0;
  for (let from = 0; pieces.length < limit && from < text.length;) {
    const match = groupCount > 0 ? strategy.exec(text, from, search) : null;
    if (groupCount > 0 ? match === null : !strategy.find(text, from, search)) break;
    const { start, end } = search;
    if (start === text.length) break;
    // The specification tries each character in turn, and so no place inside one.
    const isSeparator = end > done && !(unicode && isMidPair(text, start));
    from = isSeparator ? end : nextFrom(search, text, unicode);
    if (!isSeparator) continue;
    pieces.push(textBetween(text, done, start));
    if (match !== null) for (let group = 1; group <= groupCount; group++) pieces.push(match[group]);
    done = end;
    checkPieces(pieces.length);
  }
  pieces.push(text.substring(done));
  return pieces.length > limit ? pieces.slice(0, limit) : pieces;
}

/** What `matchAll` returns. */
export class Matches {
  readonly #compiled: CompiledPattern;
  readonly #search = new Search();
  readonly #text: string;
  #from: number;

  constructor(compiled: CompiledPattern, text: string, from: number) {
    this.#compiled = compiled;
    this.#text = text;
    this.#from = from;
  }

  next(): { value: RegExpExecArray | undefined; done: boolean } {
    const { strategy, isGlobal, unicode } = this.#compiled;
    const text = this.#text;
    const match = this.#from > text.length ? null : strategy.exec(text, this.#from, this.#search);
    this.#from = match !== null && isGlobal ? nextFrom(this.#search, text, unicode) : text.length + 1;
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
