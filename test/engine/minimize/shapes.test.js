// The paths that `auto` takes on whole classes of large automata.
import { counterexample, Dfa, equivalent, minimize, minimizeWithMap, trim } from 'nerode';
import * as reference from 'nerode/reference';
import { isomorphic } from 'nerode/theory';
import { expect, onTestFinished, test, vi } from 'vitest';
import { arrays } from '../../helpers/expect.js';
import {
  forSeeds,
  mutate,
  pick,
  randomDfa,
  randomSource,
  range,
  renumber,
  tabulate,
} from '../../helpers/random.js';

function torus(sides, label) {
  const strides = sides.map((_, axis) => sides.slice(0, axis).reduce((a, b) => a * b, 1));
  const next = (state, axis) => {
    const place = Math.floor(state / strides[axis]) % sides[axis];
    return state + strides[axis] * (((place + 1) % sides[axis]) - place);
  };
  return tabulate(strides.at(-1) * sides.at(-1), sides.length, next, label);
}

const methodsOf = (dfa) => minimizeWithMap(dfa).stats.methods.map(({ method }) => method);

test('products of counters agree with the reference', () => {
  forSeeds(60, (random) => {
    const sides = pick(random, [[300], [4, 90], [70, 6], [6, 6, 12]]);
    const [period, other] = [pick(random, [2, 3, 30, 1000]), random(400)];
    const dfa = renumber(
      random,
      torus(sides, (state) => +(state % period === 0 || state === other)),
    );
    expect(arrays(minimize(dfa))).toBe(arrays(reference.minimize(dfa)));
  });
});

test('and need no worklist, whether they are deep or shallow, and whether or not states merge', () => {
  const rare = (state) => +(state === 0 || state === 12_345);
  for (const dfa of [
    torus([200, 200], rare),
    torus([8, 8, 8, 8, 8], rare),
    torus([40_000], (state) => +(state % 5000 === 0)),
  ])
    expect(methodsOf(dfa)).not.toContain('hopcroft');
});

test('two rare states that differ are told apart by a second search, and need no other method', () => {
  // Hash tables are seeded at random, and a collision would leave work for peeling.
  const seeds = vi.spyOn(Math, 'random').mockReturnValue(0.618);
  onTestFinished(() => seeds.mockRestore());
  for (const sides of [
    [200, 200],
    [35, 35, 35],
  ])
    expect(String(methodsOf(torus(sides, (state) => +(state === 0 || state === 13_827))))).toBe('layers');
});

/** The product of small random DFAs and a counter, with few accepting states or few rejecting ones. */
function product(random, least) {
  const [symbolCount, size] = [1 + random(3), 2 + random(9)];
  const moves = range(size * symbolCount).map(() => (random(15) === 0 && random(2) ? -1 : random(size)));
  const steps = moves.map(() => pick(random, [0, 1, 1, 2]));
  const period = Math.ceil(least / size / 2) + random(20);
  const next = (state, symbol) => {
    const cell = (state % size) * symbolCount + symbol;
    const count = (Math.floor(state / size) + steps[cell]) % (2 * period);
    return moves[cell] < 0 ? -1 : count * size + moves[cell];
  };
  const [common, rare] = pick(random, [
    [0, [1]],
    [0, [1, 2, 300]],
    [1, [0]],
    [2, [0, 1]],
  ]);
  const special = range(1 + random(3)).map(() => random(period * size));
  const label = (state) => (special.includes(state % (period * size)) ? rare[state % rare.length] : common);
  return tabulate(2 * period * size, symbolCount, next, label, random(2) * random(period * size));
}

test('products with a rare label agree with the reference', () => {
  const methods = new Set();
  forSeeds(80, (random) => {
    const dfa = product(random, 300);
    methods.add(methodsOf(dfa).join());
    expect(arrays(minimize(dfa))).toBe(arrays(reference.minimize(dfa)));
  });
  // These are too many to search again from.
  const scattered = torus([150, 150], (state) => +(state % 317 === 0));
  methods.add(methodsOf(scattered).join());
  expect(arrays(minimize(scattered))).toBe(arrays(minimize(scattered, { algorithm: 'valmari' })));
  expect([...methods]).toEqual(
    expect.arrayContaining(['layers,peeling', expect.stringMatching(/^layers.*signatures/)]),
  );
});

