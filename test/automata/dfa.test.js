import { Dfa } from 'nerode';
import { describe, expect, test } from 'vitest';
import { arrays, expectError } from '../helpers/expect.js';
import { allWords, forSeeds, pick, randomDfa, range, shuffle } from '../helpers/random.js';

test('tables and lists of arcs, in any order, give the same automaton', () => {
  forSeeds(200, (random) => {
    const dfa = randomDfa(random, { alphabet: pick(random, [2, 12, 60]) });
    const arcs = dfa.toArcs();
    const order = shuffle(random, [...range(dfa.arcCount), ...range(Math.min(1, dfa.arcCount))]);
    const [sources, symbols, targets] = [arcs.sources, arcs.symbols, arcs.targets].map((values) =>
      order.map((arc) => values[arc]),
    );
    const rebuilt = Dfa.fromArcs({ ...arcs, sources, symbols, targets });
    expect(arrays(rebuilt)).toBe(arrays(dfa));
    expect(arrays(Dfa.fromTable(rebuilt.toTable()))).toBe(arrays(dfa));
  });
});

test('changing an array that went in or came out changes no automaton', () => {
  for (const alphabet of [2, 50]) {
    const init = {
      alphabet,
      sources: Int32Array.of(0, 0),
      symbols: Int32Array.of(0, 1),
      targets: Int32Array.of(1, 1),
      labels: Int32Array.of(0, 1),
    };
    const table = Dfa.fromArcs(init).toTable();
    const built = [Dfa.fromArcs(init), Dfa.fromTable(table)];
    const before = built.map(arrays);
    for (const holder of [init, table, ...built.flatMap((dfa) => [dfa.toArcs(), dfa.toTable()])]) {
      for (const value of Object.values(holder)) if (value instanceof Int32Array) value.fill(7);
    }
    expect(built.map(arrays)).toEqual(before);
  }
});

describe('bad input names its cause and place', () => {
  const table = { alphabet: ['a', 'b'], transitions: [0, 1, 1, -1], labels: [0, 1] };
  test.each([
    [{ transitions: [0, 1, 2, 0] }, /transitions\[2\] \(state 1, symbol "a"\) is 2/],
    [{ transitions: Int32Array.of(0, 1, 0, -(2 ** 31)) }, /state 1, symbol "b"/],
    [{ transitions: Int32Array.of(2 ** 31 - 1, 1, 0, -1) }, /state 0, symbol "a"/],
    [{ transitions: [0, 1, 0] }, /has 3 entries, but 2 states .* need 4/],
    [{ transitions: [0, 0.5, 0, 0] }, /transitions\[1\] is 0.5/],
    [{ transitions: Float64Array.of(0, 0, NaN, 0) }, /transitions\[2\] is NaN/],
    [{ transitions: Uint32Array.of(0, 0, 0, 2 ** 32 - 1) }, /transitions\[3\] is 4294967295/],
    [{ transitions: [0, '1', 0, 0] }, /transitions\[1\] is "1"/],
    [{ transitions: undefined }, /transitions must be an array/],
    [{ labels: [0, -1] }, /state 1 has label -1/],
    [{ labels: [], transitions: [] }, /labels is empty/],
    [{ start: 2 }, /the start is 2, but the states are 0 to 1/],
    [{ alphabet: ['a', 'a'] }, /symbols 0 and 1 .* both stand for "a"/],
    [{ alphabet: 'ab' }, /the alphabet must be/],
    [{ stateNames: ['x'] }, /one name for each of the 2 states/],
    [{ labelNames: { 1: 'x', 2: 'x' } }, /labels 1 and 2 both go by "x"/],
  ])('table %#', (change, message) => {
    expectError(() => Dfa.fromTable({ ...table, ...change }), 'INVALID_AUTOMATON', message);
  });

  const arcs = { alphabet: 2, sources: [0, 1], symbols: [1, 1], targets: [1, 0], labels: [0, 1] };
  test.each([
    [{ sources: [0, 0] }, /state 0 has two targets on symbol "1": 0 and 1/],
    [{ sources: [0, 2] }, /arc 1 has source 2/],
    [{ symbols: [-1, 0] }, /arc 0 has symbol -1, but the symbols are 0 to 1/],
    [{ targets: [1, -1] }, /arc 1 has target -1/],
    [{ targets: [1] }, /equally long, not 2, 2, 1/],
  ])('arcs %#', (change, message) => {
    expectError(() => Dfa.fromArcs({ ...arcs, ...change }), 'INVALID_AUTOMATON', message);
  });

  test('sizes past a limit are refused before anything is allocated', () => {
    expectError(() => Dfa.fromArcs({ ...arcs, labels: { length: 2e9 } }), 'LIMIT', /2,000,000,000 states/);
    expectError(() => Dfa.fromArcs({ ...arcs, alphabet: 2e9 }), 'LIMIT', /2,000,000,000 symbols/);
  });

  test('definitions', () => {
    const from = (change) => () =>
      Dfa.from({ start: 'A', accepting: ['A'], transitions: { A: { a: 'A' } }, ...change });
    expectError(from({ accepting: ['a'] }), 'INVALID_AUTOMATON', /state "a" accepts but occurs nowhere else/);
    expectError(from({ accepting: 'A' }), 'INVALID_AUTOMATON', /accepting must be a list/);
    expectError(from({ transitions: { A: { '': 'A' } } }), 'INVALID_AUTOMATON', /epsilon/);
    expectError(
      from({ transitions: { A: { a: ['A'] } } }),
      'INVALID_AUTOMATON',
      /target of state "A" on "a"/,
    );
    expectError(from({ alphabet: ['b'] }), 'INVALID_AUTOMATON', /which the alphabet lacks/);
  });
});

