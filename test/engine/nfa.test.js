import * as nerode from 'nerode';
import * as reference from 'nerode/reference';
import { describe, expect, test } from 'vitest';
import { arrays, expectError } from '../support/expect.js';
import {
  allWords,
  forSeeds,
  kthFromEnd,
  pick,
  randomDfa,
  randomNfa,
  range,
  unfold,
} from '../support/random.js';

const {
  bisimilar,
  counterexample,
  determinize,
  equivalent,
  minimize,
  Nfa,
  reduce,
  reduceWithMap,
  subsetCounterexample,
} = nerode;
const WORDS = allWords(['a', 'b'], 5);

describe('determinize', () => {
  test('agrees with the reference and with running the NFA', () => {
    forSeeds(400, (random) => {
      const nfa = randomNfa(random);
      const dfa = determinize(nfa);
      expect(arrays(dfa)).toBe(arrays(reference.determinize(nfa)));
      expect(WORDS.map((word) => dfa.classify(word))).toEqual(WORDS.map((word) => nfa.classify(word)));
    });
  });

  test('agrees on sets that span many words and symbols', () => {
    forSeeds(40, (random) => {
      const nfa = unfold(
        random,
        randomNfa(random, { alphabet: pick(random, [2, 40]) }),
        pick(random, [2, 400]),
      );
      const expected = minimize(reduce(nfa));
      let dfa;
      try {
        dfa = determinize(nfa, { maxStates: 300 });
      } catch (error) {
        return expect(error.code).toBe('LIMIT');
      }
      expect(arrays(dfa)).toBe(arrays(reference.determinize(nfa)));
      expect(arrays(minimize(dfa, { complete: false }))).toBe(arrays(expected));
    });
  });

  test.each([3, 500])('agrees on thousands of states with small sets, over %i symbols', (alphabet) => {
    forSeeds(6, (random) => {
      // A binary tree, with a few more arcs to cousins.
      const count = 5000;
      const epsilons = pick(random, [0, 2]);
      const targets = [...range(count).slice(1), ...range(count / 10).map(() => 100 + random(count - 100))];
      const nfa = Nfa.fromArcs({
        alphabet,
        sources: targets.map((target, arc) => ((target - 1) >> 1) - (arc < count ? 0 : random(40))),
        symbols: targets.map(() => (random(100) < epsilons ? -1 : pick(random, [0, 1, alphabet - 1]))),
        targets,
        labels: range(count).map(() => random(3)),
        starts: [0],
      });
      expect(arrays(determinize(nfa))).toBe(arrays(reference.determinize(nfa)));
      expect(determinize(Nfa.fromArcs({ ...nfa.toArcs(), starts: [] })).arcCount).toBe(0);
    });
  });

  test('and minimizing agree with the reference where many symbols are alike', () => {
    forSeeds(150, (random) => {
      const kinds = range(12).map(() => random(4));
      const { sources, symbols, targets, ...rest } = randomNfa(random, { alphabet: 4 }).toArcs();
      const arcs = range(sources.length).flatMap((arc) =>
        (symbols[arc] < 0
          ? [-1]
          : range(12).filter((symbol) => kinds[symbol] === symbols[arc] && random(30) > 0)
        ).map((symbol) => [sources[arc], symbol, targets[arc]]),
      );
      const [from, on, to] = range(3).map((column) => arcs.map((arc) => arc[column]));
      const nfa = Nfa.fromArcs({ ...rest, alphabet: 12, sources: from, symbols: on, targets: to });
      expect(arrays(minimize(nfa))).toBe(arrays(reference.minimize(nfa)));
    });
  });

  test('stops at its limits, and names the option to raise', () => {
    expect(determinize(kthFromEnd(9), { maxStates: 1024 }).stateCount).toBe(1024);
    expectError(
      () => determinize(kthFromEnd(9), { maxStates: 1023 }),
      'LIMIT',
      /1,023 states; raise maxStates/,
    );
    expectError(
      () => determinize(kthFromEnd(60), { maxMemory: 1e6 }),
      'LIMIT',
      /bytes of memory; raise maxMemory/,
    );
    expect(minimize(kthFromEnd(16)).stateCount).toBe(131_072);
  });
});

