import { bisimilar, equivalent, minimize, Nfa, reduce, reduceWithMap } from 'nerode';
import { parse } from 'nerode/formats';
import * as reference from 'nerode/reference';
import { describe, expect, test } from 'vitest';
import { loadReduced } from '../../../src/engine/bisimulation/reduce.ts';
import { budgetFor } from '../../../src/operations/options.ts';
import { mapReachablePart } from '../../../src/operations/reachable-part.ts';
import { CORPUS, corpusFile, lacks } from '../../helpers/environment.js';
import { arrays, expectError } from '../../helpers/expect.js';
import { forSeeds, pick, quickOrFull, randomNfa, range, unfold } from '../../helpers/random.js';

const [HIDDEN, A, B] = [-1, 0, 1];
const BRANCHING = { bisimulation: 'branching' };

/** An NFA that starts in state 0, from its arcs as [source, symbol, target]. By default every state accepts. */
function system(stateCount, arcs, { alphabet = 2, label = () => 1 } = {}) {
  const [sources, symbols, targets] = range(3).map((field) => arcs.map((arc) => arc[field]));
  return Nfa.fromArcs({
    alphabet,
    sources,
    symbols,
    targets,
    labels: range(stateCount).map(label),
    starts: [0],
  });
}

/** All its states are reachable, many arcs are hidden, and labels seldom differ. */
function randomSystem(random, most) {
  const count = 1 + random(most);
  const [alphabet, hidden, rejecting] = [1 + random(3), pick(random, [30, 60, 85]), pick(random, [0, 0, 15])];
  const [reach, back] = [pick(random, [2, 4, count]), pick(random, [0, 5, 30])];
  const symbol = () => (random(100) < hidden ? HIDDEN : random(alphabet));
  const near = (state) =>
    random(100) < back ? random(count) : Math.min(state + 1 + random(reach), count - 1);
  const tree = range(count - 1).map((state) => [Math.max(state - random(reach), 0), symbol(), state + 1]);
  const others = range(random(2 * count)).map(() => random(count));
  const arcs = [...tree, ...others.map((state) => [state, symbol(), near(state)])];
  return system(count, arcs, { alphabet, label: () => (random(100) < rejecting ? 0 : 1) });
}

/** `reduceWithMap`, with the signatures given up after so many slow rounds. */
function reduceAfter(patience, nfa, bisimulation) {
  const merge = (job) => loadReduced(job, nfa, { bisimulation, budget: budgetFor('reducing', {}), patience });
  const { result, stateMap } = mapReachablePart(nfa, merge, {});
  return { nfa: result, stateMap };
}

const summary = ({ nfa, stateMap }) => `${arrays(nfa)} | ${stateMap.join()}`;
const sizes = (nfa) => [nfa.stateCount, nfa.arcCount];

