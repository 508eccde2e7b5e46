import { counterexample, Dfa } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { compileRegex } from 'nerode/regex';
import { expect, test } from 'vitest';
import { checkDialects } from '../helpers/dialects.js';
import { expectError } from '../helpers/expect.js';
import { forSeeds, pick, randomNfa } from '../helpers/random.js';

checkDialects(
  'arcs',
  [
    ['to;from;symbol\nq;->p;a\n*r;q;b', ['a b']],
    ['from,symbol,to\n->p,a,"{q,r}"\n*q,,\nr,b,q\nr,c,-', ['a', 'a b']],
    ['from,symbol,to\n->p,a,"{q,r}"\n"{q,r}",b,*s', ['a b']],
    ['from,symbol,to\nstart,a,final\nfinal,a,end\nStart:,start\nfinal,end', ['a a']],
    ['from,symbol,to\n->p,,*q', [''], {}, /line 2: an empty symbol is read as epsilon/],
    [',from,symbol,to\n0,->p,a,*q', ['a'], {}, /column 1, "", is no source/],
    ['from,symbol,to\n->p,μ,q\nq,ε,*r', ['μ'], {}, /"ε" is read as epsilon.*epsilon: 'none'/],
    ['from,symbol,to\n->p,μ,q\nq,ε,*r', ['μ ε'], { epsilon: 'none' }],
    ['from,symbol,to\n->p,eps,q\nq,ε,*r', ['ε']],
    ['M = ({p, q}, {a}, δ, p, {q})\nδ(p, a) = {q}\nδ(q, a) = ∅', ['a']],
    ['δ(p, ,) = q\nδ(q, )) = r\ninitial state: p; final states: q and r', [',', ', )']],
    ['p --a,b--> q\nstart = p\nF = {q}', ['a', 'b'], { lists: true }],
    ['from,symbol,to\n→0,1,final\nfinal,0,1\n*1,,', ['1 0']],
    ['from,symbol,to\n→0,1,Q=1\nQ=1,0,1\nfinal: 0, 1, 1', ['', '1 0']],
    ['from,symbol,to\n→p,a,start\nstart,,\nfinal,start,', ['a']],
    ['| from | symbol | to |\n| →p | a | symbols |\n| symbols | are | *q |', ['a are']],
    ['Doors,,\n,,\nfrom,symbol,to\n→p,a,*q', ['a'], {}, /"Doors,," is taken for a title/],
    ['→p a start\nstart b q\nfinal p q', ['', 'a b']],
    ['start 0 1\n1 0 2\nstart: start\nF = 2', ['0 0']],
    ['from,symbol,to\n"**→*p**",**a**,<b>q</b>\nq,b,***r**', ['', 'a b']],
    ['0 1 2\n2 1 3\nstart: 0\nfinal: 3', ['1 1']],
    ['0 1 1\n1 1 2\nstart: 0\nfinal: 2', ['1 1'], {}, /read as from, symbol, to/],
  ],
  [
    ['from,symbol,to\np,a,*q', 'PARSE', /no start state.*start: "p"/],
    ['from,symbol,to\n->p,a,q\nfinal: r', 'PARSE', /line 3: there is no state "r"/],
    ['from,symbol,to\n->p,a,q,r', 'PARSE', /line 2: this row has 4 cells/],
    ['from,symbol,to,weight\n->p,a,q,2', 'UNSUPPORTED', /"weight".*ignoreWeights/],
    ['p -a-> q\nq -b- r and so on', 'PARSE', /line 2: .* is no arc/],
  ],
);

const NOTATIONS = [
  ['from,symbol,to', (p, a, q) => `${p},${a},${q}`],
  ['"input","next state","state"', (p, a, q) => `"${a}","${q}","${p}"`],
  ['src\tdst\tlabel\tnote', (p, a, q) => `${p}\t${q}\t${a}\tsee ${p}`],
  ['| From | On | To |\n|---|---|---|', (p, a, q) => `| ${p} | ${a} | ${q} |`],
  ['', (p, a, q) => `δ(${p}, ${a}) = ${q}`],
  ['', (p, a, q) => `delta(${p},${a})={${q}}`],
  ['', (p, a, q) => `${p} -${a}-> ${q}`],
  ['', (p, a, q) => `${p} --${a}--> ${q}`],
  ['', (p, a, q) => `${p} -> ${q} : ${a}`],
  ['', (p, a, q) => `(${p}, ${a}) -> ${q}`],
  ['', (p, a, q) => `(${p}, ${a}, ${q})`],
  ['', (p, a, q) => `${p}, ${a} -> ${q}`],
  ['', (p, a, q) => `${p} ${a} ${q}`],
  ['', (p, a, q) => `${p},${q},${a}`],
];

