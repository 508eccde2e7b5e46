import * as nerode from 'nerode';
import { describe, expect, test } from 'vitest';
import { expectError } from '../support/expect.js';
import { allWords, forSeeds, kthFromEnd, randomDfa, randomNfa } from '../support/random.js';

const { CodePointSet, complement, complete, concat, countWords, Dfa, isEmpty, isFinite, minimize, Nfa } =
  nerode;
const { reverse, shortestWord, star, subsetCounterexample, trim, words } = nerode;

const WORDS = allWords(['a', 'b'], 6);
const any = (random) =>
  random(3) === 0 ? randomDfa(random, { states: 3, alphabet: ['a', 'b'] }) : randomNfa(random, { states: 5 });
const accepted = (automaton) => WORDS.filter((word) => automaton.accepts(word)).map((word) => word.join(''));
const matching = (predicate) => WORDS.map((word) => word.join('')).filter(predicate);
const cuts = (text) =>
  Array.from({ length: text.length + 1 }, (_, at) => [text.slice(0, at), text.slice(at)]);

function take(iterable, keeps) {
  const taken = [];
  for (const word of iterable) {
    if (!keeps(word, taken.length)) break;
    taken.push(word.join(''));
  }
  return taken;
}

describe('against enumeration of words', () => {
  test('concat, star, reverse and complement', () => {
    forSeeds(100, (random) => {
      const [a, b] = [any(random), any(random)];
      const [inA, inB] = [new Set(accepted(a)), new Set(accepted(b))];
      const inStar = (text) =>
        text === '' || cuts(text).some(([u, v]) => u !== '' && inA.has(u) && inStar(v));
      expect(accepted(concat(a, b))).toEqual(
        matching((text) => cuts(text).some(([u, v]) => inA.has(u) && inB.has(v))),
      );
      expect(accepted(star(a))).toEqual(matching(inStar));
      expect(accepted(reverse(a))).toEqual(matching((text) => inA.has(text.split('').reverse().join(''))));
      expect(accepted(complement(a))).toEqual(matching((text) => !inA.has(text)));
    });
  });

  test('trim and complete keep labels and kind', () => {
    forSeeds(150, (random) => {
      const a = any(random);
      for (const result of [trim(a), complete(a)]) {
        expect([result.constructor, nerode.counterexample(result, a)]).toEqual([a.constructor, null]);
      }
      const { sources, symbols, labels } = complete(a).toArcs();
      const cells = new Set(
        [...sources].flatMap((source, arc) => (symbols[arc] < 0 ? [] : [2 * source + symbols[arc]])),
      );
      expect(cells.size).toBe(2 * labels.length);
      if (!isEmpty(a)) expect(trim(reverse(trim(a))).stateCount).toBe(trim(a).stateCount);
    });
  });

  test('the questions about words', () => {
    forSeeds(300, (random) => {
      const a = any(random);
      const list = accepted(a);
      expect(take(words(a), (word) => word.length <= 6)).toEqual(list);
      expect([isEmpty(a), shortestWord(a)?.join('')]).toEqual([list.length === 0, list[0]]);
      expect(countWords(a, 5)).toBe(BigInt(list.filter((word) => word.length === 5).length));
      // An automaton of up to 5 states that accepts a word of 5 symbols or more can pump it.
      const finite = [5, 6, 7, 8, 9, 10].every((length) => countWords(a, length) === 0n);
      expect(isFinite(a)).toBe(finite);
      if (finite) expect([countWords(a), [...words(a)].length]).toEqual([BigInt(list.length), list.length]);
    });
  });
});

test('a long chain takes no recursion', () => {
  const chain = Dfa.fromWords(['a'.repeat(100_000)]);
  expect([minimize(chain).stateCount, isFinite(chain), countWords(chain)]).toEqual([100_001, true, 1n]);
  expect([shortestWord(chain).length, [...words(chain)].length]).toEqual([100_000, 1]);
});

