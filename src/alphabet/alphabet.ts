import { countAtMost } from '../support/binary-search.js';
import { isIndex } from '../support/checks.js';
import { invalidArgument, invalidAutomaton, show } from '../support/errors.js';
import { checkItems, MOST_KEYS } from '../support/heap.js';
import { checkLimit } from '../support/limits.js';
import { CodePointSet, SURROGATES } from './code-point-set.js';
import { formulaFinder } from './formulas.js';
import type { Numbering } from './numbering.js';
import { checkWord, codePointAt, codePointOf, type Word } from './word.js';

/** A symbol: a name, or a set of code points. A one-character name is that code point. */
export type AlphabetSymbol = string | CodePointSet;

/**
 * An alphabet, its symbols in order, or a number k for the names `"0"` to `"k-1"`. In an alphabet of
 * `formulas`, such as `a0&!a1`, each name stands for the bit vectors that satisfy it.
 */
export type AlphabetLike =
  Alphabet | number | readonly AlphabetSymbol[] | { readonly formulas: readonly string[] };

/** Finds symbols by meaning. Run `i` covers the code points `firsts[i]..lasts[i]`. */
interface Lookup {
  readonly names: ReadonlyMap<string, number>;
  readonly firsts: readonly number[];
  readonly lasts: readonly number[];
  readonly owners: readonly number[];
  readonly characterCount: number;
}

/** About what a symbol takes of the heap, in the lists and tables that are made of an alphabet. */
const BYTES_PER_SYMBOL = 120;
const ASCII_COUNT = 0x80;
/** All code points but the surrogates. */
const CHARACTER_COUNT = 0x110000 - 0x800;

/** An immutable, ordered list of disjoint symbols. */
export class Alphabet implements Iterable<AlphabetSymbol> {
  /** The number of symbols. */
  readonly size: number;
  /** Null for a numbered alphabet, whose names are not worth storing. */
  private readonly symbols: readonly AlphabetSymbol[] | null;
  /** Built when it is first needed, unless it has to check the symbols. */
  #lookup: Lookup | undefined;
  #columns: Int32Array | undefined;
  #numbering: Numbering | undefined;

  /** Finds the symbol that a formula implies. Null unless the symbols are formulas. */
  readonly #findFormula: ((text: string) => number) | null;

  private constructor(size: number, symbols: readonly AlphabetSymbol[] | null, isBoolean = false) {
    this.#findFormula = isBoolean ? formulaFinder(symbols as readonly string[]) : null;
    this.size = size;
    this.symbols = symbols;
  }

  /** The alphabet that `source` describes. Sets lose their surrogates, which no word can hold. */
  static from(source: AlphabetLike): Alphabet {
    if (source instanceof Alphabet) return source;
    if (isIndex(source, Infinity)) {
      checkLimit('symbols', source);
      return new Alphabet(source, null);
    }
    if (
      typeof source === 'object' &&
      source !== null &&
      'formulas' in source &&
      Array.isArray(source.formulas)
    ) {
      return new Alphabet(source.formulas.length, Array.from<string>(source.formulas), true);
    }
    if (!Array.isArray(source)) {
      throw invalidAutomaton(
        `the alphabet must be a count, a list of symbols or an Alphabet, not ${show(source)}`,
      );
    }
    checkLimit('symbols', source.length);
    checkItems(source.length, BYTES_PER_SYMBOL, 'the symbols', MOST_KEYS);
    const alphabet = new Alphabet(source.length, Array.from(source, normalize));
    alphabet.lookup();
    return alphabet;
  }

  /** @internal Trusts that the sets are disjoint and not empty, and hold no surrogate. */
  static adopt(sets: readonly CodePointSet[]): Alphabet {
    return new Alphabet(sets.length, sets.map(spelled));
  }

  /** @internal */
  get numbering(): Numbering | undefined {
    return this.#numbering;
  }

