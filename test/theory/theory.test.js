import { Dfa, equivalent, minimize, Nfa, reduce, statesEquivalent } from 'nerode';
import { compileRegex } from 'nerode/regex';
import * as theory from 'nerode/theory';
import { describe, expect, test } from 'vitest';
import { expectError } from '../support/expect.js';
import {
  allWords,
  forSeeds,
  inflate,
  mutate,
  pick,
  randomDfa,
  randomNfa,
  range,
  unfold,
} from '../support/random.js';
import * as textbook from '../support/textbook.js';

const {
  derivative,
  distinguishingTable,
  forwardClosure,
  isomorphic,
  morphism,
  nerodeClasses,
  pump,
  quotient,
} = theory;
const {
  refinementRounds,
  separatingSuffix,
  stateClasses,
  stateLowerBound,
  syntacticMonoid,
  transitionMonoid,
  wordsEquivalent,
} = theory;

const named = (dfa, partition) =>
  partition.map((block) => block.map((state) => dfa.nameOf(state)).join('')).join(' ');
const small = (random) => randomDfa(random, { states: 5, alphabet: ['a', 'b'] });
const labelFrom = (dfa, state, word) => (dfa.run(word, state) < 0 ? 0 : dfa.labelOf(dfa.run(word, state)));

describe('the textbook cases', () => {
  const { endsInAbb, eightStates, aOrBs, asModThree, twoMachines, rightInvariant } = textbook;

  test('rounds and classes', () => {
    expect(refinementRounds(endsInAbb).map((round) => named(endsInAbb, round))).toEqual([
      'ABCD E',
      'ABC D E',
      'AC B D E',
    ]);
    expect(named(eightStates, stateClasses(eightStates))).toBe('AE BH C DF G');
    expect(distinguishingTable(endsInAbb)[1]).toMatchObject([
      { round: 2, word: ['b', 'b'] },
      null,
      { round: 2 },
      { round: 1 },
      { round: 0 },
    ]);
    expect(nerodeClasses(aOrBs).map(({ word }) => word.join(''))).toEqual(['', 'a', 'b', 'aa']);
    expect(equivalent(nerodeClasses(aOrBs)[2].dfa, compileRegex(/b+/))).toBe(true);
  });

  test('words and monoids', () => {
    for (const [u, v] of [
      ['abbabbb', 'aa'],
      ['ababab', ''],
      ['bba', 'a'],
    ])
      expect(wordsEquivalent(asModThree, u, v)).toBe(true);
    expect([separatingSuffix(asModThree, 'a', 'aa'), transitionMonoid(asModThree).size]).toEqual([['a'], 3]);
    const { elementOf } = transitionMonoid(rightInvariant);
    expect(['ab', 'ba', 'bab', 'bba'].map((word) => rightInvariant.nameOf(rightInvariant.run(word)))).toEqual(
      ['4', '4', '4', '2'],
    );
    expect(elementOf('ab')).not.toBe(elementOf('ba'));
  });

  test('forward closures', () => {
    const pairs = (p, q, outcome) =>
      forwardClosure(twoMachines, p - 1, q - 1)
        .steps.filter((step) => step.outcome === outcome)
        .map(({ pair }) => named(twoMachines, [pair]));
    expect([pairs(1, 6, 'merged'), pairs(1, 6, 'bad')]).toEqual([['16', '27', '48', '59', '36'], []]);
    expect(pairs(3, 7, 'bad')).toEqual(['39']);
    expect(forwardClosure(twoMachines, 0, 5).steps[0].stack).toEqual([
      [2, 5],
      [1, 6],
    ]);
  });

  test('the bound for aⁿbⁿ grows with the depth', () => {
    const balanced = (word) => word.join('') === 'a'.repeat(word.length / 2) + 'b'.repeat(word.length / 2);
    const [shallow, deep] = [3, 5].map((depth) => stateLowerBound(balanced, ['a', 'b'], depth));
    expect(deep.bound).toBeGreaterThan(shallow.bound);
    const indexOf = (count) => deep.prefixes.findIndex((prefix) => prefix.join('') === 'a'.repeat(count));
    expect([1, 2, 3].map((count) => deep.suffix(indexOf(count), indexOf(4)).join(''))).toEqual([
      'b',
      'bb',
      'bbb',
    ]);
    expect(stateLowerBound((word) => endsInAbb.accepts(word), ['a', 'b'], 5).bound).toBe(4);
  });

  test('a quotient names the pair and the symbol that break it', () => {
    expectError(
      () => quotient(endsInAbb, [[0, 1, 2], [3], [4]]),
      'INVALID_ARGUMENT',
      /"A" and "B" share a class, but on "b"/,
    );
    expectError(
      () =>
        quotient(endsInAbb, [
          [0, 4],
          [1, 2, 3],
        ]),
      'INVALID_ARGUMENT',
      /"A" and "E" .* labels differ/,
    );
    expectError(() => quotient(endsInAbb, [[0, 2], [1], [3]]), 'INVALID_ARGUMENT', /"E" is in no class/);
    expectError(
      () => quotient(Dfa.fromWords(['a', 'aa']), [[0], [1, 2]]),
      'INVALID_ARGUMENT',
      /"1" and "2" .* on "a"/,
    );
  });
});