test('words are lazy, and a set counts by its members', () => {
  const letters = Dfa.fromTable({
    alphabet: [CodePointSet.fromRanges([[97, 122]])],
    transitions: [0],
    labels: [1],
  });
  expect(take(words(letters), (_, count) => count < 29).slice(25)).toEqual(['y', 'z', 'aa', 'ab']);
  expect(countWords(letters, 20)).toBe(26n ** 20n);
  expectError(() => countWords(letters), 'INVALID_ARGUMENT', /infinite; pass a length/);
  expect(shortestWord(kthFromEnd(60))).toHaveLength(61);
});

test('a complement is taken over the own alphabet, unless more is given', () => {
  const a = Dfa.fromWords(['a']);
  expect([complement(a).accepts('aa'), complement(a).accepts('b')]).toEqual([true, false]);
  expect(complement(a, { alphabet: ['b'] }).accepts('b')).toBe(true);
});

describe('traps', () => {
  const [a, b, ab] = ['a', 'b', 'ab'].map((word) => Dfa.fromWords([word]));

  test('a counterexample is whole, and may be empty', () => {
    expect(subsetCounterexample(ab, a)).toEqual(['a', 'b']);
    expect(subsetCounterexample(star(a), b)).toEqual([]);
  });

  test('the start is closed under epsilon', () => {
    const nfa = Nfa.from({
      start: 0,
      accepting: [1],
      transitions: { 0: { '': 2 }, 2: { a: 1 }, 1: { a: 1 } },
    });
    expect(nerode.equivalent(nfa, concat(a, star(a)))).toBe(true);
  });

  test('a star around a loop does not enter it', () => {
    const dfa = minimize(star(minimize(concat(a, star(b)))));
    expect([dfa.stateCount, dfa.accepts('bb')]).toEqual([2, false]);
  });

  test('a cycle of epsilon arcs leaves a language finite', () => {
    expect(
      isFinite(Nfa.from({ start: 0, accepting: [2], transitions: { 0: { '': 1 }, 1: { '': 0, a: 2 } } })),
    ).toBe(true);
  });
});

describe('labels', () => {
  const one = (label, labelNames, kind) =>
    Dfa.fromTable({ alphabet: 0, transitions: [], labels: [label], labelNames, kind });
  const winner = (a, b) => ((result) => result.labelNameOf(result.classify('')))(nerode.union(a, b));

  test('in a union the lower one wins, whether or not they have names', () => {
    const pairs = [
      [one(5), one(7)],
      [one(5, {}), one(7)],
      [one(2, { 2: 'x' }), one(3, { 3: 'y' })],
      [one(3, { 3: 'x' }), one(2, { 2: 'y' })],
      [one(2, { 2: 'x' }), one(2, { 2: 'y' })],
    ];
    expect(pairs.map((pair) => winner(...pair))).toEqual(['5', '5', 'x', 'y', 'x']);
    expect(nerode.intersect(one(1, {}, 'moore'), one(1, {}, 'moore')).kind).toBe('moore');
  });

  test('NFAs with many of them compare', () => {
    const cycle = (last) =>
      nerode.reduce(
        Dfa.explore({
          alphabet: 1,
          start: 0,
          step: (n) => (n + 1) % 5000,
          label: (n) => (n === 4999 ? last : n),
        }),
      );
    expect([nerode.equivalent(cycle(1), cycle(1)), nerode.counterexample(cycle(1), cycle(2)).labels]).toEqual(
      [true, [1, 2]],
    );
  });
});

test('a product checks its limit before it pairs the starts', () => {
  const wide = reverse(Dfa.fromWords(Array.from({ length: 20_000 }, (_, index) => String(index))));
  expectError(() => nerode.intersect(wide, wide), 'LIMIT', /the product needs more than 4,194,304 states/);
});

test('numbered alphabets of different sizes compare without being spelled out', () => {
  const over = (alphabet, symbol) =>
    Dfa.fromArcs({ alphabet, sources: [0], symbols: [symbol], targets: [1], labels: [0, 1] });
  expect([
    nerode.equivalent(over(2, 1), over(2 ** 24, 1)),
    subsetCounterexample(over(99, 50), over(2, 1)),
  ]).toEqual([true, ['50']]);
});
