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

/** Every word and mark that some reader knows. */
const KEYWORDS = [
  'start starting init initial final finals accept accepting terminal end states state Q q F S s I q0 Σ sigma alphabet symbols',
  'is are and the where from to symbol input next source target on label event output weight type role notes index delta δ',
  'none null nil empty phi n/a yes no x eps epsilon lambda λ Ø tau i des true false msd_2 Ops States Final digraph node edge',
  'Q=1 F=q0 S=1 Σ=a start: final:q0 sep=; (start) (final) q0(start) ((q0)) (q0) **q0** *q0 q0* →q0 -q0 +q0 ±q0 $q$ `q` <b>q</b>',
  '( ) . : ! ? # % ^ ~ / ∅ = - -- --- :- > <- => * ← ↔ ``` // a;b a&b !a ~a δ(q0,a) a-z a..z no. 0 1 2 -1',
]
  .flatMap((line) => line.split(' '))
  .concat(
    'start state',
    'start: q0',
    'F = {q0}',
    'q0 is final',
    'q0 (start)',
    'Input 0',
    'next state',
    '# note',
  );

const CLASSES = [set(0x63, 0x68), set(0x28, 0x29), set(0x3b1, 0x3b3), set(0x7d, 0x80)];

/** The symbols that a format is tried with. Walnut has only digits, and JFLAP only characters. */
function poolsFor(format) {
  if (format === 'walnut')
    return [
      ['0', '1', '10', '-1'],
      ['0 0', '0 1', '1 0', '1 -2'],
    ];
  const pools = [
    CHARACTERS,
    CHARACTERS,
    [...CHARACTERS, ...NAMES],
    [...CHARACTERS.slice(0, 6), ...CLASSES],
    ['0', '1', '10'],
  ];
  return format === 'jflap' ? pools : [...pools, KEYWORDS, KEYWORDS];
}

function awkward(random, format) {
  const alphabet = shuffle(random, [...new Set(pick(random, poolsFor(format)))]).slice(0, 1 + random(4));
  const base = random(2) ? randomDfa(random, { states: 4, alphabet }) : randomNfa(random, { alphabet });
  const init = base.toArcs();
  const labelled = random(5) === 0;
  const names = shuffle(random, random(3) ? [...new Set(KEYWORDS)] : [...NAMES, ...CHARACTERS]);
  const naming = {
    labels: init.labels.map((label) => (labelled ? label % 3 : format === 'aut' ? 1 : Math.sign(label))),
    stateNames: random(3) ? range(base.stateCount).map((state) => names[state]) : undefined,
    labelNames: labelled && random(2) ? { 1: names.at(-1), 2: names.at(-2) } : undefined,
    kind: pick(random, labelled ? ['acceptor', 'moore'] : ['acceptor', 'acceptor', 'mealy']),
  };
  return base instanceof Dfa ? Dfa.fromArcs({ ...init, ...naming }) : Nfa.fromArcs({ ...init, ...naming });
}

/** Those that hold any symbol, or nearly. */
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

/** Those that cannot quote, or lack epsilon arcs or states that reject. They keep no names for sure. */
const NARROW_FORMATS = ['timbuk', 'openfst', 'aut', 'ba', 'walnut'];
const ALL_FORMATS = [...FORMATS, ...NARROW_FORMATS.map((format) => [format])];

test.each(ALL_FORMATS)('%s %s keeps language, labels and names, or refuses', (format, style) => {
  let kept = 0;
  forSeeds(quickOrFull(120, 400), (random) => {
    const automaton = awkward(random, format);
    let text;
    try {
      text = serialize(automaton, format, { style });
    } catch (error) {
      return expect(error.code).toBe('UNSUPPORTED');
    }
    // An empty file cannot show its format, nor can a list of states without arcs.
    const isMute = isEmpty(automaton) || (format === 'ba' && automaton.arcCount === 0);
    const read = parse(text, isMute ? { format } : {});
    expect(counterexample(automaton, read), text).toBeNull();
    // Arcs give the states in order of first mention.
    if (format === 'arcs')
      expect(read.stateNames, text).toEqual(expect.arrayContaining([...(automaton.stateNames ?? [])]));
    else if (!['att', ...NARROW_FORMATS].includes(format) && automaton.stateNames)
      expect(read.stateNames.slice(0, automaton.stateCount), text).toEqual(automaton.stateNames);
    if (format === 'json' || format === 'binary') expect(read.toArcs()).toEqual(automaton.toArcs());
    kept++;
  });
  expect(kept).toBeGreaterThan(quickOrFull(75, 250) / (NARROW_FORMATS.includes(format) ? 3 : 1));
});

test.each(FORMATS.filter(([format]) => format !== 'jflap'))(
  '%s %s holds symbols that other writers leave unquoted',
  (format, style) => {
    const word = ['<C-v>', '"', 'a,b', ' ', '__proto__'];
    expect(parse(serialize(Dfa.fromWords([word]), format, { style })).accepts(word)).toBe(true);
  },
);

test.each(['json', 'binary', 'att', 'words', 'mata', 'arcs', 'aut', 'ba', 'walnut'])(
  '%s reads the same wherever its chunks are cut',
  (format) => {
    const dfa = ['aut', 'walnut'].includes(format)
      ? sampleFor(format)
      : Dfa.fromWords(['été', 'ab😀', 'abc']);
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

const EPSILON_SAMPLE = Nfa.from({
  start: 'p',
  accepting: ['p', 'q'],
  transitions: { p: { a: ['p', 'q'], '': 'q' }, q: { é: 'p' } },
});

function sampleFor(format) {
  if (format === 'walnut') return Dfa.fromWords([['0 1', '1 -1'], ['1 1']]);
  if (format === 'aut') return EPSILON_SAMPLE;
  if (['words', 'timbuk', 'ba'].includes(format)) return Dfa.fromWords(['ab', 'é']);
  return Nfa.fromArcs({ ...EPSILON_SAMPLE.toArcs(), labels: [0, 1] });
}

test.each([...ALL_FORMATS, ['words']])('damaged %s %s gives a result or a NerodeError', (format, style) => {
  const valid = [...Buffer.from(serialize(sampleFor(format), format, { style }))];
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
});