describe('bisimulation', () => {
  test('gives the quotient and the classes of the reference', () => {
    forSeeds(400, (random) => {
      const nfa = unfold(
        random,
        randomNfa(random, { states: 10, alphabet: pick(random, [1, 2, 3]) }),
        1 + random(3),
      );
      const [actual, expected] = [reduceWithMap(nfa), reference.reduceWithMap(nfa)];
      expect([arrays(actual.nfa), ...actual.stateMap]).toEqual([arrays(expected.nfa), ...expected.stateMap]);
    });
  });

  test('decides bisimilarity as the reference does', () => {
    forSeeds(400, (random) => {
      const [a, b] = [0, 1].map(() => randomNfa(random, { states: 3, labels: [1] }));
      expect(bisimilar(a, b)).toBe(reference.bisimilar(a, b));
    });
  });

  test('reduces bisimilar NFAs of many batches to one size', () => {
    forSeeds(6, (random) => {
      const nfa = randomNfa(random, { states: 3000 });
      const unfolded = unfold(random, nfa, 12);
      const [a, b] = [reduce(nfa), reduce(unfolded)];
      expect([b.stateCount, b.arcCount, bisimilar(nfa, unfolded)]).toEqual([a.stateCount, a.arcCount, true]);
    });
  });

  test('is finer than equivalence', () => {
    const late = Nfa.from({ start: 0, accepting: [2], transitions: { 0: { a: 1 }, 1: { b: 2, c: 2 } } });
    const early = Nfa.from({
      start: 0,
      accepting: [3],
      transitions: { 0: { a: [1, 2] }, 1: { b: 3 }, 2: { c: 3 } },
    });
    expect([equivalent(late, early), bisimilar(late, early)]).toEqual([true, false]);
  });
});

const randomAutomaton = (random) => {
  const alphabet = pick(random, [
    ['a', 'b'],
    ['a', 'b'],
    ['b', 'c'],
  ]);
  return random(3) === 0 ? randomDfa(random, { states: 4, alphabet }) : randomNfa(random, { alphabet });
};

describe('comparison', () => {
  test('finds a shortest missing word, and for DFAs the first', () => {
    forSeeds(800, (random) => {
      const [a, b] = [randomAutomaton(random), randomAutomaton(random)];
      const larger = random(2) === 0 ? b : nerode.union(b, nerode.intersect(a, randomAutomaton(random)));
      const [word, expected] = [subsetCounterexample(a, larger), reference.subsetCounterexample(a, larger)];
      expect(word?.length).toBe(expected?.length);
      if (word) expect([a.accepts(word), larger.accepts(word)]).toEqual([true, false]);
      if (a instanceof nerode.Dfa && larger instanceof nerode.Dfa) expect(word).toEqual(expected);
    });
  });

  test('finds a true counterexample, labels included', () => {
    forSeeds(600, (random) => {
      const a = randomAutomaton(random);
      const b = pick(random, [
        randomAutomaton(random),
        minimize(a),
        nerode.union(a, randomAutomaton(random)),
      ]);
      const expected = reference.counterexample(a, b);
      expect(counterexample(a, b, { shortest: true })?.word.length).toBe(expected?.word.length);
      const found = counterexample(a, b);
      expect(found === null).toBe(expected === null);
      if (found) expect(found.labels[0]).not.toBe(found.labels[1]);
    });
  });

  test('respects the order of labels that match by name', () => {
    const both = (labelNames) =>
      Nfa.fromArcs({
        alphabet: 0,
        sources: [],
        symbols: [],
        targets: [],
        labels: [1, 2],
        starts: [0, 1],
        labelNames,
      });
    expect(equivalent(both({ 1: 'x', 2: 'y' }), both({ 1: 'y', 2: 'x' }))).toBe(false);
    expect(equivalent(both({ 1: 'x', 2: 'y' }), both({ 1: 'x', 2: 'z' }))).toBe(true);
  });

  test('does not determinize', () => {
    const options = { maxStates: 10_000 };
    expect(equivalent(kthFromEnd(60), kthFromEnd(60), options)).toBe(true);
    expect(nerode.isSubset(nerode.concat(kthFromEnd(3), kthFromEnd(60)), kthFromEnd(60), options)).toBe(true);
  });

  test('keeps an antichain of bounded length without losing a word', () => {
    const cycle = (count, accepts) =>
      nerode.Dfa.fromTable({
        alphabet: 1,
        transitions: range(count).map((state) => (state + 1) % count),
        labels: range(count).map(accepts),
      });
    expect(
      subsetCounterexample(
        cycle(1, () => 1),
        cycle(2000, (state) => +(state < 1999)),
      ),
    ).toHaveLength(1999);
  });
});

test.each([
  ['union', (x, y) => (x && y ? Math.min(x, y) : x + y)],
  ['intersect', (x, y) => (y ? x : 0)],
  ['difference', (x, y) => (y ? 0 : x)],
  ['xor', (x, y) => (x && y ? 0 : x + y)],
])('%s agrees with the reference and with its operands', (name, combine) => {
  const words = allWords(['a', 'b', 'c'], 3);
  forSeeds(200, (random) => {
    const [a, b] = [randomAutomaton(random), randomAutomaton(random)];
    const result = { ...nerode }[name](a, b);
    expect(reference.counterexample(result, reference.product(a, b, combine))).toBeNull();
    expect(words.map((word) => result.classify(word))).toEqual(
      words.map((word) => combine(a.classify(word), b.classify(word))),
    );
  });
});
