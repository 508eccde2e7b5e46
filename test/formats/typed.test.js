import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { counterexample, Dfa, minimize, NerodeError } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { compileRegex } from 'nerode/regex';
import { expect, test } from 'vitest';
import { nerode, scratch } from '../helpers/environment.js';
import { expectError } from '../helpers/expect.js';
import { forSeeds, pick } from '../helpers/random.js';

const bytesOf = (name) => readFileSync(new URL(`typed/${name}`, import.meta.url));
const CASES = JSON.parse(bytesOf('cases.json'));

// A case with a `cause` may also be met by an error or a warning that names it.
test.each(CASES)('$file', ({ file, options, language, states, word, quiet, cause }) => {
  const messages = [];
  let read;
  try {
    read = parse(bytesOf(file), { name: file, onWarning: (text) => messages.push(text), ...options });
  } catch (error) {
    if (!cause) throw error;
    return expect(error.message).toMatch(new RegExp(cause));
  }
  if (cause && messages.some((text) => new RegExp(cause).test(text))) return;
  if (language) expect(counterexample(read, compileRegex(language, { flags: 'u' }))).toBeNull();
  else expect([read.stateCount, !word || read.accepts(word)]).toEqual([states, true]);
  if (quiet) expect(messages).toEqual([]);
});

test('damaged, each gives a result or a NerodeError', () => {
  forSeeds(3000, (random) => {
    const { file, options } = pick(random, CASES);
    const bytes = [...bytesOf(file)];
    for (let edits = 1 + random(3), from = random(bytes.length); edits > 0; edits--)
      bytes.splice(
        random(bytes.length),
        random(4),
        ...pick(random, [
          [],
          bytes.slice(from, from + random(20)),
          [pick(random, [...Buffer.from('"\\{}[]<>,|$&()\t\n')])],
        ]),
      );
    try {
      expect(minimize(parse(Uint8Array.from(bytes), { name: file, ...options })).stateCount).toBeGreaterThan(
        0,
      );
    } catch (error) {
      if (!(error instanceof NerodeError)) throw error;
    }
  });
});

const ROWS = (first, last = '*q2', join = ' | ', [open, close] = ['| ', ' |']) =>
  [
    [first, 'q1', 'q0'],
    ['q1', 'q1', 'q2'],
    [last, 'q1', 'q0'],
  ]
    .map((cells) => open + cells.join(join) + close)
    .join('\n');
const GRAPH = (start, zero = '0', one = '1') =>
  `digraph G { ${start}\n q0 -> q1 [label=${zero}]; q0 -> q0 [label=${one}]; q1 -> q1 [label=${zero}]\n q1 -> q2 [label=${one}]; q2 -> q1 [label=${zero}]; q2 -> q0 [label=${one}]; q2 [shape=doublecircle] }`;
const BARE = ['', ''];

test.each([
  [
    'table',
    `Here is my answer:\n\n\`\`\`text\n      0   1\n${ROWS('-> q0', '* q2', '  ', BARE)}\n\`\`\`\nIt has three states.`,
  ],
  [
    'table',
    `| Symbol | Meaning |\n|--|--|\n| * | accepting |\n\n| δ | 0 | 1 |\n|--|--|--|\n${ROWS('→ **q0**', '\\***q2**')}`,
  ],
  [
    'table',
    `\\begin{tabular}{c|cc}\n & 0 & 1 \\\\ \\hline\n${ROWS('$\\to$ q0', '$*$q2', ' & ', ['', ' \\\\'])}\n\\end{tabular}`,
  ],
  [
    'table',
    `<table>\n<tr><th>State</th><th>0</th><th>1</th></tr>\n${ROWS('&rarr; q<sub>0</sub>', '<b>*q2</b>', '</td><td>', ['<tr><td>', '</td></tr>'])}\n</table>`,
  ],
  [
    'table',
    `<table><tr><td></td><td>0</td><td>1</td></tr>${ROWS('-&gt;q0', '*q2', '</td><td>', ['<tr><td>', '</td></tr>']).replaceAll('\n', '')}</table>`,
  ],
  ['table', `Present State   Input 0   Input 1\n${ROWS('q0 (Initial)', 'q2 (ACCEPT)', '   ', BARE)}`],
  ['table', `| Q | δ(q, 0) | δ(q, 1) |\n${ROWS('▶ q0', '((q2))')}`],
  ['table', `State;Next state (x=0);Next state (x=1)\n${ROWS('=>q0', 'q2*', ';', BARE)}`],
  ['table', `| Current state | On input '0' | On input '1' |\n|:-:|:-:|:-:|\n${ROWS('[start] q0', '★ q2')}`],
  ['table', 'Start,Accepting,State,0,1\nx,,q0,q1,q0\n,,q1,q1,q2\n,✓,q2,q1,q0'],
  ['table', 'state,0,1,type\nq0,q1,q0,Start\nq1,q1,q2,\nq2,q1,q0,Final'],
  [
    'table',
    `┌───┬───┬───┐\n│   │ 0 │ 1 │\n├───┼───┼───┤\n${ROWS('→q0', '*q2', ' │ ', ['│ ', ' │'])}\n└───┴───┴───┘\nwhere q2 is the only final state`,
  ],
  [
    'table',
    `# Words that end in 01\nState     Input\n        0   1\n${ROWS('->q0', ' *q2', '  ', ['', ''])}\n\nThis DFA is minimal.`,
  ],
  ['table', ',0,1\n->{a},"{b, a}",{a}\n"{a,b}","{a, b}","{c,a}"\n"*{a,c}","{b,a}",{a}'],
  ['table', '   0  1  EPSILON\n->p {p,q} p None\nq  NULL  *r  --\n*r ∅ ∅ ∅'],
  ['table', `+----+---+---+\n|    | 0 | 1 |\n+====+===+===+\n${ROWS('->q0', '<-q2')}\n+----+---+---+`],
  [
    'dot',
    GRAPH('node [shape=circle]; "" [shape=none]; "" -> q0', '<<b>0</b>>', '<<font color="red">&#49;</font>>'),
  ],
  ['dot', GRAPH('/* {a -> b} */ qi [shape=point]; qi -> q0 [label="Start"] // "x', '"0"', '"1"')],
  [
    'dot',
    GRAPH('fake [style=invisible]; subgraph cluster_0 { label="A"; fake } fake -> { q0; } [style=bold]'),
  ],
  [
    'dot',
    GRAPH('start -> q0:w; q0 [label=<<table><tr><td>q<sub>0</sub></td></tr></table>>]; q1 [label="q1|odd"]'),
  ],
  [
    'timbuk',
    'Ops 0:1 1:1 s:0\nAutomaton B\nStates p:0 q:0\n r:0\nFinal States\n r\nTransitions\ns() -> p 0(p)->p\n1(p) -> p\n0(p) -> q\n1( q ) -> r',
  ],
])('another way to write a %s: %j', (format, text) => {
  expect(counterexample(parse(text, { format }), compileRegex(/[01]*01/))).toBeNull();
});

