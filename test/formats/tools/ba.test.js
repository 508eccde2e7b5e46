import { Dfa, equivalent, Nfa } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { expect, test } from 'vitest';
import { checkDialects } from '../../helpers/dialects.js';
import { expectError } from '../../helpers/expect.js';

const BUCHI = /finite words.*Büchi/;

checkDialects(
  'ba',
  [
    ['[0]\na,[0]->[1]\nb,[1]->[2]\n[2]', ['a b'], {}, BUCHI],
    ['[0]\n[1]\na,[0]->[1]\nb,[1]->[2]\n[2]', ['b', 'a b'], {}, BUCHI],
    ['a,7->1\nb,1->2\n2', ['a b'], {}, BUCHI],
    ['1\na,0->1\nb,1->2', ['', 'b'], {}, BUCHI],
    [' 0 , [0|0 1][2] -> [1,2] \n\n[1,2]', ['0'], {}, BUCHI],
    ['[0]\n[0]', [''], {}, BUCHI],
    ['[0]\n[1]', [], {}, BUCHI],
  ],
  [
    ['', 'PARSE', /no state/],
    ['a,[0]->[1]\na,[1]', 'PARSE', /line 2: a line is a state, or an arc/],
    ['a,[0]->[1]\na,[1]->[', 'PARSE', /line 2/],
    ['[0]->[1]', 'PARSE', /line 1/],
    ['a,b,[0]->[1]', 'PARSE', /line 1/],
    ['a,[0]->[1],[2]', 'PARSE', /line 1/],
    ['a,[0]->[1]\n[0], [1]', 'PARSE', /line 2/],
  ],
);

test.each([
  ['# two states\na,p->q\nq', /^line 1: "# two states" is read as one state, but is on no arc/],
  ['p\na,p->q\np q', /^line 3: "p q"/],
  ['[p]\na,[p]->[q]\n[p] [q]', /^line 3: "\[p\] \[q\]"/],
  ['[p]\na,[p]->[q]\nb', /^line 3: "b"/],
  ['p\nq\na,p->q\nq'],
  ['[p]\na,[p]->[q]\n[r]'],
])('a line that may be no state gets a warning: %j', (text, ...expected) => {
  const warnings = [];
  parse(text, { name: 'x.ba', onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual([...expected, BUCHI].map((pattern) => expect.stringMatching(pattern)));
});

test('it is told by its content, and written back as it was', () => {
  const text = '[p]\na,[p]->[0 1][2]\nb,[0 1][2]->[p]\n[0 1][2]\n';
  expect(parse(text).stateNames).toEqual(['p', '[0 1][2]']);
  expect(serialize(parse(text), 'ba')).toBe(text);
  expect(parse('0\na,0->1\n1').accepts('a')).toBe(true);
});

test.each([
  ['no accepting state', [0], [0, 0], [0]],
  ['no start', [], [1, 1], [0]],
  ['no arc', [0], [0, 1], []],
  ['no arc and two starts', [0, 1], [0, 1], []],
])('an automaton with %s keeps its language', (_, starts, labels, sources) => {
  const arcs = { sources, symbols: sources, targets: sources.map(() => 1) };
  const nfa = Nfa.fromArcs({ alphabet: ['a'], starts, labels, ...arcs });
  expect(equivalent(parse(serialize(nfa, 'ba'), { format: 'ba' }), nfa)).toBe(true);
});

test('what it cannot hold is refused', () => {
  expectError(() => serialize(Dfa.fromWords([['a,b']]), 'ba'), 'UNSUPPORTED', /the symbol "a,b"/);
  const nfa = Nfa.from({ start: 'p', accepting: ['q'], transitions: { p: { '': 'q' } } });
  expectError(() => serialize(nfa, 'ba'), 'UNSUPPORTED', /epsilon arcs; determinize/);
});