test('large ones, which are put in order only at the end, agree with hopcroft', () => {
  let orderedLast = 0;
  forSeeds(120, (random) => {
    const dfa = product(random, 5000);
    const given = random(4) ? dfa : Dfa.fromArcs({ ...dfa.toArcs(), alphabet: 50 });
    for (const complete of [true, false]) {
      let first;
      const onProgress = ({ phase, total }) => phase === 'layers' && (first ??= total);
      const minimal = minimize(given, { complete, onProgress });
      const { dfa: expected, stats } = minimizeWithMap(given, { complete, algorithm: 'hopcroft' });
      orderedLast += first > stats.reachableStates;
      expect(arrays(minimal) === arrays(expected)).toBe(true);
    }
  });
  expect(orderedLast).toBeGreaterThan(10);
});

test('rolling hashes keep equivalent states together on cycles of different lengths, with tails', () => {
  forSeeds(20, (random) => {
    // Symbol 0 goes round one of several cycles, all of which spell one word; symbol 1 goes to the next cycle.
    const word = range(70 + random(30)).map(() => random(2));
    const firsts = [0, 1, 3, 6].map((turns) => turns * word.length);
    const cycleOf = (state) => firsts.findLastIndex((first) => first <= state);
    const next = (state, symbol) =>
      symbol === 1
        ? firsts[(cycleOf(state) + 1) % 3]
        : firsts.includes(state + 1)
          ? firsts[cycleOf(state)] + (word.length % 2) * 9
          : state + 1;
    const dfa = tabulate(firsts[3], 2, next, (state) => word[state % word.length]);
    expect(methodsOf(dfa)).toContain('rolling-hash');
    expect(arrays(minimize(dfa))).toBe(arrays(reference.minimize(dfa)));
  });
});

test('the shortcuts of a call that wants no map change no result', () => {
  forSeeds(500, (random) => {
    const dfa = randomDfa(random, {
      states: 150,
      shape: pick(random, ['acyclic', 'acyclic', 'trap', 'backwardChain']),
    });
    const given = random(2) ? dfa : Dfa.fromArcs({ ...dfa.toArcs(), start: random(dfa.stateCount) });
    for (const complete of [true, false])
      expect(arrays(minimize(given, { complete }))).toBe(
        arrays(minimizeWithMap(given, { complete, algorithm: 'hopcroft' }).dfa),
      );
  });
});

test('a trie of many windows, with and without an arc that points back', () => {
  const random = randomSource(1);
  const trie = Dfa.fromWords(range(30_000).map(() => String(random(1e7))));
  const arcs = trie.toArcs();
  arcs.targets[5] = 0;
  for (const dfa of [trie, Dfa.fromArcs(arcs)])
    expect(arrays(minimize(dfa)) === arrays(minimize(dfa, { algorithm: 'hopcroft' }))).toBe(true);
});

test.each([2, 26])(
  'a long chain over %i symbols gives the same answers when its states are scattered',
  (alphabet) => {
    const random = randomSource(1);
    const states = range(150_000);
    const symbols = states.map(() => random(alphabet));
    const chain = Dfa.fromArcs({
      alphabet,
      sources: states,
      symbols,
      targets: states.map((state) => state + 1),
      labels: [...symbols.map(() => 0), 1],
    });
    const scattered = renumber(random, chain);
    expect([
      arrays(trim(scattered)) === arrays(chain),
      equivalent(scattered, renumber(random, chain)),
      isomorphic(scattered, chain),
    ]).toEqual([true, true, true]);
    const labels = new Int32Array(chain.stateCount).fill(1, 149_990);
    expect(counterexample(scattered, Dfa.fromArcs({ ...chain.toArcs(), labels })).word.join()).toBe(
      symbols.slice(0, 149_990).join(),
    );
  },
);

test('reachable DFAs are isomorphic just if their breadth-first arrays are equal', () => {
  forSeeds(300, (random) => {
    const a = trim(randomDfa(random));
    const b = trim(renumber(random, random(2) ? a : mutate(random, a)));
    expect(isomorphic(renumber(random, a), b)).toBe(arrays(a) === arrays(b));
  });
});

test('labels beyond a byte survive', () => {
  const dfa = torus([20, 20], (state) => [0, 256, 512, 2 ** 31 - 1][state % 4]);
  expect([...minimize(dfa).toArcs().labels]).toEqual([0, 256, 512, 2 ** 31 - 1]);
});
