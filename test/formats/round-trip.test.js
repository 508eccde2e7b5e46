import { CodePointSet, counterexample, Dfa, isEmpty, minimize, NerodeError, Nfa } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { expect, test } from 'vitest';
import { forSeeds, pick, quickOrFull, randomDfa, randomNfa, range, shuffle } from '../helpers/random.js';

const set = (first, last) => CodePointSet.fromRanges([[first, last]]);

const CHARACTERS = [
  'a',
  'b',
  '0',
  '1',
  '"',
  ' ',
  ',',
  '<',
  '=',
  '😀',
  '\\',
  '[',
  '|',
  '{',
  '-',
  '*',
  '&',
  'ε',
  '/',
  ';',
  '\t',
  '#',
  '@',
  '%',
  "'",
  '\n',
  '∅',
  '→',
];

const NAMES = [
  '<C-v>',
  'a,b',
  '__proto__',
  '=1+1',
  'x y',
  '{p,q}',
  '[a-z]',
  'a / b',
  '->',
  'state',
  'true',
  '&amp;',
  '\\N',
  'q0',
  'q1',
  '10',
  ' lead',
  'eps',
  '__start0',
  'a"b"',
];

const CLASSES = [set(0x63, 0x68), set(0x28, 0x29), set(0x3b1, 0x3b3), set(0x7d, 0x80)];

function awkward(random) {
  const pool = pick(random, [
    CHARACTERS,
    CHARACTERS,
    [...CHARACTERS, ...NAMES],
    [...CHARACTERS.slice(0, 6), ...CLASSES],
    ['0', '1', '10'],
  ]);
  const alphabet = shuffle(random, [...pool]).slice(0, 1 + random(4));
  const base = random(2) ? randomDfa(random, { states: 4, alphabet }) : randomNfa(random, { alphabet });
  const init = base.toArcs();
  const labelled = random(5) === 0;
  const names = shuffle(random, [...NAMES, ...CHARACTERS]);
  const naming = {
    labels: init.labels.map((label) => (labelled ? label % 3 : Math.sign(label))),
    stateNames: random(3) ? range(base.stateCount).map((state) => names[state]) : undefined,
    labelNames: labelled && random(2) ? { 1: names.at(-1), 2: names.at(-2) } : undefined,
    kind: pick(random, labelled ? ['acceptor', 'moore'] : ['acceptor', 'acceptor', 'mealy']),
  };
  return base instanceof Dfa ? Dfa.fromArcs({ ...init, ...naming }) : Nfa.fromArcs({ ...init, ...naming });
}

const FORMATS = [
  ['json'],
  ['binary'],
  ['att'],
  ['dot'],
  ['jflap'],
  ['mata'],
  ...['text', 'csv', 'tsv', 'markdown'].flatMap((style) => [
    ['table', style],
    ['arcs', style],
  ]),
];

test.each(FORMATS)('%s %s keeps language, labels and names, or refuses', (format, style) => {
  let kept = 0;
  forSeeds(quickOrFull(120, 400), (random) => {
    const automaton = awkward(random);
    let text;
    try {
      text = serialize(automaton, format, { style });
    } catch (error) {
      return expect(error.code).toBe('UNSUPPORTED');
    }
    // Only an empty file cannot show its format.
    const read = parse(text, isEmpty(automaton) ? { format } : {});
    expect(counterexample(automaton, read), text).toBeNull();
    // Arcs give the states in order of first mention.
    if (format === 'arcs')
      expect(read.stateNames, text).toEqual(expect.arrayContaining([...(automaton.stateNames ?? [])]));
    else if (format !== 'att' && automaton.stateNames)
      expect(read.stateNames.slice(0, automaton.stateCount), text).toEqual(automaton.stateNames);
    if (format === 'json' || format === 'binary') expect(read.toArcs()).toEqual(automaton.toArcs());
    kept++;
  });
  expect(kept).toBeGreaterThan(quickOrFull(75, 250));
});

test.each(FORMATS.filter(([format]) => format !== 'jflap'))(
  '%s %s holds symbols that other writers leave unquoted',
  (format, style) => {
    const word = ['<C-v>', '"', 'a,b', ' ', '__proto__'];
    expect(parse(serialize(Dfa.fromWords([word]), format, { style })).accepts(word)).toBe(true);
  },
);

test.each(['json', 'binary', 'att', 'words', 'mata', 'arcs'])(
  '%s reads the same wherever its chunks are cut',
  (format) => {
    const dfa = Dfa.fromWords(['été', 'ab😀', 'abc']);
    const written = serialize(dfa, format);
    const bytes = Buffer.from(
      format === 'binary' ? written : `${'\n'.repeat(70_000)}${written}`.replaceAll('\n', '\r\n'),
    );
    const cut = Math.max(0, bytes.length - 400);
    const chunks = [
      bytes.subarray(0, cut),
      ...Array.from(bytes.subarray(cut), (byte) => Uint8Array.of(byte)),
    ];
    expect(counterexample(parse(chunks, { format }), dfa)).toBeNull();
  },
);

test.each([...FORMATS, ['words'], ['timbuk'], ['openfst']])(
  'damaged %s %s gives a result or a NerodeError',
  (format, style) => {
    const sample =
      format === 'words' || format === 'timbuk'
        ? Dfa.fromWords(['ab', 'é'])
        : Nfa.from({
            start: 'p',
            accepting: ['q'],
            transitions: { p: { a: ['p', 'q'], '': 'q' }, q: { é: 'p' } },
          });
    const valid = [...Buffer.from(serialize(sample, format, { style }))];
    const marks = [...Buffer.from('"\\{}[]<>,;|&!()@%-*=/ \t\n019\0\xff', 'latin1')];
    forSeeds((format === 'dot' ? 2 : 5) * quickOrFull(80, 300), (random) => {
      const bytes = [...valid];
      for (let edits = 1 + random(3); edits > 0; edits--) {
        const from = random(bytes.length);
        const inserted = pick(random, [
          [],
          [pick(random, marks)],
          [random(256)],
          bytes.slice(from, from + random(20)),
        ]);
        bytes.splice(random(bytes.length), pick(random, [0, 1, 1, 5, 1000]), ...inserted);
      }
      try {
        const automaton = parse(Uint8Array.from(bytes), random(4) ? { format } : {});
        expect(minimize(automaton).stateCount).toBeGreaterThan(0);
        if (format === 'binary') expect(bytes).toEqual(valid);
      } catch (error) {
        if (!(error instanceof NerodeError)) throw error;
      }
    });
  },
);
