import { complement, Dfa, intersect, mapSymbols, minimize, reduce } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { expect, test } from 'vitest';
import { tracksAgree } from '../../../src/formats/walnut/tracks.js';
import { checkDialects } from '../../helpers/dialects.js';
import { expectError } from '../../helpers/expect.js';

checkDialects(
  'walnut',
  [
    ['true', ['']],
    ['# no\nfalse', []],
    ['# pairs\nmsd_2 {-1, +1}\n\n5 0\n* -1 -> 2\n# last\n2 1', ['0 -1', '1 -1']],
    ['lsd_3\n0 0\n*->1 2\n1 0\n2 1', ['0', '1', '2']],
    ['msd_fib\n0 0\n* -> 1\n1 1', ['0', '1']],
    ['msd_neg_2\n0 0\n* -> 1\n1 1', ['0', '1']],
    ['msd_mine\n0 0\n7 -> 1\n1 1', ['7']],
    [
      'msd_a lsd_a\n0 0\n7 * -> 1\n1 1\n2 0\n7 3 -> 2',
      ['7 3', '7 7'],
      {},
      /line 3: .*"a" are not known.* 3, 7/,
    ],
    ['{0}\n0 0\n0 -> 1\n1 -2', ['0'], { kind: 'acceptor' }],
    ['{0}\n0 0\n0 -> 1\n1 1', ['', '0'], { kind: 'moore' }],
  ],
  [
    ['', 'PARSE', /no state/],
    ['{0,a}\n0 1', 'PARSE', /line 1: the first line must list the tracks/],
    ['true\n0 1', 'PARSE', /line 2: nothing may follow true/],
    ['msd_2\n0 -> 0', 'PARSE', /line 2: an arc must follow/],
    ['msd_2\n0 1\n0 1 -> 0', 'PARSE', /line 3: this arc has 2 digits, but the first line has 1/],
    ['msd_2\n0 1\n2 -> 0', 'PARSE', /line 3: "2" is not a digit of track 1/],
    ['msd_2\n0 1\n0 -> 0\n0 ->', 'PARSE', /line 4: a state is a number/],
    ['msd_2\n0 1\n0 -> 0\n0 -> 9', 'PARSE', /state 9, which has no line/],
    ['msd_2\n4 1\n4 1', 'PARSE', /state 4 has two lines/],
    ['msd_mine\n0 1\n* -> 0', 'PARSE', /line 3: .*so \* cannot be read/],
    ['{0,1}\n0\n0 -> 0 / 1', 'UNSUPPORTED', /line 2: .*transducers/],
    [`${'msd_2 '.repeat(40)}\n0 1`, 'LIMIT', /symbols/],
    ['msd_99999999999\n0 1', 'LIMIT', /symbols/],
  ],
);

/** The parity of the ones, with each of its two states twice. */
const parity = (even, odd) =>
  `# parity\nmsd_2\n0 ${even}\n0 -> 2\n1 -> 1\n1 ${odd}\n0 -> 3\n1 -> 0\n2 ${even}\n0 -> 0\n1 -> 3\n3 ${odd}\n0 -> 1\n1 -> 2\n`;
const minimal = (even, odd) => `msd_2\n\n0 ${even}\n0 -> 0\n1 -> 1\n\n1 ${odd}\n0 -> 1\n1 -> 0\n`;

test.each([
  [0, 1, 'acceptor'],
  [1, -1, 'moore'],
  [2, 0, 'moore'],
])('the tracks and the outputs %i and %i survive minimizing', (even, odd, kind) => {
  const dfa = parse(parity(even, odd));
  expect([dfa.kind, dfa.labelNameOf(dfa.classify('010'))]).toEqual([kind, String(odd)]);
  for (const shrink of [minimize, reduce]) expect(serialize(shrink(dfa), 'walnut')).toBe(minimal(even, odd));
});

test('outputs of 0 and 1 that were read as a Moore machine are written with a warning', () => {
  const warnings = [];
  const moore = minimize(parse(parity(0, 1), { kind: 'moore' }));
  expect(serialize(moore, 'walnut', { onWarning: (one) => warnings.push(one) })).toBe(minimal(0, 1));
  expect(warnings).toEqual([expect.stringMatching(/kind: 'moore'/)]);
});

test('the alphabet is all that the tracks allow, and a product keeps the tracks', () => {
  const zeros = parse('msd_2 lsd_fib\n0 1\n0 0 -> 0');
  expect([...zeros.alphabet]).toEqual(['0 0', '0 1', '1 0', '1 1']);
  expect(complement(zeros).accepts(['1 1'])).toBe(true);
  expect(serialize(intersect(zeros, zeros), 'walnut')).toBe('msd_2 lsd_fib\n\n0 1\n0 0 -> 0\n');
});

test('the start comes first, and the first line is made from the symbols where none fits', () => {
  const dfa = Dfa.fromTable({
    alphabet: ['1 -1', '0 2'],
    transitions: [-1, -1, 0, 1],
    labels: [1, 0],
    start: 1,
  });
  expect(serialize(dfa, 'walnut')).toBe('{0,1} {-1,2}\n\n1 0\n1 -1 -> 0\n0 2 -> 1\n\n0 1\n');
  const warnings = [];
  const mixed = intersect(parse('msd_2\n0 1'), parse('msd_3\n0 1'));
  expect(serialize(mixed, 'walnut', { onWarning: (one) => warnings.push(one) })).toMatch(/^\{0,1,2\}\n/);
  expect(warnings).toEqual([expect.stringMatching(/no longer fit the tracks "msd_2"/)]);
  for (const text of ['true\n', 'false\n']) expect(serialize(parse(text), 'walnut')).toBe(text);
});

test('a projection takes its tracks from the alphabet that it is given', () => {
  const { alphabet } = parse('lsd_fib\n0 1');
  const second = mapSymbols(parse('msd_2 lsd_fib\n0 1\n0 1 -> 0'), (digits) => digits[2], { alphabet });
  expect(serialize(second, 'walnut')).toBe('lsd_fib\n\n0 1\n1 -> 0\n');
});

test.each([
  ['msd_2 lsd_fib', 'msd lsd_fib', true],
  ['msd_fib {0,1}', '{0, 1} lsd_2', true],
  ['msd_2', 'lsd_2', false],
  ['msd_2', 'msd_fib', false],
  ['msd_2', 'msd_2 msd_2', false],
])('the tracks %s and %s agree: %s', (one, other, expected) => {
  expect([tracksAgree(one, other), tracksAgree(other, one)]).toEqual([expected, expected]);
});

test('what it cannot hold is refused', () => {
  expectError(() => serialize(Dfa.fromWords(['a']), 'walnut'), 'UNSUPPORTED', /the symbol "a"/);
  const table = { alphabet: 1, transitions: [1, 0] };
  const refusal = (more, message) =>
    expectError(() => serialize(Dfa.fromTable({ ...table, ...more }), 'walnut'), 'UNSUPPORTED', message);
  refusal({ labels: [0, 2] }, /rejects beside states with outputs/);
  refusal({ labels: [1, 2], labelNames: { 2: 'odd' } }, /the output "odd"/);
});
