import { Dfa, minimize, minimizeWithMap } from 'nerode';
import * as reference from 'nerode/reference';
import { describe, expect, test } from 'vitest';
import { arrays, expectError } from '../../helpers/expect.js';
import {
  forSeeds,
  inflate,
  mutate,
  pick,
  quickOrFull,
  randomDfa,
  randomSource,
  range,
  SHAPES,
  tabulate,
} from '../../helpers/random.js';

const VARIANTS = [
  { algorithm: 'auto' },
  { algorithm: 'hopcroft', worklist: 'stack' },
  { algorithm: 'hopcroft', worklist: 'queue' },
  { algorithm: 'valmari' },
  { algorithm: 'moore' },
  { algorithm: 'table-filling' },
];

const summary = ({ dfa, stateMap }) => `${arrays(dfa)} | map ${stateMap}`;

function expectAgreement(dfa, variants, forms = [false, true]) {
  for (const complete of forms) {
    const expected = summary(reference.minimizeWithMap(dfa, { complete }));
    for (const variant of variants) {
      const actual = summary(minimizeWithMap(dfa, { ...variant, complete }));
      if (actual !== expected) expect(actual, JSON.stringify([variant, arrays(dfa)])).toBe(expected);
    }
  }
}

describe('agrees with the reference', () => {
  test('on every DFA of up to 3 states over 2 symbols', () => {
    let count = 0;
    for (const stateCount of [1, 2, 3]) {
      for (let arcs = 0; arcs < (stateCount + 1) ** (2 * stateCount); arcs++) {
        const target = (state, symbol) =>
          (Math.floor(arcs / (stateCount + 1) ** (2 * state + symbol)) % (stateCount + 1)) - 1;
        for (let labels = 0; labels < 2 ** stateCount; labels++, count++) {
          const dfa = tabulate(stateCount, 2, target, (state) => (labels >> state) & 1);
          expectAgreement(dfa, [VARIANTS[1], VARIANTS[count % VARIANTS.length]]);
        }
      }
    }
    expect(count).toBe(8 + 324 + 32_768);
  });

  test.each(Object.keys(SHAPES))('on small %s automata', (shape) => {
    forSeeds(quickOrFull(60, 150), (random) => expectAgreement(randomDfa(random, { shape }), VARIANTS));
  });

  test.each(Object.keys(SHAPES))('on %s automata large enough for the methods of auto', (shape) => {
    forSeeds(quickOrFull(4, 12), (random) =>
      expectAgreement(randomDfa(random, { shape, states: 200 }), VARIANTS, [false]),
    );
  });

  test('on labelled automata, by brzozowski', () => {
    forSeeds(quickOrFull(100, 300), (random) =>
      expectAgreement(randomDfa(random, { states: 9 }), [{ algorithm: 'brzozowski' }]),
    );
  });

  test('on tables whose columns repeat, of which auto reads one each', () => {
    forSeeds(quickOrFull(60, 150), (random) => {
      const core = randomDfa(random, { states: pick(random, [6, 90]), alphabet: 1 + random(5) });
      const kinds = range(8 + random(20)).map(() => random(core.alphabet.size));
      const step = (state, symbol) => core.step(state, kinds[symbol]);
      const dfa = tabulate(core.stateCount, kinds.length, step, (state) => core.labelOf(state), core.start);
      expectAgreement(random(2) === 0 ? dfa : mutate(random, dfa), [{ algorithm: 'auto' }]);
    });
  });

  test('on acyclic automata, by revuz', () => {
    forSeeds(quickOrFull(60, 150), (random) =>
      expectAgreement(randomDfa(random, { shape: 'acyclic', states: 60 }), [{ algorithm: 'revuz' }]),
    );
  });
});

test.each(Object.keys(SHAPES))('the variants agree on %s automata that take many batches', (shape) => {
  forSeeds(3, (random) => {
    const dfa = randomDfa(random, { shape, states: 30_000 });
    const [first, ...others] = VARIANTS.slice(0, 4).map((variant) =>
      summary(minimizeWithMap(dfa, { ...variant, complete: false })),
    );
    expect(others.map((other) => other === first)).toEqual([true, true, true]);
  });
});

test('copies of one automaton minimize to identical arrays', () => {
  forSeeds(100, (random) => {
    const dfa = randomDfa(random, { states: 300 });
    expect(arrays(minimize(inflate(random, dfa, 3)))).toBe(arrays(minimize(dfa)));
  });
});

