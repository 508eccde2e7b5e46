import { CodePointSet, countWords, Dfa, isEmpty, isFinite, minimize, shortestWord, words } from 'nerode';
import { expect, test } from 'vitest';
import { expectError } from '../../helpers/expect.js';
import { accepted, smallAutomaton } from '../../helpers/languages.js';
import { forSeeds, kthFromEnd } from '../../helpers/random.js';

function take(iterable, keeps) {
  const taken = [];
  for (const word of iterable) {
    if (!keeps(word, taken.length)) break;
    taken.push(word.join(''));
  }
  return taken;
}

test('the questions about words', () => {
  forSeeds(300, (random) => {
    const a = smallAutomaton(random);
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
