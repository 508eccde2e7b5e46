import { CodePointSet, concat, determinize, Dfa, minimize, Nfa, reduce, star, union } from 'nerode';
import { compileRegex } from 'nerode/regex';
import { expect, test } from 'vitest';
import { SymbolReader } from '../../src/alphabet/symbol-reader.js';
import { ACCEPTANCE, runDfa } from '../../src/automata/run/dfa-run.js';
import { runNfa } from '../../src/automata/run/nfa-run.js';
import { expectError } from '../helpers/expect.js';
import { forSeeds, pick, randomDfa, randomNfa, range } from '../helpers/random.js';

const REST = CodePointSet.fromRanges([
  [0x61, 0x61],
  [0xe9, 0xe9],
]).complement();
const CHARACTERS = ['a', 'é', '😀', '語', 'b', '\ud800'];

test('strings, bytes and arrays agree with one step at a time, on short texts and long ones', () => {
  forSeeds(400, (random) => {
    const alphabet = pick(random, [
      ['a', 'é', REST],
      ['a', 'é', REST],
      ['a', '😀', '\ufffd'],
      [...'aé😀語bcdefghi'],
    ]);
    const automaton = random(2)
      ? randomDfa(random, { states: 6, alphabet })
      : star(randomNfa(random, { alphabet }));
    const labelled =
      automaton instanceof Dfa ? automaton : concat(automaton, randomNfa(random, { alphabet }));
    const usual = CHARACTERS.slice(0, 1 + random(6));
    const word = [
      ...range(pick(random, [0, 3, 9, 6000, 20_000])).map(() => pick(random, usual)),
      pick(random, CHARACTERS),
    ];
    const dfa = determinize(labelled);
    const state = word.reduce(
      (from, name) => (from < 0 ? -1 : dfa.step(from, dfa.alphabet.indexOf(name))),
      dfa.start,
    );
    const label = state < 0 ? 0 : dfa.labelOf(state);
    for (const form of [word, word.join(''), Buffer.from(word.join(''))])
      expect([dfa.run(form), labelled.classify(form), labelled.accepts(form)]).toEqual([
        state,
        label,
        label > 0,
      ]);
  });
});

test('a run stops soon after the rest of the text can change nothing', () => {
  const shareRead = (automaton, text) => {
    const reader = new SymbolReader(automaton.alphabet, text);
    if (automaton instanceof Dfa) runDfa(automaton, reader, automaton.start, ACCEPTANCE);
    else runNfa(automaton, reader, false);
    return reader.at / text.length;
  };
  const text = `${'x'.repeat(100_000)}key${'x'.repeat(900_000)}`;
  const [search, prefix] = [
    compileRegex(/key/, { match: 'search' }),
    minimize(compileRegex(/x*/), { complete: true }),
  ];
  const anything = star(compileRegex(/[^]/u));
  const deadCycle = Dfa.from({
    start: 0,
    accepting: [0],
    transitions: { 0: { x: 0, k: 1 }, 1: { x: 2, e: 2, y: 2 }, 2: { x: 1, y: 1 } },
  });
  for (const automaton of [
    search,
    reduce(search),
    prefix,
    reduce(prefix),
    deadCycle,
    concat(concat(anything, compileRegex(/key/)), anything),
  ])
    expect(shareRead(automaton, text)).toBeLessThan(0.12);
  expect(shareRead(compileRegex(/key[^]*z/), text.slice(100_000))).toBe(1);
});

test('a state that accepts every symbol does not accept a character outside the alphabet, or settle the label', () => {
  const text = 'a'.repeat(50_000);
  const loop = Dfa.fromTable({ alphabet: ['a'], transitions: [0], labels: [1] });
  expect([loop, reduce(loop)].map((automaton) => automaton.accepts(`${text}b`))).toEqual([false, false]);
  const any = Dfa.fromTable({
    alphabet: [CodePointSet.fromRanges([[0, 0x10ffff]])],
    transitions: [0],
    labels: [2],
  });
  expect(union(reduce(any), compileRegex(/a*b/)).classify(`${text}b`)).toBe(1);
  expect(any.accepts([...text, 'no character'])).toBe(false);
});

test.each([
  [0x80],
  [0xc0, 0x80],
  [0xe0, 0x80, 0x80],
  [0xed, 0xa0, 0x80],
  [0xf4, 0x90, 0x80, 0x80],
  [0xe2, 0x82],
  [0xc3, 0x41],
  [0xff],
])('the bytes %j are an error with its place, unless the answer is known before them', (...bytes) => {
  const word = Uint8Array.of(0x61, 0x62, ...bytes);
  const [open, settled] = [/z/, /ab/].map((pattern) => compileRegex(pattern, { match: 'search' }));
  for (const automaton of [open, reduce(open)])
    expect(expectError(() => automaton.accepts(word), 'PARSE', /offset 2 .* not UTF-8/).offset).toBe(2);
  expect([settled.accepts(word), reduce(settled).accepts(word)]).toEqual([true, true]);
  expect(Nfa.from({ start: 0, accepting: [0], transitions: { 0: { a: 0 } } }).accepts(word)).toBe(false);
});