describe('on random DFAs', () => {
  test('classes, rounds, table and closure agree, and every separating word separates', () => {
    forSeeds(150, (random) => {
      const dfa = small(random);
      const [classes, rounds, table] = [stateClasses(dfa), refinementRounds(dfa), distinguishingTable(dfa)];
      expect([rounds.at(-1), equivalent(quotient(dfa, classes), dfa)]).toEqual([classes, true]);
      for (const [p, q] of range(12).map(() => [random(dfa.stateCount), random(dfa.stateCount)])) {
        const parted = rounds.findIndex(
          (round) => !round.some((block) => block.includes(p) && block.includes(q)),
        );
        const same = statesEquivalent(dfa, p, q);
        expect([parted < 0, forwardClosure(dfa, p, q).equivalent, table[p][q]?.round ?? -1]).toEqual([
          same,
          same,
          parted,
        ]);
        if (!same) expect(labelFrom(dfa, p, table[p][q].word)).not.toBe(labelFrom(dfa, q, table[p][q].word));
      }
    });
  });

  test('there is a class for each state of the minimal complete DFA, onto which the DFA maps', () => {
    forSeeds(150, (random) => {
      const dfa = small(random);
      const minimal = minimize(dfa, { complete: true });
      const classes = nerodeClasses(dfa);
      expect(classes.map(({ word }) => minimal.run(word))).toEqual(range(minimal.stateCount));
      const word = range(random(6)).map(() => pick(random, ['a', 'b']));
      expect(classes.map((one) => one.dfa.accepts(word))).toEqual(
        classes.map((one) => wordsEquivalent(dfa, one.word, word)),
      );
      expect(derivative(dfa, word).classify('ab')).toBe(dfa.classify([...word, 'a', 'b']));
      expect(morphism(dfa, minimal)).toMatchObject({ exists: true, onto: true, fMap: true, bMap: true });
    });
  });

  test('a morphism is refuted by two words, or its kind shows in the languages', () => {
    const words = allWords(['a', 'b'], 6);
    forSeeds(200, (random) => {
      const b = randomDfa(random, { states: 2, alphabet: ['a', 'b'] });
      const a = mutate(random, b);
      const found = morphism(a, b);
      if (!found.exists) {
        const [u, v] = found.words;
        return expect([a.run(u) === a.run(v), b.run(u) === b.run(v)]).toEqual([true, false]);
      }
      if (a.stateCount > 6) return;
      expect([found.fMap, found.bMap]).toEqual([
        words.every((w) => !a.accepts(w) || b.accepts(w)),
        words.every((w) => a.accepts(w) || !b.accepts(w)),
      ]);
    });
  });

  test('renumbering keeps isomorphism, and changing the language loses it', () => {
    forSeeds(150, (random) => {
      const dfa = small(random);
      const changed = mutate(random, inflate(random, dfa, 1));
      expect(isomorphic(dfa, inflate(random, dfa, 1))).toBe(true);
      expect(isomorphic(dfa, changed) && !equivalent(dfa, changed)).toBe(false);
      const nfa = randomNfa(random);
      expect(isomorphic(reduce(nfa), reduce(unfold(random, nfa, 3)))).toBe(true);
    });
    const cycles = (targets) =>
      Nfa.fromArcs({
        alphabet: 1,
        sources: range(6),
        symbols: range(6).fill(0),
        targets,
        labels: range(6).fill(0),
        starts: [],
      });
    expect(isomorphic(cycles([1, 2, 0, 4, 5, 3]), cycles([1, 2, 3, 4, 5, 0]))).toBe(false);
  });

  test('a monoid multiplies as words concatenate, and a pumped word keeps its label', () => {
    forSeeds(100, (random) => {
      const dfa = minimize(randomDfa(random, { states: 4, alphabet: ['a', 'b'] }));
      const { size, wordOf, elementOf, product } = syntacticMonoid(dfa);
      const [x, y] = [random(size), random(size)];
      expect([elementOf(wordOf(x)), product(x, y)]).toEqual([x, elementOf([...wordOf(x), ...wordOf(y)])]);

      const word = range(dfa.stateCount + random(3)).map(() => pick(random, ['a', 'b']));
      if (!dfa.accepts(word)) return;
      const { u, x: loop, v } = pump(dfa, word);
      expect([[...u, ...loop, ...v], loop.length > 0, u.length + loop.length <= dfa.stateCount]).toEqual([
        word,
        true,
        true,
      ]);
      expect([dfa.accepts([...u, ...v]), dfa.accepts([...u, ...loop, ...loop, ...v])]).toEqual([true, true]);
    });
    expectError(
      () => transitionMonoid(textbook.eightStates, { maxSize: 5 }),
      'LIMIT',
      /more than 5 elements; raise maxSize/,
    );
  });
});
