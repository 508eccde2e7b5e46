import { determinize, minimize, Nfa, reduce } from 'nerode';
import * as reference from 'nerode/reference';
import { expect, test } from 'vitest';
import { arrays, expectError } from '../../helpers/expect.js';
import {
  allWords,
  forSeeds,
  kthFromEnd,
  pick,
  quickOrFull,
  randomNfa,
  range,
  unfold,
} from '../../helpers/random.js';

const WORDS = allWords(['a', 'b'], 5);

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
  forSeeds(alphabet > 100 ? quickOrFull(2, 6) : 6, (random) => {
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
