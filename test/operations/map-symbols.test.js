import { CodePointSet, Dfa, equivalent, mapSymbols, Nfa } from 'nerode';
import * as reference from 'nerode/reference';
import { compileRegex } from 'nerode/regex';
import { expect, test } from 'vitest';
import { arrays, expectError } from '../helpers/expect.js';
import { forSeeds, pick, randomDfa, randomNfa, range, shuffle, tabulate } from '../helpers/random.js';

function expectAsReference(automaton, map, options) {
  const [result, expected] = [mapSymbols, reference.mapSymbols].map((run) => run(automaton, map, options));
  expect(result).toBeInstanceOf(expected.isDeterministic ? Dfa : Nfa);
  expect([...result.alphabet]).toEqual([...expected.alphabet]);
  expect(arrays(result) === arrays(expected)).toBe(true);
}

test('agrees with the reference', () => {
  forSeeds(400, (random) => {
    const automaton =
      random(2) === 0 ? randomDfa(random) : randomNfa(random, { alphabet: pick(random, [2, 9]) });
    const names = range(pick(random, [2, 8, 60])).map((index) => `s${index}`);
    const image = () => (random(20) === 0 ? '' : pick(random, names));
    const images = range(automaton.alphabet.size).map(() =>
      pick(random, [null, image(), image(), range(random(4)).map(image)]),
    );
    const alphabet = random(2) === 0 ? shuffle(random, [...names]) : undefined;
    expectAsReference(automaton, (_, index) => images[index], { alphabet });
  });
});

test('adds and drops a track of an automaton that takes many windows', () => {
  forSeeds(1, (random) => {
    const dfa = tabulate(
      6000,
      4,
      () => (random(9) ? random(6000) : -1),
      () => random(2),
    );
    expectAsReference(dfa, (_, bits) => [`${bits + 4}`, `${bits}`], { alphabet: 8 });
    expectAsReference(dfa, (_, bits) => `${bits & 1}`, { alphabet: 2 });
    expectAsReference(dfa, (_, bits) => `${bits * 70}`, { alphabet: 400 });
  });
});

test('calls the map once for each symbol, and takes indexes into the alphabet', () => {
  const calls = [];
  const map = (symbol, index) => (calls.push([symbol, index]), 1 - index);
  const result = mapSymbols(Dfa.fromWords(['ab', 'abb']), map, { alphabet: ['x', 'y'] });
  expect(calls).toEqual([
    ['a', 0],
    ['b', 1],
  ]);
  expect(equivalent(result, Dfa.fromWords(['yx', 'yxx']))).toBe(true);
});

test('cuts sets that overlap, and keeps formulas', () => {
  const letters = CodePointSet.fromRanges([[97, 122]]);
  const result = mapSymbols(compileRegex(/\d-/), (symbol) => (symbol === '-' ? 'e' : letters));
  expect(equivalent(result, compileRegex(/[a-z]e/))).toBe(true);
  const bits = Dfa.fromTable({ alphabet: { formulas: ['a0', '!a0'] }, transitions: [0, 0], labels: [1] });
  expect(mapSymbols(bits, (symbol, index) => (index ? '' : symbol)).alphabet.isBoolean).toBe(true);
});

test('names a symbol whose image is none', () => {
  const dfa = Dfa.fromWords(['ab']);
  const refuses = (image, options, message) =>
    expectError(() => mapSymbols(dfa, () => image, options), 'INVALID_ARGUMENT', message);
  refuses(undefined, {}, /symbol "a" is mapped to undefined, but must be/);
  refuses(0, {}, /an index needs the option alphabet/);
  refuses(2, { alphabet: 2 }, /to 2, which is not among/);
  refuses('z', { alphabet: ['x'] }, /to "z", which is not among/);
  // An arc on the class would accept more than was asked for.
  refuses('x', { alphabet: [CodePointSet.fromRanges([[97, 122]])] }, /to "x", which is not among/);
});
