import { readFileSync } from 'node:fs';
import { Dfa, Nfa } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { describe, expect, test } from 'vitest';
import { arrays, expectError } from '../helpers/expect.js';
import { forSeeds, pick, range } from '../helpers/random.js';

describe.each([
  [1, 'json'],
  [1, 'nerode'],
  [2, 'nerode'],
])('version %i of .%s opens whole', (version, extension) => {
  const open = (name) =>
    parse(readFileSync(new URL(`samples/v${version}-${name}.${extension}`, import.meta.url)));

  test('a DFA with names', () => {
    const dfa = open('dfa');
    expect(arrays(dfa)).toBe('1 | 1,0,7 | 0,1,1,2 | 2,0,1,1 | 1,0,2,2');
    expect(Array.from(dfa.alphabet, String)).toEqual(['SYN', '[a-z😀😁]', '"']);
    expect([dfa.stateNames, dfa.labelNames, dfa.kind]).toEqual([
      ['é', '__proto__', 'q 2'],
      { 7: 'word' },
      'moore',
    ]);
  });

  test('an NFA', () => expect(arrays(open('nfa'))).toBe('0,2 | 0,0,1 | 0,0,0,1 | -1,0,0,1 | 1,0,1,2'));

  test('an alphabet of formulas', () => expect(open('bits').accepts(['!a0&a1', 'a1&a0'])).toBe(true));
});

test.each(['dfa', 'nfa', 'bits'])(
  'both versions of the binary %s are still written byte for byte',
  (name) => {
    const samples = [1, 2].map((version) =>
      readFileSync(new URL(`samples/v${version}-${name}.nerode`, import.meta.url)),
    );
    expect(
      [{ version: 1 }, {}].map((options) => Buffer.from(serialize(parse(samples[0]), 'binary', options))),
    ).toEqual(samples);
  },
);

test('version 2 holds numbers of every width, and is never larger than version 1', () => {
  forSeeds(300, (random) => {
    const [stateCount, alphabet] = [pick(random, [1, 2, 3, 33, 300]), pick(random, [0, 1, 2, 4, 70_000])];
    const highest = 2 ** random(32) - 1;
    const labels = range(stateCount).map(() => (random(2) ? highest : random(highest + 1)));
    const column = (count, bound) => range(count).map(() => random(bound));
    const count = random(3) * random(50);
    const automaton =
      alphabet < 5 && random(2)
        ? Dfa.fromTable({
            alphabet,
            labels,
            transitions: column(stateCount * alphabet, stateCount).map((target) => target - (count === 1)),
          })
        : Nfa.fromArcs({
            alphabet,
            labels,
            starts: [0],
            sources: column(count, stateCount),
            symbols: column(count, alphabet + 1).map((symbol) => symbol - 1),
            targets: column(count, stateCount),
          });
    const [plain, packed] = [1, 2].map((version) => serialize(automaton, 'binary', { version }));
    expect([arrays(parse(packed)), parse(packed).constructor]).toEqual([
      arrays(automaton),
      automaton.constructor,
    ]);
    expect(packed.length).toBeLessThanOrEqual(plain.length);
  });
});

describe('the own formats refuse', () => {
  const dfa = Dfa.fromWords(['ab']);
  const json = serialize(dfa, 'json');

  test.each([
    [json.replace('"version": 1', '"version": 2'), 'UNSUPPORTED', /version 2.*upgrade/],
    [json.slice(0, -6), 'PARSE', /line \d+: expected .* but the text ends/],
    [json.replace('[1,2]', '[1,2.5]'), 'PARSE', /line 10: .*targets\[1\]/],
    [json.replace('[1,2]', '[1,3]'), 'PARSE', /arc 1 has target 3/],
    [json.replace('"start"', '"begin"'), 'PARSE', /"begin" is not a member/],
    [json + json, 'PARSE', /expected the end of the text/],
    [`{"alphabet": ${'['.repeat(100_000)}`, 'PARSE', /nests deeper/],
  ])('json %#', (text, code, message) => void expectError(() => parse(text), code, message));

  test('a short binary file that claims to be huge, at once', () => {
    const claiming = (states) =>
      Buffer.concat([
        serialize(dfa, 'binary').subarray(0, 8),
        Buffer.from(Uint32Array.of(0, states, 0).buffer),
      ]);
    expectError(() => parse(claiming(2e9)), 'LIMIT', /2,000,000,000 states are too many/);
    const bytes = serialize(dfa, 'binary');
    new DataView(bytes.buffer).setUint32(12, 2e8, true);
    expectError(() => parse(bytes), 'PARSE', /cut short: it ends at byte \d+, within the labels/);
  });
});
