import { CodePointSet, counterexample, equivalent, separatingWord, statesEquivalent } from 'nerode';
import * as reference from 'nerode/reference';
import { expect, test } from 'vitest';
import {
  allWords,
  forSeeds,
  inflate,
  mutate,
  pick,
  randomDfa,
  shuffle,
  tabulate,
} from '../../helpers/random.js';

test('separating words agree with the reference on every DFA of 3 states over 2 symbols', () => {
  const mismatches = [];
  for (let code = 0; code < 4 ** 6 * 8; code++) {
    const dfa = tabulate(
      3,
      2,
      (state, symbol) => ((code >> (4 * state + 2 * symbol)) & 3) - 1,
      (state) => (code >> (12 + state)) & 1,
    );
    // Every pair of states is (0, 1) in some renumbering, and all renumberings are among the codes.
    if (String(separatingWord(dfa, 0, 1)) !== String(reference.separatingWord(dfa, 0, 1)))
      mismatches.push(code);
  }
  expect(mismatches).toEqual([]);
});

test('two states of one automaton', () => {
  forSeeds(500, (random) => {
    const dfa = randomDfa(random, { states: 40 });
    const [p, q] = [random(dfa.stateCount), random(dfa.stateCount)];
    expect(separatingWord(dfa, p, q)).toEqual(reference.separatingWord(dfa, p, q));
    expect(statesEquivalent(dfa, p, q)).toBe(reference.statesEquivalent(dfa, p, q));
  });
});

test('an automaton against a copy, and against a copy with one change', () => {
  forSeeds(400, (random) => {
    const dfa = randomDfa(random, { states: 60 });
    const copy = inflate(random, dfa, 1 + random(3));
    expect(equivalent(dfa, copy)).toBe(true);
    const changed = mutate(random, copy);
    expect(counterexample(dfa, changed)).toEqual(reference.counterexample(dfa, changed));
  });
});

test('automata that take many batches', () => {
  forSeeds(6, (random) => {
    const dfa = randomDfa(random, { states: 5000, shape: 'uniform' });
    const changed = mutate(random, inflate(random, dfa, 2));
    expect(counterexample(changed, dfa)).toEqual(reference.counterexample(changed, dfa));
  });
});

test('different alphabets, against enumeration of words', () => {
  const set = (first, last) => CodePointSet.fromRanges([[first.codePointAt(0), last.codePointAt(0)]]);
  const alphabets = [
    ['a', 'b'],
    ['b', 'SYN', 'a'],
    [set('a', 'c')],
    [set('b', 'c'), 'a', 'SYN'],
    ['c', '0'],
    ['0', '1'],
  ];
  const words = allWords(['a', 'b', 'c', 'SYN', '0', '1'], 3);
  const labelOf = (dfa, word) => (dfa.run(word) < 0 ? 0 : dfa.labelOf(dfa.run(word)));
  forSeeds(300, (random) => {
    const [a, b] = [0, 1].map(() =>
      randomDfa(random, {
        states: 3,
        alphabet: random(6) ? shuffle(random, [...pick(random, alphabets)]) : 2,
      }),
    );
    const found = counterexample(a, b);
    expect(found).toEqual(reference.counterexample(a, b));
    const shortest = words.find((word) => labelOf(a, word) !== labelOf(b, word));
    expect(Math.min(found?.word.length ?? 4, 4)).toBe(shortest?.length ?? 4);
    if (found) expect(found.labels[0]).not.toBe(found.labels[1]);
  });
});