describe('stats', () => {
  const random = randomSource(1);
  const methodsOf = (dfa, options) => minimizeWithMap(dfa, options).stats.methods.map(({ method }) => method);
  const cycle = (count, label) => tabulate(count, 1, (state) => (state + 1) % count, label);

  test('say which methods auto chose', () => {
    const core = tabulate(
      500,
      2,
      () => random(500),
      () => random(2),
    );
    expect(methodsOf(Dfa.fromWords(['tap', 'taps', 'top']))).toEqual(['revuz']);
    expect(methodsOf(inflate(random, core, 20))).toEqual(['signatures', 'peeling']);
    expect(methodsOf(cycle(20_000, (state) => +(state === 0)))).toEqual(['layers']);
    expect(methodsOf(cycle(20_000, (state) => +(state < 9000))).slice(0, 2)).toEqual([
      'rolling-hash',
      'signatures',
    ]);
    // A Sturmian word has only n + 1 factors of length n, so that plain rounds hardly split it.
    const sturmian = (state) => Math.floor((state + 1) / Math.SQRT2) - Math.floor(state / Math.SQRT2);
    expect(methodsOf(cycle(20_000, sturmian))).toContain('rolling-hash');
  });

  test('show that auto skips repeated columns, and a named variant does not', () => {
    const dfa = tabulate(
      10,
      256,
      (state, symbol) => (symbol === 97 ? (state + 1) % 10 : 0),
      (state) => +(state === 9),
    );
    expect(minimizeWithMap(dfa).stats.arcsVisited).toBeLessThan(100);
    expect(minimizeWithMap(dfa, { algorithm: 'moore' }).stats.arcsVisited).toBe(8 * 2560);
  });

  test('count the rounds and splits of moore', () => {
    const { stats } = minimizeWithMap(
      cycle(10, (state) => +(state === 0)),
      { algorithm: 'moore' },
    );
    expect(stats).toMatchObject({
      algorithm: 'moore',
      rounds: 8,
      splits: 8,
      arcsVisited: 80,
      liveStates: 10,
    });
  });

  test.each(VARIANTS.slice(0, 4))('show O(m log n) arcs visited by %o on a long chain', (variant) => {
    const { dfa, stats } = minimizeWithMap(
      cycle(100_000, (state) => +(state === 0)),
      variant,
    );
    expect(dfa.stateCount).toBe(100_000);
    expect(stats.arcsVisited).toBeLessThan(100_000 * Math.log2(100_000));
  });

  test('show that cost follows the arcs, not the alphabet', () => {
    const states = range(1000);
    const arcs = {
      sources: states,
      symbols: states.map(() => 999_999),
      targets: states.map((state) => (state + 1) % 1000),
    };
    const dfa = Dfa.fromArcs({
      alphabet: 1_000_000,
      ...arcs,
      labels: states.map((state) => +(state % 10 === 0)),
    });
    const { dfa: minimal, stats } = minimizeWithMap(dfa, { algorithm: 'hopcroft' });
    expect(minimal.stateCount).toBe(10);
    expect(stats.arcsVisited).toBeLessThan(10_000);
  });
});

describe('refusals', () => {
  test('revuz names a state on the cycle, and takes a cycle of dead states', () => {
    const transitions = { s: { a: 'tail', b: 'loop' }, tail: {}, loop: { a: 'tail', b: 'loop' } };
    const cyclic = Dfa.from({ start: 's', accepting: ['tail'], transitions });
    expectError(
      () => minimize(cyclic, { algorithm: 'revuz' }),
      'INVALID_ARGUMENT',
      /state "loop" lies on a cycle/,
    );
    const withSink = minimize(Dfa.fromWords(['ab', 'b']), { complete: true });
    expect(minimize(withSink, { algorithm: 'revuz' }).stateCount).toBe(4);
  });

  test('table-filling refuses a table that cannot fit', () => {
    const dfa = Dfa.fromWords(['a'.repeat(70_000)]);
    expectError(
      () => minimize(dfa, { algorithm: 'table-filling' }),
      'LIMIT',
      /at most 65,536 live states, not 70,001/,
    );
    expect(minimize(dfa).stateCount).toBe(70_001);
  });
});
