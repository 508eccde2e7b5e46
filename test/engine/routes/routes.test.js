import { concat, minimize, Nfa, reverse } from 'nerode';
import * as reference from 'nerode/reference';
import { expect, test } from 'vitest';
import { minimizeWithWork } from '../../../src/operations/minimize.js';
import { arrays, expectError } from '../../helpers/expect.js';
import {
  forSeeds,
  kthFromEnd,
  pick,
  quickOrFull,
  randomNfa,
  randomSource,
  range,
  unfold,
} from '../../helpers/random.js';

const anything = Nfa.from({ start: 0, accepting: [0], transitions: { 0: { a: 0, b: 0 } } });

/** The words with an `a` and `k` more symbols somewhere. Forwards it takes 2^k sets, and the minimal DFA has k + 2 states. */
const hardForwards = (k) => concat(kthFromEnd(k), anything);

/** The words whose 61st symbol is an `a`, followed by those of `nfa`. The reverse takes 2^60 sets. */
const hardBackwards = (nfa) => concat(reverse(kthFromEnd(60)), nfa);

/** What ran, without the minimizers, and the moves of each. */
function routesOf(nfa, options = {}) {
  const { dfa, stats } = minimizeWithWork(nfa, options);
  const routes = stats.methods.filter(({ method }) => /forwards|reversal|reduce/.test(method));
  return {
    dfa,
    names: routes.map(({ method }) => method),
    moves: routes.map(({ arcsVisited }) => arcsVisited),
  };
}

test('every route gives the arrays of the reference, labels included', () => {
  const winners = new Set();
  forSeeds(quickOrFull(300, 3000), (random) => {
    const small = randomNfa(random, {
      states: 8,
      labels: pick(random, [[1], [1, 2, 3], [7, 300, 2 ** 31 - 1]]),
    });
    const nfa = random(2) === 0 ? small : unfold(random, small, 3);
    const expected = reference.minimize(small);
    for (const algorithm of ['auto', 'brzozowski', 'hopcroft'])
      expect(arrays(minimize(nfa, { algorithm }))).toBe(arrays(expected));
    // A limit of few states stops some routes, and so lets others win.
    try {
      const { dfa, names } = routesOf(nfa, { maxStates: expected.stateCount + random(3) });
      expect(arrays(dfa)).toBe(arrays(expected));
      winners.add(names.join());
    } catch (error) {
      if (error.code !== 'LIMIT') throw error;
    }
    expect(arrays(minimize(nfa, { algorithm: 'brzozowski', complete: true }))).toBe(
      arrays(minimize(expected, { complete: true })),
    );
  });
  expect(winners).toContain('forwards,reduce,forwards,by double reversal');
});

test('so does a labelled NFA that outlasts both head starts', () => {
  const reductions = [];
  forSeeds(quickOrFull(2, 15), (random) => {
    const count = 150 + random(50);
    const arcs = range(3 * count);
    const small = Nfa.fromArcs({
      alphabet: 2,
      sources: arcs.map(() => random(count)),
      symbols: arcs.map(() => (random(30) === 0 ? -1 : random(2))),
      targets: arcs.map(() => random(count)),
      labels: range(count).map(() => (random(4) === 0 ? 1 + random(3) : 0)),
      starts: [0, 1, 2],
    });
    const nfa = small;
    const auto = routesOf(nfa);
    expect(arrays(auto.dfa)).toBe(arrays(minimize(nfa, { algorithm: 'hopcroft' })));
    reductions.push(auto.names.filter((name) => name === 'reduce').length);
  });
  expect(reductions).toContain(2);
});

test('an NFA that is easy forwards pays for no other route', () => {
  expect(routesOf(kthFromEnd(10)).names).toEqual(['forwards']);
  const chain = range(100_000);
  const nearlyDfa = Nfa.fromArcs({
    alphabet: 2,
    sources: [0, ...chain],
    symbols: [0, ...chain.map((state) => state % 2)],
    targets: [3, ...chain.map((state) => state + 1)],
    labels: [...chain.map(() => 0), 1],
    starts: [0],
  });
  expect(routesOf(nearlyDfa).names).toEqual(['forwards']);
});

