// Numbers the symbols that a map gives for those of an alphabet.
import { isIndex } from '../support/checks.js';
import { invalidArgument, show } from '../support/errors.js';
import { heapMeter } from '../support/heap.js';
import { Alphabet, type AlphabetSymbol, codePointsOf } from './alphabet.js';
import { classesOf } from './code-point-classes.js';
import { CodePointSet, SURROGATES } from './code-point-set.js';

/** An alphabet, and for each symbol of another the indexes of those that it becomes. -1 is epsilon. */
export interface Images {
  readonly alphabet: Alphabet;
  readonly images: readonly (readonly number[])[];
}

type Image = AlphabetSymbol | number;

const EPSILON = -1;

/** Whether `alphabet` has exactly this symbol. */
function isSymbolOf(alphabet: Alphabet, symbol: AlphabetSymbol): boolean {
  if (typeof symbol === 'string') return alphabet.indexOf(symbol) >= 0 && !isPartOfClass(alphabet, symbol);
  const index = alphabet.indexOfCodePoint(symbol.bounds[0]);
  return index >= 0 && codePointsOf(alphabet.symbolAt(index))?.equals(symbol) === true;
}

const isPartOfClass = (alphabet: Alphabet, name: string): boolean => {
  const own = alphabet.symbolAt(alphabet.indexOf(name));
  return typeof own !== 'string' || (alphabet.isBoolean && own !== name);
};

/** The symbols of `alphabet` that together are `image`, or null if there are no such. */
function indexesOf(alphabet: Alphabet, image: Image): number[] | null {
  if (image === '') return [EPSILON];
  if (typeof image === 'number') return isIndex(image, alphabet.size) ? [image] : null;
  if (typeof image === 'string') return isSymbolOf(alphabet, image) ? [alphabet.indexOf(image)] : null;
  const indexes: number[] = [];
  for (let rest = image.difference(SURROGATES); rest.size > 0;) {
    const index = alphabet.indexOfCodePoint(rest.bounds[0]);
    const set = index < 0 ? null : codePointsOf(alphabet.symbolAt(index));
    if (set === null || set.difference(rest).size > 0) return null;
    indexes.push(index);
    rest = rest.difference(set);
  }
  return indexes;
}

/** The symbols in order of first appearance. Sets that overlap are cut into classes that do not. */
function alphabetOf(symbols: readonly AlphabetSymbol[], source: Alphabet): Alphabet {
  const distinct = [...new Set(symbols)];
  const areOwn = distinct.every((symbol) => isSymbolOf(source, symbol));
  if (areOwn && source.isBoolean) return Alphabet.from({ formulas: distinct.map(String) });
  const sets = distinct.map((symbol) => codePointsOf(symbol)?.difference(SURROGATES) ?? null);
  const { classes, members } = classesOf(sets.map((set) => set ?? CodePointSet.fromBounds([])));
  const parts = distinct.flatMap((symbol, i): AlphabetSymbol[] =>
    sets[i] === null ? [symbol] : members[i].map((member) => classes[member]),
  );
  // The numbers that a file gave its symbols hold as long as there is no new one.
  return Alphabet.from([...new Set(parts)]).withNumbering(areOwn ? source.numbering : undefined);
}

/** Calls `map` on each symbol of `source`. Without a `target`, the alphabet is that of the symbols that it returns. */
export function imagesOf(
  source: Alphabet,
  map: (symbol: AlphabetSymbol, index: number) => unknown,
  target?: Alphabet,
): Images {
  const refuse = (index: number, image: unknown, reason: string): Error =>
    invalidArgument(
      `symbol ${show(source.nameOf(index))} is mapped to ` +
        `${image instanceof CodePointSet ? image.toString() : show(image)}, ${reason}`,
    );
  const meter = heapMeter('the images of the symbols');
  const lists = Array.from(source, (symbol, index) => {
    const given = map(symbol, index);
    const list: unknown[] = given === null ? [] : Array.isArray(given) ? given : [given];
    meter(200 * (1 + list.length));
    return Array.from(list, (image): Image => {
      if (typeof image === 'string' || image instanceof CodePointSet) return image;
      if (typeof image !== 'number')
        throw refuse(
          index,
          image,
          "but must be to a symbol, a list of them, '' for epsilon or null for none",
        );
      if (target === undefined) throw refuse(index, image, 'but an index needs the option alphabet');
      return image;
    });
  });
  const isSymbol = (image: Image): image is AlphabetSymbol => image !== '';
  const alphabet = target ?? alphabetOf(lists.flat().filter(isSymbol), source);
  const images = lists.map((list, index) => {
    const indexes = list.flatMap((image) => {
      const found = indexesOf(alphabet, image);
      if (found === null) throw refuse(index, image, 'which is not among the symbols of the option alphabet');
      meter(32 * found.length);
      return found;
    });
    return [...new Set(indexes)];
  });
  return { alphabet, images };
}
