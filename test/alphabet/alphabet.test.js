import { Alphabet, CodePointSet } from 'nerode';
import { expect, test } from 'vitest';
import { mergeAlphabets } from '../../src/alphabet/merge.js';
import { expectError } from '../helpers/expect.js';
import { forSeeds, range } from '../helpers/random.js';

const set = (...ranges) => CodePointSet.fromRanges(ranges);
const names = (alphabet) => range(alphabet.size).map((index) => alphabet.nameOf(index));

test('set operations agree with membership', () => {
  forSeeds(200, (random) => {
    const [a, b] = [0, 1].map(() =>
      set(
        ...range(random(5))
          .map(() => [random(20), 0])
          .map(([first]) => [first, first + random(5)]),
      ),
    );
    for (const point of range(26)) {
      const [x, y] = [a.has(point), b.has(point)];
      const results = [a.union(b), a.intersect(b), a.difference(b), a.complement()];
      expect(results.map((result) => result.has(point))).toEqual([x || y, x && y, x && !y, !x]);
    }
    expect(a.union(b).equals(set(...a.ranges, ...b.ranges))).toBe(true);
  });
});

test('a set prints as a class that means the same', () => {
  for (const members of [
    set([0x2d, 0x2d], [0x5b, 0x5e]),
    set([0, 0x1f], [0x1f600, 0x1f602]),
    set([10, 10]).complement(),
  ]) {
    const pattern = new RegExp(`^${members.toString()}$`, 'u');
    for (const point of [...range(128), 0x1f600, 0x1f603])
      expect(pattern.test(String.fromCodePoint(point))).toBe(members.has(point));
  }
});

test('a count stands for decimal names', () => {
  const alphabet = Alphabet.from(12);
  expect(['0', '11', '12', '01', 'a'].map((name) => alphabet.indexOf(name))).toEqual([0, 11, -1, -1, -1]);
  expect(Alphabet.from(2).encode('012')).toEqual([0, 1, -1]);
  expect(Alphabet.from(2).equals(Alphabet.from(['0', set([0x31, 0x31])]))).toBe(true);
});

test('a word takes a printable member of a set', () => {
  const alphabet = Alphabet.from([
    set([0, 0x40]),
    set([0x7f, 0xff]),
    set([0x41, 0x7e]),
    set([0x2028, 0x2029]),
  ]);
  expect(alphabet.decode([0, 1, 2, 3])).toEqual(['0', '¡', 'a', '\u2028']);
});

test('symbols must be disjoint and not empty', () => {
  expectError(() => Alphabet.from([set([0x61, 0x7a]), 'q']), 'INVALID_AUTOMATON', /symbols 0 and 1 .* "q"/);
  expectError(() => Alphabet.from(['']), 'INVALID_AUTOMATON', /symbol 0/);
  expectError(() => Alphabet.from([set([0xd800, 0xdfff])]), 'INVALID_AUTOMATON', /no character/);
  expectError(() => set([5, 4]), 'INVALID_ARGUMENT', /range 0/);
});

test('merging keeps the order of the first alphabet and splits its sets', () => {
  const merged = mergeAlphabets(
    Alphabet.from(['SYN', set([0x61, 0x7a])]),
    Alphabet.from(['ACK', 'm', '0', 'SYN']),
  );
  expect(names(merged.alphabet)).toEqual(['SYN', '[a-ln-z]', 'm', 'ACK', '0']);
  expect([merged.inLeft, merged.inRight]).toEqual([
    [0, 1, 1, -1, -1],
    [3, -1, 1, 0, 2],
  ]);
});

test('a merged alphabet has one symbol for each pair of symbols that meet', () => {
  const WORDS = [...'0123456789abcdef', '10', '11', 'SYN'];
  forSeeds(300, (random) => {
    const [left, right] = [0, 1].map(() => {
      if (random(4) === 0) return Alphabet.from(random(13));
      const groups = range(4).map(() => []);
      for (const word of WORDS.slice(0, 16))
        groups[random(6)]?.push([word.charCodeAt(0), word.charCodeAt(0)]);
      const sets = groups.filter(({ length }) => length > 0).map((ranges) => set(...ranges));
      return Alphabet.from(sets.toSpliced(random(3), 0, ...WORDS.slice(16).filter(() => random(3) === 0)));
    });
    const { alphabet, inLeft, inRight } = mergeAlphabets(left, right);
    const pairs = WORDS.map((word) => [left.indexOf(word), right.indexOf(word)]);
    const symbols = WORDS.map((word) => alphabet.indexOf(word));
    expect(symbols.map((symbol) => [inLeft[symbol] ?? -1, inRight[symbol] ?? -1])).toEqual(pairs);
    expect(alphabet.size).toBe(new Set([...pairs.map(String), '-1,-1']).size - 1);
    expect(Alphabet.from([...alphabet])).toEqual(alphabet);
    expect(left.equals(right)).toBe(String(names(left)) === String(names(right)));
  });
});

test('an alphabet of formulas answers any number of questions, and its words satisfy it', () => {
  const alphabet = Alphabet.from({ formulas: ['a&!a|b', '!b'] });
  expect(range(2500).filter((index) => alphabet.indexOf(`x${index}&!b`) !== 1)).toEqual([]);
  expect(alphabet.decode([0, 1])).toEqual(['b', '!b']);
});