  /** @internal The same symbols, with the numbers that a file gave them. */
  withNumbering(numbering: Numbering | undefined): Alphabet {
    if (numbering === undefined) return this;
    const alphabet = new Alphabet(this.size, this.symbols, this.isBoolean);
    alphabet.#lookup = this.#lookup;
    alphabet.#numbering = numbering;
    return alphabet;
  }

  /** Whether the names are Boolean formulas, which are matched by meaning. */
  get isBoolean(): boolean {
    return this.#findFormula !== null;
  }

  /** @internal Whether the alphabet was given as a count. */
  get isNumbered(): boolean {
    return this.symbols === null;
  }

  /** The symbol at `index`. A set of one code point comes back as a one-character name. */
  symbolAt(index: number): AlphabetSymbol {
    if (!isIndex(index, this.size)) {
      throw invalidArgument(`there is no symbol ${show(index)} in an alphabet of ${this.size}`);
    }
    return this.symbols === null ? String(index) : this.symbols[index];
  }

  /** What to call the symbol at `index`: its name, or a character class such as `[a-z]`. */
  nameOf(index: number): string {
    return this.symbolAt(index).toString();
  }

  /** The index of the symbol that is, or holds, `name`; -1 if there is none. */
  indexOf(name: string): number {
    if (typeof name !== 'string') throw invalidArgument(`a symbol name must be a string, not ${show(name)}`);
    if (this.symbols === null) return /^(0|[1-9]\d*)$/.test(name) && +name < this.size ? +name : -1;
    if (this.#findFormula !== null) return this.lookup().names.get(name) ?? this.#findFormula(name);
    const codePoint = codePointOf(name);
    return codePoint >= 0 ? this.indexOfCodePoint(codePoint) : (this.lookup().names.get(name) ?? -1);
  }

  /** The index of the symbol that holds `codePoint`; -1 if there is none. */
  indexOfCodePoint(codePoint: number): number {
    const { firsts, lasts, owners } = this.lookup();
    const run = countAtMost(firsts, codePoint) - 1;
    return run >= 0 && codePoint <= lasts[run] && owners[run] < this.size ? owners[run] : -1;
  }

  /**
   * @internal By code point, its symbol or -1. It covers ASCII, or if `isWide` was ever asked for, all that are one
   * UTF-16 code unit.
   */
  columns(isWide: boolean): Int32Array {
    if (this.#columns !== undefined && (!isWide || this.#columns.length > ASCII_COUNT)) return this.#columns;
    const { firsts, lasts, owners } = this.lookup();
    const columns = new Int32Array(isWide ? 0x10000 : ASCII_COUNT).fill(-1);
    for (let run = 0; run < firsts.length && firsts[run] < columns.length; run++)
      if (owners[run] < this.size) columns.fill(owners[run], firsts[run], lasts[run] + 1);
    return (this.#columns = columns);
  }

  /** @internal Whether every character is in some symbol. */
  get coversUnicode(): boolean {
    return this.lookup().characterCount === CHARACTER_COUNT;
  }

  /** The symbol index of each item of `word`, with -1 for one outside the alphabet. */
  encode(word: Word): number[] {
    checkWord(word);
    checkItems(word.length, 20, 'the symbols of the word');
    if (typeof word !== 'string') return word.map((name) => this.indexOf(name));
    const indexes: number[] = [];
    for (let at = 0; at < word.length;) {
      const codePoint = codePointAt(word, at);
      indexes.push(this.indexOfCodePoint(codePoint));
      at += codePoint > 0xffff ? 2 : 1;
    }
    return indexes;
  }

  /** A word that these symbol indexes spell. A set gives a printable member, and a formula one conjunction. */
  decode(indexes: ArrayLike<number>): string[] {
    if (typeof indexes?.length !== 'number')
      throw invalidArgument(`the indexes must be an array, not ${show(indexes)}`);
    checkItems(indexes.length, this.isNumbered && this.size > 10 ? 48 : 20, 'the symbols of the word');
    const samples = new Map<number, string>();
    return Array.from(indexes, (index) => {
      const symbol = this.symbolAt(index);
      if (typeof symbol === 'string' && !this.isBoolean) return symbol;
      const sample =
        samples.get(index) ??
        (typeof symbol === 'string'
          ? (symbol.split('|').find((part) => this.indexOf(part) === index) ?? symbol)
          : String.fromCodePoint(symbol.sample()));
      samples.set(index, sample);
      return sample;
    });
  }

  /** Whether both alphabets have the same symbols in the same order. */
  equals(other: Alphabet): boolean {
    if (!(other instanceof Alphabet) || this.size !== other.size || this.isBoolean !== other.isBoolean)
      return false;
    if (this.symbols === other.symbols) return true;
    for (let index = 0; index < this.size; index++) {
      const [mine, theirs] = [this.symbolAt(index), other.symbolAt(index)];
      const same =
        typeof mine === 'string' || typeof theirs === 'string' ? mine === theirs : mine.equals(theirs);
      if (!same) return false;
    }
    return true;
  }

  /** The symbols in order. */
  *[Symbol.iterator](): Iterator<AlphabetSymbol> {
    checkItems(this.size, BYTES_PER_SYMBOL, 'a list of the symbols');
    for (let index = 0; index < this.size; index++) yield this.symbolAt(index);
  }

  private lookup(): Lookup {
    return (this.#lookup ??= this.symbols === null ? DIGITS : buildLookup(this.symbols));
  }
}

/** The code points that a symbol stands for; null for a name of several characters. */
export function codePointsOf(symbol: AlphabetSymbol): CodePointSet | null {
  if (typeof symbol !== 'string') return symbol;
  const codePoint = codePointOf(symbol);
  return codePoint < 0 ? null : CodePointSet.fromBounds([codePoint, codePoint + 1]);
}

const spelled = (set: CodePointSet): AlphabetSymbol =>
  set.bounds.length === 2 && set.bounds[1] === set.bounds[0] + 1 ? String.fromCodePoint(set.bounds[0]) : set;

/** One spelling for each meaning, so that equal symbols look equal. */
function normalize(symbol: unknown, index: number): AlphabetSymbol {
  if (typeof symbol === 'string' && symbol !== '') {
    const codePoint = codePointOf(symbol);
    return codePoint < 0 ? symbol : String.fromCodePoint(codePoint);
  }
  if (!(symbol instanceof CodePointSet)) {
    throw invalidAutomaton(
      `symbol ${index} is ${show(symbol)}; a symbol is a non-empty name or a CodePointSet`,
    );
  }
  const set = symbol.difference(SURROGATES);
  if (set.size === 0) throw invalidAutomaton(`symbol ${index} is a set with no character in it`);
  return spelled(set);
}

function buildLookup(symbols: readonly AlphabetSymbol[]): Lookup {
  const clash = (a: number, b: number, name: string): Error =>
    invalidAutomaton(
      `symbols ${Math.min(a, b)} and ${Math.max(a, b)} of the alphabet both stand for ${show(name)}`,
    );
  const names = new Map<string, number>();
  const runs: { first: number; last: number; owner: number }[] = [];
  symbols.forEach((symbol, owner) => {
    const set = codePointsOf(symbol);
    if (set !== null) {
      for (const [first, last] of set.ranges) runs.push({ first, last, owner });
      return;
    }
    const name = symbol.toString();
    const earlier = names.get(name);
    if (earlier !== undefined) throw clash(earlier, owner, name);
    names.set(name, owner);
  });
  runs.sort((a, b) => a.first - b.first);
  runs.forEach(({ first, owner }, i) => {
    if (i > 0 && first <= runs[i - 1].last)
      throw clash(runs[i - 1].owner, owner, String.fromCodePoint(first));
  });
  return {
    names,
    firsts: runs.map((run) => run.first),
    lasts: runs.map((run) => run.last),
    owners: runs.map((run) => run.owner),
    characterCount: runs.reduce((count, { first, last }) => count + last + 1 - first, 0),
  };
}

const DIGITS = buildLookup(Array.from('0123456789'));
