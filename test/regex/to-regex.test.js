import { counterexample, Dfa } from 'nerode';
import { compileRegex, toRegex } from 'nerode/regex';
import { expect, test } from 'vitest';
import { relabel } from '../../src/automata/align.js';
import { expectError } from '../helpers/expect.js';
import { randomPattern } from '../helpers/patterns.js';
import { forSeeds, randomNfa, shuffle } from '../helpers/random.js';

function expectRoundTrip(automaton) {
  let pattern;
  try {
    pattern = toRegex(automaton, { maxLength: 2000 });
  } catch (error) {
    return expect(error.code).toBe('LIMIT');
  }
  expect(
    counterexample(compileRegex(pattern), relabel(automaton, automaton.labels.map(Math.sign))),
    pattern.source,
  ).toBeNull();
}

test('the pattern has the language of the automaton, whatever its characters', () => {
  forSeeds(400, (random) =>
    expectRoundTrip(
      randomNfa(random, { alphabet: shuffle(random, Array.from('ab.-^]\\/$\n{1😀')).slice(0, 2) }),
    ),
  );
  forSeeds(150, (random) => expectRoundTrip(compileRegex(randomPattern(random, '', 1))));
});

test.each(['[ab]*abb', '\\d+(?:\\.\\d+)?', 'a{2,200}', '(?:ab)*c', '\\w+\\s.*', 'a{5000}'])(
  '%s comes back as it was',
  (source) => {
    expect(toRegex(compileRegex(source)).source).toBe(`^${source}$`);
  },
);

test('a pattern that would nest too deeply to compile is a LIMIT error', () => {
  const word = Array.from({ length: 3500 }, (_, index) => String.fromCodePoint(0x4e00 + index));
  const trie = Dfa.fromWords([word]).toArcs();
  expectError(
    () => toRegex(Dfa.fromArcs({ ...trie, labels: trie.labels.fill(1) }), { maxLength: 1e6 }),
    'LIMIT',
    /nest too deeply/,
  );
});

test('the empty language, and the empty word', () => {
  expect([toRegex(Dfa.fromWords([])).test(''), toRegex(Dfa.fromWords([''])).source]).toEqual([false, '^$']);
});

test('refuses what is too long, and symbols that are not characters', () => {
  const multiples = Dfa.explore({
    alphabet: 10,
    start: 0,
    step: (rest, digit) => (10 * rest + digit) % 49,
    label: (rest) => rest === 0,
  });
  expectError(() => toRegex(multiples), 'LIMIT', /10,000 characters.*; raise maxLength/);
  expectError(() => toRegex(Dfa.fromWords([['SYN']])), 'UNSUPPORTED', /"SYN" is not a character/);
});