describe.each(['strong', 'branching'])('%s bisimulation', (bisimulation) => {
  test('gives the quotient and the classes of the reference, by signatures and without them', () => {
    forSeeds(quickOrFull(200, 4000), (random) => {
      const small = randomNfa(random, { states: 10, alphabet: pick(random, [1, 2, 3]) });
      const nfa = random(3) === 0 ? unfold(random, small, 1 + random(3)) : randomSystem(random, 16);
      const expected = summary(reference.reduceWithMap(nfa, { bisimulation }));
      expect(summary(reduceWithMap(nfa, { bisimulation }))).toBe(expected);
      expect(summary(reduceAfter(0, nfa, bisimulation))).toBe(expected);
    });
  });

  test('gives one result for a larger system, wherever the signatures stop', () => {
    forSeeds(quickOrFull(20, 500), (random) => {
      const nfa = unfold(random, randomSystem(random, 600), 1 + random(3));
      const [first, ...others] = [Infinity, 0, 1].map((patience) =>
        summary(reduceAfter(patience, nfa, bisimulation)),
      );
      expect(others).toEqual([first, first]);
    });
  });

  test('agrees with the reference on long rows', () => {
    forSeeds(quickOrFull(10, 500), (random) => {
      const arcs = range(60).map(() => [random(3), random(8) - 1, random(8)]);
      const nfa = unfold(random, system(8, arcs, { alphabet: 7 }), 2);
      expect(summary(reduceWithMap(nfa, { bisimulation }))).toBe(
        summary(reference.reduceWithMap(nfa, { bisimulation })),
      );
    });
  });

  test('decides bisimilarity as the reference does', () => {
    forSeeds(300, (random) => {
      const [a, b] = [0, 1].map(() =>
        random(2) === 0 ? randomNfa(random, { states: 3, labels: [1] }) : randomSystem(random, 3),
      );
      expect(bisimilar(a, b, { bisimulation })).toBe(reference.bisimilar(a, b, { bisimulation }));
    });
  });

  test('keeps the label of every word', () => {
    forSeeds(quickOrFull(50, 2000), (random) => {
      const nfa = random(2) === 0 ? randomNfa(random, { states: 10 }) : randomSystem(random, 12);
      expect(arrays(reference.minimize(reduce(nfa, { bisimulation })))).toBe(arrays(reference.minimize(nfa)));
    });
  });

  test('reduces bisimilar NFAs of many batches to one size', () => {
    forSeeds(quickOrFull(2, 12), (random) => {
      const nfa = randomNfa(random, { states: 3000 });
      const unfolded = unfold(random, nfa, 12);
      expect(sizes(reduce(unfolded, { bisimulation }))).toEqual(sizes(reduce(nfa, { bisimulation })));
      expect(bisimilar(nfa, unfolded, { bisimulation })).toBe(true);
    });
  });

  test('numbers the classes of a long chain breadth first, however its states are numbered', () => {
    const count = 20_011;
    const scattered = (link) => (7919 * (link + 1)) % count;
    // The last two links are unreachable, and the two before them are bisimilar.
    const links = range(count - 3);
    const chain = Nfa.fromArcs({
      alphabet: 1,
      sources: links.map((link) => scattered(Math.min(link, count - 5))),
      symbols: links.map(() => A),
      targets: links.map((link) => scattered(link + 1)),
      labels: range(count).fill(1),
      starts: [scattered(0)],
    });
    const { stateMap } = reduceWithMap(chain, { bisimulation });
    expect(range(count).map((link) => stateMap[scattered(link)])).toEqual([...links, count - 4, -1, -1]);
  });

  test('is finer than equivalence', () => {
    const late = Nfa.from({ start: 0, accepting: [2], transitions: { 0: { a: 1 }, 1: { b: 2, c: 2 } } });
    const early = Nfa.from({
      start: 0,
      accepting: [3],
      transitions: { 0: { a: [1, 2] }, 1: { b: 3 }, 2: { c: 3 } },
    });
    expect([equivalent(late, early), bisimilar(late, early, { bisimulation })]).toEqual([true, false]);
  });

  test('stops at its limits, and the next call works', () => {
    const nfa = system(
      2001,
      range(2000).map((state) => [state, state % 2 ? A : HIDDEN, state + 1]),
    );
    expectError(() => reduce(nfa, { bisimulation, maxStates: 1000 }), 'LIMIT', /maxStates/);
    expectError(() => reduce(nfa, { bisimulation, maxMemory: 10_000 }), 'LIMIT', /maxMemory/);
    expect(reduce(nfa, { bisimulation }).stateCount).toBe(bisimulation === 'strong' ? 2001 : 1001);
  });
});