test.each(NOTATIONS.map(([header, lineOf]) => [lineOf('p', 'a', 'q'), header, lineOf]))(
  'the kernel and the reader agree on arcs such as %s',
  (_, header, lineOf) => {
    forSeeds(40, (random) => {
      const nfa = randomNfa(random, { alphabet: ['a', 'SYN', 'é', '+'] });
      const { sources, symbols, targets, starts, labels } = nfa.toArcs();
      const stem = pick(random, ['q', '', 'state_', 'é']);
      const named = (states) => Array.from(states, (state) => stem + state).join(', ');
      const lines = Array.from(sources, (source, arc) =>
        lineOf(
          stem + source,
          symbols[arc] < 0 ? 'ε' : nfa.alphabet.nameOf(symbols[arc]),
          stem + targets[arc],
        ),
      );
      // A loop that leads nowhere shows which column is which.
      const loop = [lineOf('u', 'a', 'v'), lineOf('v', 'a', 'u')];
      const accepting = [...labels.keys()].filter((state) => labels[state] > 0);
      if (starts.length === 0) return;
      const text = [
        `Q = {${named(labels.keys())}}`,
        `start: ${named(starts)}`,
        header,
        ...loop,
        ...lines,
        `F = {${named(accepting)}}`,
      ];
      const expected = parse(serialize(nfa, 'json'), { accepting: accepting.map(String) });
      expect(counterexample(parse(text.join('\n')), expected), text.join('\n')).toBeNull();
    });
  },
);

test('three columns are arcs where only that fits, and a table where only that does', () => {
  expect(parse('start: 0\nfinal: 2\n0 0 1\n0 1 1\n1 0 2').accepts('10')).toBe(true);
  expect(parse('q 0 1\n->0 - 1\n*1 0 -').accepts('101')).toBe(true);
  expectError(() => parse('1 0 2\n->2 1 1\n*1 2 2'), 'PARSE', /arcs or a table.*from,symbol,to.*state/);
  expectError(() => parse('start: 0\n0 0 9\n0 1 1\n1 0 2'), 'PARSE', /add the header from,symbol,to/);
});

test('a table that an earlier release wrote stays one, whatever its symbols', () => {
  const dfa = Dfa.from({ start: 'p', accepting: ['q'], transitions: { p: { input: 'q', next: 'p' } } });
  for (const style of ['text', 'csv', 'tsv', 'markdown'])
    expect(counterexample(parse(serialize(dfa, 'table', { style }), { name: 'x.csv' }), dfa)).toBeNull();
});

test.each([
  'M = (Q, Σ, δ, q0, F), where\nF = {q2}\n#',
  'A = ({q0, q1, q2}, {0, 1}, δ, q0, {q2})\n#',
  '#\n\nq0 is the start state.\nThe accepting states are q2.',
  '- **Start state:** q0\n- **Final states:** {q2}\n\n#',
  'Initial state (q0): q0, Accept states: [q2]\n#',
  '#\nstart,q0\nfinal,q2',
])('start and accepting states beside a table or arcs: %j', (frame) => {
  const table = 'state,0,1\nq0,q1,q0\nq1,q1,q2\nq2,q1,q0';
  const arcs = 'from,symbol,to\nq0,0,q1\nq0,1,q0\nq1,0,q1\nq1,1,q2\nq2,0,q1\nq2,1,q0';
  for (const body of [table, arcs])
    expect(
      counterexample(parse(frame.replace('#', body), { name: 'a.csv' }), compileRegex(/[01]*01/)),
    ).toBeNull();
});
