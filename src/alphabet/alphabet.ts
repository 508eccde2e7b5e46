import { isIndex } from '../support/checks.js';
import { invalidArgument, invalidAutomaton, show } from '../support/errors.js';
import { checkItems, MOST_KEYS } from '../support/heap.js';
import { checkLimit } from '../support/limits.js';
import { newInts } from '../support/small-arrays.js';
import { ClassMap } from './class-map.js';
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

/** What the symbols mean. Each is either a name of several characters, or a class of code points. */
interface Meanings {
  readonly names: ReadonlyMap<string, number>;
  readonly characters: ClassMap;
}

const NO_NAMES: ReadonlyMap<string, number> = new Map();

/** About what a symbol takes of the heap, in the lists and tables that are made of an alphabet. */
const BYTES_PER_SYMBOL = 120;
const ASCII_COUNT = 0x80;
/** The names in a numbered alphabet that are characters. */
const DIGITS = '0123456789';
/** All code points but the surrogates. */
const CHARACTER_COUNT = 0x110000 - 0x800;

/** An immutable, ordered list of disjoint symbols. */
export class Alphabet implements Iterable<AlphabetSymbol> {
  /** The number of symbols. */
  readonly size: number;
  /** Null for a numbered alphabet, whose names are not worth storing. */
  private readonly meanings: Meanings | null;
  /** Made when first asked for. Most alphabets that operations make are only ever matched with others. */
  #symbols: readonly AlphabetSymbol[] | undefined;
  #columns: Int32Array | undefined;
  #numbering: Numbering | undefined;

  /** Finds the symbol that a formula implies. Null unless the symbols are formulas. */
  #findFormula: ((text: string) => number) | null = null;