test('names that objects have are ordinary names', () => {
  const transitions = JSON.parse('{"__proto__": {"constructor": "toString"}}');
  const dfa = Dfa.from({ start: '__proto__', accepting: ['toString'], transitions });
  expect([dfa.accepts(['constructor']), dfa.accepts(['valueOf'])]).toEqual([true, false]);
});

describe('fromWords', () => {
  test('accepts exactly its words, in any order', () => {
    const universe = allWords(['a', '😀', 'SYN'], 4);
    forSeeds(50, (random) => {
      const words = range(random(80)).map(() => pick(random, universe));
      const dfa = Dfa.fromWords(words);
      expect(universe.filter((word) => dfa.accepts(word))).toEqual(
        universe.filter((word) => words.includes(word)),
      );
      const prefixes = new Set([
        '',
        ...words.flatMap((word) => word.map((_, i) => word.slice(0, i + 1).join())),
      ]);
      expect(dfa.stateCount).toBe(prefixes.size);
    });
  });

  test('reads strings by code point, and a lone surrogate as U+FFFD', () => {
    const dfa = Dfa.fromWords(['😀', '\ud83d']);
    expect([...dfa.alphabet]).toEqual(['\ufffd', '😀']);
    expect(['😀', '\udc00', '\ufffd', 'x'].map((word) => dfa.accepts(word))).toEqual([
      true,
      true,
      true,
      false,
    ]);
  });

  test('refuses a single string, which would be read as its letters', () => {
    expectError(() => Dfa.fromWords('word'), 'INVALID_ARGUMENT', /list of words/);
  });
});

describe('explore', () => {
  test('numbers the states that it reaches', () => {
    const dfa = Dfa.explore({
      alphabet: 2,
      start: 0,
      step: (rest, bit) => (2 * rest + bit) % 3,
      label: (rest) => rest === 0,
    });
    expect([dfa.stateCount, dfa.accepts('110'), dfa.accepts('111')]).toEqual([3, true, false]);
  });

  test('identifies plain data by content, and asks for a key otherwise', () => {
    const pairs = {
      alphabet: ['a'],
      start: [0, 0],
      step: ([x, y]) => (x < 2 ? [y, x + 1] : null),
      label: () => 1,
    };
    expect(Dfa.explore(pairs).stateCount).toBe(5);
    const sets = {
      alphabet: 2,
      start: new Set(),
      step: (set, bit) => new Set([...set, bit]),
      label: () => 1,
    };
    expectError(() => Dfa.explore(sets), 'INVALID_AUTOMATON', /pass a key function/);
    expect(Dfa.explore({ ...sets, key: (set) => +set.has(0) + 2 * set.has(1) }).stateCount).toBe(4);
  });

  test('stops at maxStates', () => {
    const endless = { alphabet: 1, start: 0, step: (count) => count + 1, label: () => 0, maxStates: 100 };
    expectError(() => Dfa.explore(endless), 'LIMIT', /more than 100 states; raise maxStates/);
  });
});

test('what would be dropped in silence is refused', () => {
  const init = { alphabet: 1, transitions: [1, 1], labels: [0, 1] };
  expectError(() => Dfa.fromTable({ ...init, starts: [1] }), 'INVALID_AUTOMATON', /one start, not starts/);
  expectError(() => Dfa.fromTable({ ...init, labelNames: new Map() }), 'INVALID_ARGUMENT', /not a Map/);
});
