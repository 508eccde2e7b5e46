import { counterexample, countWords, minimize, Nfa } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { expect, test } from 'vitest';
import { checkDialects } from '../helpers/dialects.js';
import { awkwardlyNamed, NAMES, textsOf } from '../helpers/drawings.js';
import { lacks, run } from '../helpers/environment.js';
import { expectError } from '../helpers/expect.js';

checkDialects(
  'dot',
  [
    [
      'digraph { node [shape=doublecircle]; b c; node [shape=circle]; i [shape=point]; i -> a; a -> {b c} [label=x]; b -> c [label=ε] }',
      ['x'],
    ],
    ['digraph { __start0 -> a; __start1 -> b; b [peripheries=2]; a -> b [label="F(x,y)"] }', ['', 'F(x,y)']],
    [
      'digraph { "" -> a; b [shape=doublecircle]; a -> b [label="0,1"] }',
      ['0,1'],
      {},
      /"0,1" is read as one symbol.*lists/,
    ],
    ['digraph { "" -> a; b [shape=doublecircle]; a -> b [label="0,1"] }', ['0', '1'], { lists: true }],
    [
      'digraph { start -> a; {rank=same; a; b}; b, c [shape=doublecircle]; a -> b, c [label="x" + "\\\ny"][color=red] }',
      ['xy'],
    ],
    [
      'digraph { start -> a; b [shape=doublecircle]; x [style=invis]; x -> b [style=invis]; b -> a [label=y, dir=back] }',
      ['y'],
    ],
    ['digraph { start -> a; b [shape=doublecircle]; a -> b [label="\\lambda"] }', ['']],
    [
      'digraph { start -> a # x < y\n b [shape=doublecircle] // "\n /* {\n */# }, {\n a -> b [label="/*#"] }',
      ['/*#'],
    ],
    ['digraph { init -> b [label=start]; b [shape=doublecircle] }', ['start'], { start: 'init' }],
    ['digraph { start -> a; a -> b [label=x]; b [shape=doublecircle] }', [''], { start: 'b' }],
    ['digraph { a -> b [label="coin / beep"] }', ['', 'coin/beep'], { start: 'a' }],
    [
      'digraph { start -> a; a [shape=doublecircle] }\ndigraph { start -> a -> b [label=""] }',
      [''],
      { section: 1 },
    ],
  ],
  [
    ['digraph {\n a -> b [label="x/y"] }', 'PARSE', /no start state/],
    ['digraph { start -> a\n a -> b; b [shape=doublecircle] }', 'PARSE', /line 2: an edge has no label/],
    ['digraph { start -> a; a -> b [label="x/y"]\n b -> a [label=z] }', 'PARSE', /line 2: .*Mealy/],
    ['digraph { }\ndigraph { }', 'UNSUPPORTED', /line 2: .*several automata/],
    ['digraph {\n a [color=#ff0000]\n}', 'PARSE', /line 2: .*"#" is out of place/],
    ['graph { a -- b }', 'UNSUPPORTED', /undirected/],
    ['digraph {\n a -> }', 'PARSE', /line 2: /],
  ],
);

test('Moore machines minimize by output, and are written back as records', () => {
  const moore = (outputs) =>
    parse(
      `digraph { __start0 -> s0; ${outputs.map((output, i) => `s${i} [shape=record, label="{ s${i} | ${output} }"]; s${i} -> s${(i + 1) % 4} [label=a]`).join('\n')} }`,
    );
  const minimal = minimize(moore([0, 'on', 0, 'on']));
  expect(serialize(minimal, 'dot')).toContain('label="\\{s0,s2\\}|0"');
  expect(counterexample(parse(serialize(minimal, 'dot')), moore([0, 'on', 0, 'off'])).word).toEqual([
    'a',
    'a',
    'a',
  ]);
});

test('Mealy machines minimize by behaviour, and are written back without accepting states', () => {
  const mealy = parse(
    'digraph { __start0 -> p; p -> q [label="a / 0"]; q -> p [label="a/0"]; p -> p [label="b/1"]; q -> q [label="b/1"] }',
  );
  const text = serialize(minimize(mealy), 'dot');
  expect([
    parse(text).stateCount,
    parse(text).kind,
    text.includes('doublecircle'),
    countWords(mealy, 2),
  ]).toEqual([1, 'mealy', false, 4n]);
});

test('DOT refuses an NFA whose winning label would change', () => {
  const arcs = { alphabet: ['a'], sources: [], symbols: [], targets: [], labels: [1, 2], starts: [0, 1] };
  const written = (labelNames) => serialize(Nfa.fromArcs({ ...arcs, labelNames }), 'dot');
  const read = parse(written({ 1: 'keyword', 2: 'name' }));
  expect(read.labelNameOf(read.classify(''))).toBe('keyword');
  expectError(() => written({ 1: 'type', 2: 'name' }), 'UNSUPPORTED', /labels rank otherwise/);
});

test.skipIf(lacks('dot')).each(['acceptor', 'moore'])(
  'Graphviz shows the names of an %s as they are',
  (kind) => {
    const { status, stdout, stderr } = run('dot', ['-Tsvg'], {
      input: serialize(awkwardlyNamed(kind), 'dot'),
    });
    expect([status, stderr]).toEqual([0, '']);
    expect(
      textsOf(stdout)
        .filter((text) => text !== '1')
        .sort(),
    ).toEqual([...NAMES, ...NAMES].sort());
  },
);

test.each([
  ['G', ['p & ~q', 'p | q'], true],
  ['G', ['p', '!p'], true],
  ['G', ['p | q', 'true'], true],
  ['G', ['(a && b) || c'], true],
  ['MONA_DFA', ['0 1\\nX,0', 'X\\nX'], true],
  ['G', ['!send', '?ack'], false],
  ['G', ['&', 'true', 'a | b c'], false],
])('in the graph %s, the labels %j are formulas: %s', (name, labels, areFormulas) => {
  const edges = labels.map((label) => `1 -> 1 [label="${label}"]`).join('; ');
  const warnings = [];
  parse(`digraph ${name} { init -> 1; 1 [shape=doublecircle]; ${edges} }`, {
    onWarning: (one) => warnings.push(one),
  });
  if (areFormulas) expect(warnings).toEqual([expect.stringMatching(/^(?!.*lists).*Boolean formulas/)]);
  else expect(warnings.join()).not.toMatch(/formulas/);
});
