import { Dfa, equivalent, minimize, minimizeWithMap, separatingWord } from 'nerode';
import { describe, expect, test } from 'vitest';
import { expectError } from '../helpers/expect.js';
import * as textbook from '../helpers/textbook.js';

describe.each(['auto', 'hopcroft', 'valmari', 'moore', 'table-filling', 'brzozowski'])('%s', (algorithm) => {
  const sizes = (dfa) => [true, false].map((complete) => minimize(dfa, { algorithm, complete }).stateCount);

  test('finds the classes of the textbook automata', () => {
    expect(minimize(textbook.endsInAbb, { algorithm }).stateNames).toEqual(['{A,C}', 'B', 'D', 'E']);
    const { dfa, stateMap } = minimizeWithMap(textbook.eightStates, { algorithm });
    expect(dfa.stateNames).toEqual(['{A,E}', '{B,H}', 'F', 'G', 'C']);
    expect([...stateMap]).toEqual([0, 1, 4, -1, 0, 2, 3, 1]);
    expect(sizes(textbook.aOrBs)).toEqual([4, 3]);
    expect(sizes(textbook.asModThree)).toEqual([3, 3]);
    expect(sizes(textbook.sevenStates)).toEqual([3, 3]);
    expect(sizes(textbook.abOrBaStar)).toEqual([4, 3]);
  });

  test('gives one state when none accepts, or all do', () => {
    expect(sizes(textbook.rightInvariant)).toEqual([1, 1]);
    expect(minimize(textbook.rightInvariant, { algorithm, complete: false }).arcCount).toBe(0);
    expect(sizes(Dfa.fromTable({ alphabet: ['a'], transitions: [1, 1], labels: [1, 1] }))).toEqual([1, 1]);
    expect(sizes(Dfa.fromTable({ alphabet: 0, transitions: [], labels: [1, 0] }))).toEqual([1, 1]);
  });

  test('heeds missing arcs', () => {
    const minimal = minimize(Dfa.fromWords(['ab', 'abcb']), { algorithm });
    expect([minimal.stateCount, minimal.accepts('abcb'), minimal.accepts('abcbcb')]).toEqual([
      5,
      true,
      false,
    ]);
  });

  test('treats an explicit dead state like a missing arc', () => {
    const transitions = { 0: { a: 1, b: 2 }, 1: { c: 3 }, 3: { c: 3 } };
    expect(sizes(Dfa.from({ start: 0, accepting: [1, 2], transitions }))).toEqual([3, 2]);
  });
});

test('the default form is that of the input', () => {
  expect(minimize(textbook.aOrBs).isComplete).toBe(true);
  expect(minimize(Dfa.fromWords(['a', 'b'])).stateCount).toBe(2);
});

test('an added dead state has a name of its own', () => {
  const dfa = Dfa.from({ start: '∅', accepting: ['B'], transitions: { '∅': { a: 'B' } } });
  expect(minimize(dfa, { complete: true }).stateNames).toEqual(['∅', 'B', "∅'"]);
});

test('bad arguments are named', () => {
  const dfa = textbook.endsInAbb;
  expectError(() => minimize({}), 'INVALID_ARGUMENT', /must be a Dfa/);
  expectError(() => minimize(dfa, { algorithm: 'fast' }), 'INVALID_ARGUMENT', /one of "auto", .*not "fast"/);
  expectError(() => minimize(dfa, { completed: true }), 'INVALID_ARGUMENT', /unknown option "completed"/);
  expectError(() => minimize(dfa, { complete: 'no' }), 'INVALID_ARGUMENT', /complete must be/);
  expectError(() => equivalent(dfa, null), 'INVALID_ARGUMENT', /the second automaton/);
  expectError(() => separatingWord(dfa, 0, 5), 'INVALID_ARGUMENT', /no state 5; the states are 0 to 4/);
});