test('double reversal wins where going forwards cannot end, at a cost near its own', () => {
  const { dfa, moves } = routesOf(hardForwards(60));
  expect(dfa.stateCount).toBe(62);
  expect(moves.reduce((sum, count) => sum + count)).toBeLessThan(2 ** 21);
  expect(arrays(minimize(hardForwards(60), { algorithm: 'brzozowski' }))).toBe(arrays(dfa));
  expectError(
    () => minimize(hardForwards(60), { algorithm: 'hopcroft', maxStates: 1e4 }),
    'LIMIT',
    /10,000 states/,
  );
});

test('going forwards wins where the reverse cannot be determinized, at a cost near its own', () => {
  const nfa = hardBackwards(kthFromEnd(15));
  const [auto, alone] = [routesOf(nfa), routesOf(nfa, { algorithm: 'hopcroft' })];
  expect(arrays(auto.dfa)).toBe(arrays(alone.dfa));
  expect(auto.names).toContain('by double reversal');
  const total = auto.moves.reduce((sum, count) => sum + count);
  expect(total).toBeLessThan(3 * alone.moves[0]);
});

test('the second reversal finishes alone, since it makes no state that the result lacks', () => {
  const [auto, alone] = [routesOf(kthFromEnd(17)), routesOf(kthFromEnd(17), { algorithm: 'hopcroft' })];
  expect(arrays(auto.dfa)).toBe(arrays(alone.dfa));
  expect(auto.moves[0]).toBeLessThan(alone.moves[0] / 4);
});

test('reducing first opens a route that is closed both ways', () => {
  const small = hardBackwards(kthFromEnd(3));
  const nfa = unfold(randomSource(1), small, 40);
  for (const algorithm of ['hopcroft', 'brzozowski'])
    expectError(() => minimize(nfa, { algorithm, maxStates: 3000 }), 'LIMIT', /more than 3,000 states/);
  expect(arrays(minimize(nfa, { maxStates: 3000 }))).toBe(arrays(minimize(small)));
});

test('a route that fits the memory alone is not failed by the others', () => {
  const nfa = hardBackwards(kthFromEnd(14));
  const fits = (options) => {
    try {
      return minimize(nfa, options).stateCount > 0;
    } catch (error) {
      if (error.code !== 'LIMIT') throw error;
      return false;
    }
  };
  let maxMemory = 2 ** 20;
  while (!fits({ algorithm: 'hopcroft', maxMemory })) maxMemory = Math.ceil(1.2 * maxMemory);
  expect([maxMemory > 2 ** 20, fits({ maxMemory }), fits({ maxMemory: maxMemory >> 2 })]).toEqual([
    true,
    true,
    false,
  ]);
});

test('LIMIT comes when all routes have failed, and says what was tried', () => {
  const nfa = hardBackwards(hardForwards(60));
  expectError(
    () => minimize(nfa, { maxStates: 1000 }),
    'LIMIT',
    /^determinizing needs more than 1,000 states forwards and by double reversal, even after reducing; raise maxStates/,
  );
  expectError(
    () => minimize(nfa, { maxMemory: 1e6 }),
    'LIMIT',
    /memory forwards and by double reversal.*raise maxMemory/,
  );
  expectError(
    () => minimize(kthFromEnd(60), { maxStates: 1000 }),
    'LIMIT',
    /by any route, for the minimal DFA has more/,
  );
  expect(minimize(kthFromEnd(3)).stateCount).toBe(16);
});

test("a listener's own error ends the job, and is not taken for a route's failure", () => {
  const stop = new Error('stop');
  const onProgress = ({ phase }) => {
    if (phase === 'reversing') throw stop;
  };
  expect(() => minimize(hardForwards(60), { onProgress })).toThrow(stop);
});
