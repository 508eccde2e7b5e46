import { Dfa, determinize, Nfa, reverse, union } from 'nerode';
import { Dictionary } from 'nerode/dictionary';
import { compileRegex } from 'nerode/regex';
import { expect, test } from 'vitest';
import { ROOT, run } from '../helpers/environment.js';
import { expectError } from '../helpers/expect.js';
import { randomWords } from '../helpers/languages.js';
import { forSeeds, pick, range } from '../helpers/random.js';

const inOrder = (words) => [...new Set(words)].sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));

/** From the whole table: the distance of `word`, or with `prefix` that of its nearest prefix. */
function distance([...query], [...word], { swaps, prefix }) {
  const rows = [range(word.length + 1)];
  query.forEach((letter, i) => {
    const row = [i + 1];
    word.forEach((other, j) => {
      const isSwap = swaps && letter === word[j - 1] && other === query[i - 1];
      const swapped = isSwap ? rows[i - 1][j - 1] + 1 : Infinity;
      row.push(Math.min(rows[i][j] + (letter === other ? 0 : 1), rows[i][j + 1] + 1, row[j] + 1, swapped));
    });
    rows.push(row);
  });
  return prefix ? Math.min(...rows.at(-1)) : rows.at(-1).at(-1);
}

const NEAR_OPTIONS = [{}, { swaps: true }, { prefix: true }, { swaps: true, prefix: true }];
const FILTERS = [/a.*/su, /[^b]*/u, /.?.?😀.*/su, /(?:ab|ba|c)*/].map((pattern) => compileRegex(pattern));

function expectAgrees(random, dictionary, sorted) {
  expect([dictionary.size, [...dictionary]]).toEqual([sorted.length, sorted]);
  expect(range(sorted.length + 2).map((index) => dictionary.at(index - 1))).toEqual([
    undefined,
    ...sorted,
    undefined,
  ]);
  for (const word of [...randomWords(random, 6), ...sorted.filter(() => random(sorted.length) < 3)]) {
    expect([dictionary.has(word), dictionary.indexOf(word)]).toEqual([
      sorted.includes(word),
      sorted.indexOf(word),
    ]);
    expect([...dictionary.withPrefix(word)]).toEqual(sorted.filter((other) => other.startsWith(word)));
    expect([...dictionary.prefixesOf(`😀${word}ab`, 2)]).toEqual(
      sorted.filter((other) => `${word}ab`.startsWith(other)),
    );
    const bound = pick(random, [0, 1, 1, 2, 2, 3, 5, Infinity]);
    for (const options of NEAR_OPTIONS)
      expect(dictionary.near(word, bound, options)).toEqual(
        sorted
          .map((other) => ({ word: other, distance: distance(word, other, options) }))
          .filter((found) => found.distance <= bound)
          .sort((a, b) => a.distance - b.distance),
      );
  }
  for (const filter of [pick(random, FILTERS), reverse(pick(random, FILTERS))])
    expect([...dictionary.matching(filter)]).toEqual(sorted.filter((word) => filter.accepts(word)));
}

test('the queries agree with a sorted array and a naive edit distance', () => {
  forSeeds(200, (random) => {
    const words = randomWords(random, pick(random, [0, 1, 10, 40, 600]));
    expectAgrees(random, Dictionary.from(words.values()), inOrder(words));
  });
});

test('so do those on a DFA with sets of characters', () => {
  const sets = [['a'], ['a', 'b', 'c'], ['a', 'é'], ['è', 'é', '😀', '😁'], ['b', '\uffff']];
  forSeeds(60, (random) => {
    const shapes = range(1 + random(3)).map(() => range(random(5)).map(() => pick(random, sets)));
    const patterns = shapes.map((shape) =>
      compileRegex(shape.map((set) => `[${set.join('')}]`).join(''), { flags: 'u' }),
    );
    const words = shapes.flatMap((shape) =>
      shape.reduce((heads, set) => heads.flatMap((head) => set.map((letter) => head + letter)), ['']),
    );
    expectAgrees(random, Dictionary.from(patterns.reduce((a, b) => union(a, b))), inOrder(words));
  });
});