describe('branching bisimulation', () => {
  /** `'0 a 1, 1 t 2'`, where t is hidden. */
  const sketch = (text, options) => {
    const arcs = text
      .split(', ')
      .map((arc) => arc.split(' ').map((word) => ({ a: A, b: B, t: HIDDEN })[word] ?? Number(word)));
    return system(1 + Math.max(...arcs.flatMap(([source, , target]) => [source, target])), arcs, options);
  };

  test.each([
    ['skips a hidden step that changes nothing', '0 t 1, 1 a 2, 2 t 3', '0 a 1', true],
    ['does not see divergence', '0 t 1, 1 t 0, 1 a 2, 2 t 2', '0 a 1', true],
    ['sees a hidden step that drops a choice', '0 a 2, 0 t 1, 1 b 2', '0 a 1, 0 b 1', false],
    ['is finer than weak bisimulation', '0 a 2, 0 t 1, 1 b 2, 0 b 2', '0 a 2, 0 t 1, 1 b 2', false],
  ])('%s', (_, left, right, expected) => {
    const [a, b] = [sketch(left), sketch(right)];
    expect([bisimilar(a, b, BRANCHING), bisimilar(a, b)]).toEqual([expected, false]);
  });

  test('keeps the labels on a cycle of hidden steps apart', () => {
    const nfa = sketch('0 t 1, 1 t 2, 2 t 0, 1 a 0', { label: (state) => Math.min(state, 1) });
    expect([...reduceWithMap(nfa, BRANCHING).stateMap]).toEqual([0, 1, 2]);
  });

  // Each takes a round of signatures for every link or two. Batches of work are counted, for a clock would be noisy.
  test.each([
    ['hidden and seen steps in turn', (i) => [[i, i % 2 ? A : HIDDEN, i + 1]], (n) => n / 2 + 1],
    [
      'steps that may be hidden or seen',
      (i) => [
        [i, HIDDEN, i + 1],
        [i, A, i + 1],
      ],
      (n) => n + 1,
    ],
    [
      'the same, with a way back',
      (i) => [
        [i, HIDDEN, i + 1],
        [i, A, i + 1],
        [i + 1, B, 0],
      ],
      (n) => n + 1,
    ],
    [
      'hidden steps beside a counter',
      (i, n) =>
        i % 2
          ? [[i, B, Math.min(i + 2, n)]]
          : [
              [i, HIDDEN, i + 2],
              [i, A, i + 1],
            ],
      (n) => n + 1,
    ],
    [
      'a state with an arc to every link',
      (i) => [[0, HIDDEN, i + 1], ...(i > 0 ? [[i, A, i + 1]] : [])],
      (n) => n + 1,
    ],
  ])('takes nearly linear work on a chain of %s', (_, link, classCount) => {
    const [short, long] = [4000, 16_000].map((n) => {
      let batches = 0;
      const chain = system(
        n + 1,
        range(n).flatMap((i) => link(i, n)),
      );
      expect(reduce(chain, { ...BRANCHING, onProgress: () => batches++ }).stateCount).toBe(classCount(n));
      return batches;
    });
    expect(long).toBeLessThan(4 * short);
  });

  test('is refused under another name', () => {
    expectError(
      () => reduce(sketch('0 a 1'), { bisimulation: 'weak' }),
      'INVALID_ARGUMENT',
      /"strong", "branching", not "weak"/,
    );
  });
});

test.skipIf(lacks(CORPUS))('gives the sizes that mCRL2 does', () => {
  const rows = String(corpusFile('lts/sizes.tsv')).trim().split('\n').slice(1);
  expect(rows.length).toBeGreaterThan(0);
  for (const [file, ...expected] of rows.map((row) => row.split('\t'))) {
    const nfa = parse(corpusFile(`lts/${file}`), { format: 'aut' });
    const reduced = reduce(nfa, BRANCHING);
    const traces = minimize(reduced, { complete: false });
    expect([...sizes(reduce(nfa)), ...sizes(reduced), traces.stateCount]).toEqual(expected.map(Number));
    expect(arrays(reduceAfter(0, nfa, 'branching').nfa)).toBe(arrays(reduced));
  }
});
