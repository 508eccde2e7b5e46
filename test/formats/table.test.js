import { Dfa } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { expect, test } from 'vitest';
import { checkDialects } from '../helpers/dialects.js';

checkDialects(
  'table',
  [
    ['δ,a,ε\n→p,{q,r},\nq,-,r\n*r,,', ['a']],
    ['state;a;b\n->*p;"{q, r}";∅\nq;;\n*r;;', ['', 'a']],
    [',,a\n->,p,q\n*,q,', ['a']],
    ['| | a |\n|:-|:-:|\n| → p | q |\n| \\*q | — |', ['a']],
    ['     a  b\n->p     q\n *q', ['b']],
    ['0 1\n->0 - 1\n1* - -', ['1']],
    ['My DFA table\n\nfoo 0 1\n1 - -\n->*0 - -', [''], {}, /"My DFA table" is taken for a title/],
    ['My DFA table\nfoo 0 1\n1 - -\n->*0 - -', [''], {}, /line 2: .*if it is the header/],
    ['Parity automaton\nq 1 2\n->1 2 -\n*2 - -', ['1'], {}, /"Parity automaton" is taken for a title/],
    ['      0  1\n   A  B  D\n-> B  -  D\n * D  -  -', ['1']],
    ['state,coin\n->Door closed,Door open\n*Door open,', ['coin']],
    ['    | a  b\n----+-----\n->p |    q\n*q  |', ['b']],
    ['state  *  >\n->p    q  -\n*q     -  -', ['*']],
    [',>,<\n->p,q,\n*q,,', ['>']],
    ['state,a,b\n->,p,,q\n*,q,,', ['b']],
    ['state,0-1\n->p,q\n*q,', ['0', '1'], { classes: true }],
    ['| | a |\n|-|-|\n| → *p* | q |\n| *q | |', ['a']],
    ['Title,,\n\nfoo,0,1\n*1,,\n->0,,1', ['1']],
    ['\t[0-1]\n->p\tq\n*q\t', ['0', '1']],
    ['q,a\np,r\n*r,', ['a'], { start: 'p' }],
    ['q,a\n->*p,r\nr,', ['a'], { accepting: ['r'] }],
    ['state  a  Meaning\n->p    q  not yet\n*q     -  seen an a', ['a'], {}, /"Meaning".*left out/],
    ['  state  a\n0  ->p  q\n1  *q  -', ['a'], {}, /only numbers the rows/],
    ['      ->p  *q\na     q    -', ['a']],
    ['state,a\n±p,q\nq+,', ['', 'a']],
    ['state,a\n->-1,+1\n+1,', ['a'], { accepting: ['+1'] }],
    ['state,a,b\n**→*p**,Q=1,\nQ=1,,r\n***r**,,', ['', 'a b']],
    ['state  a  b\n→p  %  -\n*%  "Q=1"  -\n"Q=1"  -  -\nstart  -  "Q=1"', ['a']],
    ['state,a\n->p,F\nF,\nF = F', ['a']],
    ['state,a\nstart: p,q\nfinal: q,-', ['a']],
    ['state,a\nstart,final\nfinal,', ['a'], { start: 'start', accepting: ['final'] }],
  ],
  [
    ['state,0,1\nA,B,C\n->B,B,D\n*D,B,B', 'PARSE', /line 2: the target "C"/],
    [',a\n->p,q', 'PARSE', /line 2: the target "q" has no row/],
    [',a\nq,typo\n->*p,q', 'PARSE', /line 2: the target "typo"/],
    [',a\n->p,p\np,p', 'PARSE', /line 3: state "p" has a second row/],
    [',a\n->p,p,p', 'PARSE', /line 2: this row has 2 cells/],
    [',a\n*p,p', 'PARSE', /no start state; put ->/],
    [',a,a\n->p,p,p', 'PARSE', /line 1: .*"a" twice/],
  ],
);

test.each(['table', 'arcs'])(
  'no cell of %s is a formula, at whichever separator a spreadsheet cuts',
  (format) => {
    const dfa = Dfa.from({
      start: '=A1',
      accepting: ['+x'],
      transitions: { '=A1': { '@b': '+x', '-': '-y', 'a;=1': 'p\t=1', 'b, +1': 'q; @r' } },
    });
    for (const style of ['csv', 'tsv'])
      expect(serialize(dfa, format, { style })).not.toMatch(/(^|[,;\t]) *"?[-=+@]/m);
  },
);

test('a table may have 300,000 blank lines, and a name of as many letters or brackets', () => {
  for (const name of ['q'.repeat(3e5), `q${'['.repeat(3e5)}`]) {
    const dfa = parse(`,a\n->p,${name}\n*${name},p${'\n'.repeat(3e5)}`, { format: 'table' });
    expect([dfa.stateNames[1] === name, dfa.accepts('aaa')]).toEqual([true, true]);
  }
});