test.each([
  [',a\n->Q1,q1', /"q1" has no row of its own; it may be meant for "Q1"/],
  [',a\n->p,p q\nq,q', /put commas between/],
  ['state,a,output\n->p,p,even', /no cell under "output" is a state/],
])(
  'a missing row gets its likely cause: %j',
  (text, message) => void expectError(() => parse(text, { format: 'table' }), 'PARSE', message),
);

test('what an earlier release wrote reads as it did', () => {
  const table = parse('state  Ɛ  final\n→q(start)  %  -\n*%  -  ab.\nab.  -  -\n');
  expect([[...table.alphabet], table.stateNames]).toEqual([
    ['Ɛ', 'final'],
    ['q(start)', '%', 'ab.'],
  ]);
  expect([...parse('state  Ɛ\n"→"  -\n→*p  "→"\n').alphabet]).toEqual(['Ɛ']);
  expect(parse('0\t1\ta@_SPACE_@b\ta@_SPACE_@b\n1\n').accepts(['a b'])).toBe(true);
});

test.each(['json', 'binary', 'att', 'table', 'arcs', 'dot', 'jflap', 'mata', 'timbuk', 'openfst'])(
  '%s obeys or refuses each option',
  (format) => {
    const text = serialize(Dfa.fromWords(['ab']), format);
    const start = parse(text).nameOf(1);
    expect(['b', 'ab'].map((word) => parse(text, { start }).accepts(word))).toEqual([true, false]);
    expectError(() => parse(text, { start: 'nowhere' }), 'PARSE', /no state "nowhere"/);
    expect(['a', 'ab'].map((word) => parse(text, { accepting: [start] }).accepts(word))).toEqual([
      true,
      false,
    ]);
    expectError(() => parse(text, { accepting: [start, 'nowhere'] }), 'PARSE', /no state "nowhere"/);
    expectError(() => parse(text, { section: 2 }), 'PARSE', /no automaton 2/);
    if (format !== 'dot')
      expectError(() => parse(text, { kind: 'moore' }), 'INVALID_ARGUMENT', /does not apply/);
  },
);

test('the command unpacks gzip, up to a bound', () => {
  const input = gzipSync(`0 1 a\n1${'\n'.repeat(100_000)}`);
  expect(nerode(['accepts', '-', 'a'], { input }).status).toBe(0);
  expect(nerode(['info', '-', '--max-memory', '10K'], { input }).stderr).toMatch(
    /unpacks to more than 10,240 bytes; raise --max-memory/,
  );
  expect(nerode(['info', '-'], { input: input.subarray(0, 30) }).stderr).toMatch(/gzip data is damaged/);
});

test('the command packs gzip, obeys a limit in reduce, and writes both its files or neither', () => {
  const cwd = scratch();
  expect(nerode(['convert', 're:/a/', '-o', 'x.att.gz'], { cwd }).status).toBe(0);
  expect(String(gunzipSync(readFileSync(join(cwd, 'x.att.gz'))))).toBe('0\t1\ta\ta\n1\n');
  expect(nerode(['reduce', 'x.att.gz', '--max-states', '1'], { cwd }).stderr).toMatch(/raise --max-states/);
  writeFileSync(join(cwd, 'old.att'), 'old');
  const { stderr } = nerode(['convert', 're:/a/', '-o', 'old.att', '--write-symbols', 'no/such'], { cwd });
  expect([stderr, readFileSync(join(cwd, 'old.att'), 'utf8'), readdirSync(cwd)]).toEqual([
    expect.stringMatching(/no\/such: no such file/),
    'old',
    ['old.att', 'x.att.gz'],
  ]);
});
