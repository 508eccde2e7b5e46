// Ten times the input takes about ten times the work, where a careless method would take a hundred times.
import { expect, test } from 'vitest';
import { growthOf, underHeap } from '../helpers/processes.js';

test.each([
  [
    'merging states that all have one name',
    800,
    `(size) => {
      const dfa = cycle(size, { labels: ints(size, (i) => +(i % (size / 2) === 0)), stateNames: range(size).fill('q') });
      return () => serialize(minimize(dfa), 'mata');
    }`,
  ],
  [
    'a search for literal alternatives',
    1000,
    `(size) => () => compileRegex(wordsOf(size).join('|'), { match: 'search', flags: 'i' })`,
  ],
  [
    'and for whole words',
    300,
    `(size) => () => compileRegex(wordsOf(size).map((word) => '\\\\b' + word + '\\\\b').join('|'), { match: 'search' })`,
  ],
  [
    'overlaps among keywords',
    100,
    `(size) => () => findOverlaps([...wordsOf(size), /[a-z]+/].map((match, i) => ({ type: 'k' + i, match })))`,
  ],
  [
    'the pattern of one literal',
    2000,
    `(size) => () => toRegex(Dfa.fromWords([wordsOf(size).join('').slice(0, size)]), { maxLength: 1e6 })`,
  ],
  [
    'comparing alphabets of formulas',
    100,
    `(size) => {
      const over = (bits) => Dfa.fromTable({
        alphabet: { formulas: range(size).map((i) => bits.map((bit) => (i >> bit & 1 ? 'a' : '!a') + bit).join('&')) },
        transitions: ints(size, () => 0),
        labels: [1],
      });
      return () => equivalent(over(range(10)), over(range(10).reverse()));
    }`,
  ],
])('%s', (_, size, prepare) => expect(growthOf(size, prepare)).toBeLessThan(20));

test('the count does show quadratic work', () => {
  expect(growthOf(100, `(size) => () => refinementRounds(cycle(size))`)).toBeGreaterThan(50);
});

test('toRegex refuses a large word list from a part of it', () => {
  // Eliminating all of its states would not fit this heap.
  expect(underHeap(96, `() => toRegex(Dfa.fromWords(wordsOf(200000).map((word) => word.slice(1))))`)).toMatch(
    /^LIMIT: the pattern would be longer/,
  );
});