test('the queries stop early on a hundred trillion words', () => {
  const dictionary = Dictionary.from(compileRegex(/[a-z]{10}/));
  expect([dictionary.size, dictionary.at(dictionary.indexOf('automatons') + 1)]).toEqual([
    26 ** 10,
    'automatont',
  ]);
  expect(dictionary.withPrefix('z').next().value).toBe('zaaaaaaaaa');
  expect(dictionary.near('automatons', 1)).toHaveLength(251);
  expect([...dictionary.matching(compileRegex(/[a-z]*0|z*/))]).toEqual(['zzzzzzzzzz']);
});

test('labels count for nothing, and a lone surrogate is U+FFFD', () => {
  const labelled = Dfa.fromTable({
    alphabet: ['b', 'a'],
    transitions: [1, 2, -1, -1, -1, -1],
    labels: [0, 5, 7],
  });
  expect([[...Dictionary.from(labelled)], Dictionary.from(labelled).dfa.stateCount]).toEqual([['a', 'b'], 2]);
  const dictionary = Dictionary.from(['\ud83dx', '😀']);
  expect([dictionary.has('\udc00x'), [...dictionary.withPrefix('\ud83d')]]).toEqual([true, ['\ufffdx']]);
});

test.each([
  [() => Dictionary.from(compileRegex(/a+/)), 'INVALID_ARGUMENT', /infinitely many words/],
  [() => Dictionary.from(compileRegex(/[a-z]{12}/)), 'LIMIT', /fewer than 2⁵³ words/],
  [
    () => Dictionary.from(determinize(Dfa.fromWords([['SYN']]))),
    'INVALID_ARGUMENT',
    /"SYN" is not a character/,
  ],
  [
    () => Dictionary.from(Nfa.from({ start: 0, accepting: [], transitions: {} })),
    'INVALID_ARGUMENT',
    /words or a Dfa/,
  ],
  [() => Dictionary.from('word'), 'INVALID_ARGUMENT', /list of words/],
  [() => Dictionary.from(['a', 7]), 'INVALID_ARGUMENT', /word 1 must be a string/],
  [() => Dictionary.from([]).near('a', -1), 'INVALID_ARGUMENT', /whole number/],
  [() => Dictionary.from([]).withPrefix(), 'INVALID_ARGUMENT', /prefix must be a string/],
])('refuses %#', (call, code, message) => void expectError(call, code, message));

test('the spell checker suggests words', () => {
  const args = ['examples/spell-check.js', '/dev/stdin', 'teh', 'tea'];
  expect(
    run('sh', ['-c', `printf 'tea\\nten\\nthe\\n' | "$0" "$@"`, process.execPath, ...args], { cwd: ROOT })
      .stdout,
  ).toBe('teh: tea, ten, the\ntea is right\n');
});

test('what is given in place of an automaton gets the way to make one', () => {
  expect(() => Dictionary.from(Buffer.from('a'))).toThrow('not bytes; parse makes one of them');
  expect(() => Dictionary.from(['a']).matching(/a/)).toThrow('not a RegExp; compileRegex makes one of it');
});

test('swaps, completions and the words that begin a text', () => {
  const dictionary = Dictionary.from(['a', 'abc', 'the', 'theory', 'ten', '\ufffd']);
  const near = (...query) => dictionary.near(...query).map((found) => `${found.word} ${found.distance}`);
  expect(near('teh', 1)).toEqual(['ten 1']);
  expect(near('teh', 1, { swaps: true })).toEqual(['ten 1', 'the 1']);
  expect(near('hteo', 1, { swaps: true, prefix: true })).toEqual(['theory 1']);
  // Between swapped characters nothing may be inserted.
  expect(near('ca', 3, { swaps: true })).toContain('abc 3');
  expect([...dictionary.prefixesOf('in theory', 3)]).toEqual(['the', 'theory']);
  expect([...dictionary.prefixesOf('😀', 1), ...dictionary.prefixesOf('a', 1)]).toEqual(['\ufffd']);
  expectError(() => dictionary.prefixesOf('a', 2), 'INVALID_ARGUMENT', /from 0 to 1, not 2/);
  expectError(() => dictionary.prefixesOf(1), 'INVALID_ARGUMENT', /must be a string/);
  expectError(() => near('a', 1, { swap: true }), 'INVALID_ARGUMENT', /unknown option "swap"/);
  expectError(() => near('a', 1, { prefix: 'a' }), 'INVALID_ARGUMENT', /prefix must be one of/);
});
