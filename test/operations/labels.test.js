import { Dfa, mapLabels, minimize, Nfa, product } from 'nerode';
import * as reference from 'nerode/reference';
import { expect, test } from 'vitest';
import { expectError } from '../helpers/expect.js';
import { allWords, forSeeds, kthFromEnd, pick, randomAutomaton, tabulate } from '../helpers/random.js';

/** A random function that gives labels, and fails if it is asked the same twice. `known` has its answers. */
function oracle(random) {
  const answers = pick(random, [
    [true, false],
    [0, 0, 0, 1, 2, 300],
  ]);
  const table = new Map();
  const known = (...labels) =>
    table.get(String(labels)) ?? table.set(String(labels), pick(random, answers)).get(String(labels));
  const asked = new Set();
  const once = (...labels) => {
    expect(asked.has(String(labels))).toBe(false);
    asked.add(String(labels));
    return known(...labels);
  };
  return { known, once };
}

const wordsOver = ({ alphabet }) => allWords([...alphabet], 3);

test('product gives each word the label made of its two', () => {
  forSeeds(200, (random) => {
    const [a, b, { known, once }] = [randomAutomaton(random), randomAutomaton(random), oracle(random)];
    const result = product(a, b, once);
    expect(reference.counterexample(result, reference.product(a, b, known))).toBeNull();
    expect(wordsOver(result).map((word) => result.classify(word))).toEqual(
      wordsOver(result).map((word) => Number(known(a.classify(word), b.classify(word)))),
    );
  });
});

test('mapLabels gives each word the label made of its own, in the same kind of automaton', () => {
  forSeeds(200, (random) => {
    const [automaton, { known, once }] = [randomAutomaton(random), oracle(random)];
    const result = mapLabels(automaton, once);
    expect(result.constructor).toBe(automaton.constructor);
    expect(reference.counterexample(result, reference.mapLabels(automaton, known))).toBeNull();
    expect(wordsOver(result).map((word) => result.classify(word))).toEqual(
      wordsOver(result).map((word) => Number(known(automaton.classify(word)))),
    );
  });
});

test('mapLabels keeps the states of an NFA where it can, and their names', () => {
  const result = mapLabels(kthFromEnd(40), (label) => 7 * label);
  expect([result.stateCount, result.nameOf(3), Math.max(...result.toArcs().labels)]).toEqual([42, '3', 7]);
  expectError(() => mapLabels(kthFromEnd(40), (label) => !label, { maxStates: 99 }), 'LIMIT', /99 states/);
});

test('a side goes on alone only if it can still accept', () => {
  const counter = tabulate(
    50,
    ['a'],
    (state) => (state + 1) % 50,
    (state) => state,
  );
  const short = Dfa.fromWords(['a']);
  expect(product(counter, short, (x, y) => x > 0 && y > 0).stateCount).toBe(2);
  expect(minimize(product(counter, short, (x, y) => x + y)).stateCount).toBe(52);
});

test('a callback that returns no label is named, and the next call works', () => {
  const nfa = Nfa.from({ start: 0, accepting: [1], transitions: { 0: { a: 1 } } });
  expectError(() => product(nfa, nfa, (x, y) => x - y), 'INVALID_ARGUMENT', /labelOf\(0, 1\) returned -1/);
  expectError(() => mapLabels(nfa, () => {}), 'INVALID_ARGUMENT', /labelOf\(\d\) returned undefined/);
  expectError(() => mapLabels(nfa, () => 0.5), 'INVALID_ARGUMENT', /returned 0.5/);
  expectError(() => product(nfa, nfa, 'and'), 'INVALID_ARGUMENT', /labelOf must be a function/);
  expectError(() => product(nfa, nfa, Math.max, { most: 1 }), 'INVALID_ARGUMENT', /unknown option "most"/);
  expect(product(nfa, nfa, (x, y) => x + y).classify('a')).toBe(2);
});