  private constructor(size: number, meanings: Meanings | null, symbols?: readonly AlphabetSymbol[]) {
    this.size = size;
    this.meanings = meanings;
    this.#symbols = symbols;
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
      const formulas = Array.from<string>(source.formulas);
      const findFormula = formulaFinder(formulas);
      const alphabet = new Alphabet(formulas.length, meaningsOf(formulas), formulas);
      alphabet.#findFormula = findFormula;
      return alphabet;
    }
    if (!Array.isArray(source)) {
      throw invalidAutomaton(
        `the alphabet must be a count, a list of symbols or an Alphabet, not ${show(source)}`,
      );
    }
    checkLimit('symbols', source.length);
    checkItems(source.length, BYTES_PER_SYMBOL, 'the symbols', MOST_KEYS);
    const symbols = Array.from(source, normalize);
    return new Alphabet(symbols.length, meaningsOf(symbols), symbols);
  }

  /** @internal Trusts that the sets are disjoint and not empty, and hold no surrogate. */
  static adopt(sets: readonly CodePointSet[]): Alphabet {
    return Alphabet.ofClasses(sets.length, ClassMap.of(sets));
  }

  /** @internal Trusts that each symbol is either a name or a class, and that no class holds a surrogate. */
  static ofClasses(
    size: number,
    characters: ClassMap,
    names: ReadonlyMap<string, number> = NO_NAMES,
  ): Alphabet {
    return new Alphabet(size, { names, characters });
  }

  /** @internal The symbols that are classes of code points. */
  get characters(): ClassMap {
    return this.meanings?.characters ?? ClassMap.of(Array.from(DIGITS.slice(0, this.size), codePointsOf));
  }

  /** @internal Whether it has other symbols. */
  get hasNames(): boolean {
    return this.meanings === null ? this.size > DIGITS.length : this.meanings.names.size > 0;
  }

  /** @internal Those others. */
  get names(): Iterable<string> {
    return this.meanings?.names.keys() ?? Array.from(this, String).slice(DIGITS.length);
  }

  /** @internal */
  get numbering(): Numbering | undefined {
    return this.#numbering;
  }

  /** @internal The same symbols, with the numbers that a file gave them. */
  withNumbering(numbering: Numbering | undefined): Alphabet {
    if (numbering === undefined) return this;
    const alphabet = new Alphabet(this.size, this.meanings, this.#symbols);
    alphabet.#findFormula = this.#findFormula;
    alphabet.#numbering = numbering;
    return alphabet;
  }

  /** Whether the names are Boolean formulas, which are matched by meaning. */
  get isBoolean(): boolean {
    return this.#findFormula !== null;
  }

  /** @internal Whether the alphabet was given as a count. */
  get isNumbered(): boolean {
    return this.meanings === null;
  }

  /** The symbol at `index`. A set of one code point comes back as a one-character name. */
  symbolAt(index: number): AlphabetSymbol {
    if (!isIndex(index, this.size)) {
      throw invalidArgument(`there is no symbol ${show(index)} in an alphabet of ${this.size}`);
    }
    if (this.meanings === null) return String(index);
    return (this.#symbols ??= symbolsOf(this.meanings, this.size))[index];
  }

  /** What to call the symbol at `index`: its name, or a character class such as `[a-z]`. */
  nameOf(index: number): string {
    return this.symbolAt(index).toString();
  }

  /** The index of the symbol that is, or holds, `name`; -1 if there is none. */
  indexOf(name: string): number {
    if (typeof name !== 'string') throw invalidArgument(`a symbol name must be a string, not ${show(name)}`);
    const { meanings } = this;
    if (meanings === null) return /^(0|[1-9]\d*)$/.test(name) && +name < this.size ? +name : -1;
    if (this.#findFormula !== null) return meanings.names.get(name) ?? this.#findFormula(name);
    const codePoint = codePointOf(name);
    return codePoint >= 0 ? this.indexOfCodePoint(codePoint) : (meanings.names.get(name) ?? -1);
  }

  /** The index of the symbol that holds `codePoint`; -1 if there is none. */
  indexOfCodePoint(codePoint: number): number {
    if (this.meanings !== null) return this.meanings.characters.classOf(codePoint);
    const digit = codePoint - DIGITS.charCodeAt(0);
    return isIndex(digit, Math.min(this.size, DIGITS.length)) ? digit : -1;
  }

  /**
   * @internal By code point, its symbol or -1. It covers ASCII, or if `isWide` was ever asked for, all that are one
   * UTF-16 code unit.
   */
  columns(isWide: boolean): Int32Array {
    if (this.#columns !== undefined && (!isWide || this.#columns.length > ASCII_COUNT)) return this.#columns;
    const { cuts, owners } = this.characters;
    const columns = newInts(isWide ? 0x10000 : ASCII_COUNT).fill(-1);
    for (let run = 0; run < cuts.length && cuts[run] < columns.length; run++)
      if (owners[run] >= 0) columns.fill(owners[run], cuts[run], cuts[run + 1]);
    return (this.#columns = columns);
  }

  /** @internal Whether every character is in some symbol. */
  get coversUnicode(): boolean {
    const { cuts, owners } = this.characters;
    const count = owners.reduce((sum, owner, run) => (owner < 0 ? sum : sum + cuts[run + 1] - cuts[run]), 0);
    return count === CHARACTER_COUNT;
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
    if (this.meanings === other.meanings) return true;
    if (!this.hasNames) return this.characters.equals(other.characters);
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

function meaningsOf(symbols: readonly AlphabetSymbol[]): Meanings {
  const refuse = (a: number, b: number, name: string): never => {
    throw invalidAutomaton(
      `symbols ${Math.min(a, b)} and ${Math.max(a, b)} of the alphabet both stand for ${show(name)}`,
    );
  };
  const names = new Map<string, number>();
  const sets = symbols.map((symbol, owner) => {
    const set = codePointsOf(symbol);
    if (set !== null) return set;
    const name = symbol.toString();
    const earlier = names.get(name);
    if (earlier !== undefined) refuse(earlier, owner, name);
    names.set(name, owner);
    return null;
  });
  const characters = ClassMap.of(sets, (a, b, codePoint) => refuse(a, b, String.fromCodePoint(codePoint)));
  return { names, characters };
}

function symbolsOf({ names, characters }: Meanings, size: number): AlphabetSymbol[] {
  const symbols = characters.toSets(size).map(spelled);
  for (const [name, index] of names) symbols[index] = name;
  return symbols;
}
