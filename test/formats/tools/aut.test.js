import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Dfa, equivalent, minimize, Nfa, reduce } from 'nerode';
import { parse, serialize, writeSymbolTable } from 'nerode/formats';
import { expect, test } from 'vitest';
import { checkDialects } from '../../helpers/dialects.js';
import { nerode, scratch } from '../../helpers/environment.js';
import { expectError } from '../../helpers/expect.js';

checkDialects(
  'aut',
  [
    ['des (0,0,1)', ['']],
    ['des(1, 2, 3)     \n\n ( 1 , a b , 0 ) \n(0,"c(1, 2)",2)', ['', 'a b', 'a b c(1, 2)']],
    ['des (0,2,2)\n(0,f(x, y),1)\n(0, "f(x, y)", 1)', ['', 'f(x, y)']],
    ['des (0,1,2)\n(0,"SEND !"hi"",1)', ['', 'SEND !"hi"']],
    ['des (0,2,3)\n(0,"i",1)\n(1,a,2)', ['', 'a']],
    ['des (0,2,3)\n(0,i,1)\n(1,"tau",2)', [''], {}, /line 3: both i and tau .*epsilon: 'tau'/],
    ['des (0,2,3)\n(0,i,1)\n(1,"tau",2)', ['', 'i'], { epsilon: 'tau' }],
    ['des (0,2,3)\n(0,i,1)\n(1,"tau",2)', ['', 'i', 'i tau'], { epsilon: 'none' }],
    ['des (0,2,3)\n(0,a,1)\n(1,b,2)', ['b'], { start: '1', accepting: ['2'] }],
  ],
  [
    ['', 'PARSE', /empty/],
    ['(0,a,1)', 'PARSE', /line 1: the file must begin with des/],
    ['des (0,3,2)\n(0,a,1)\n(1,a,0)', 'PARSE', /counts 3 transitions, but the file has 2; .*cut off/],
    ['des (0,3,2)\n(0,a,1)\n(1,a,', 'PARSE', /line 3: .*counts 3 transitions, and 1 came before/],
    ['des (0,1,2)\n(0,a,1)\n(1,a,0)', 'PARSE', /counts 1 transition, but the file has 2$/],
    ['des (0,2,2)\n(0,a,1)\n(1,a,2)', 'PARSE', /line 3: there is no state 2: the header counts 2 states/],
    ['des (2,0,2)', 'PARSE', /line 1: there is no state 2/],
    ['des (0,0,200000000)', 'PARSE', /200,000,000 states, but only 0 transitions/],
    ['des (0,0,99999999999)', 'LIMIT', /states are too many/],
    ['des (0,1,2)\n(p,a,1)', 'PARSE', /line 2: a state is a number, not "p"/],
    ['des (0,1,2)\n(0,"a,1)', 'PARSE', /line 2: a quotation mark/],
    ['des (0,1,3)\n(0,f(1,2)', 'PARSE', /line 2: a parenthesis .*cut off/],
    ['des (0,1,2)\n(0,"",1)', 'PARSE', /line 2: a label is empty/],
    ['des (0,1,2)\n(0,"a",1) (1,"b",0)', 'PARSE', /line 2: each transition needs a line/],
    ['des (0,2,3)\n(0,"a",1)\n(0,"a",1 1/2 2)', 'UNSUPPORTED', /line 3: this is a probabilistic system/],
    ['des (0 1/3 1,0,2)', 'UNSUPPORTED', /line 1: this is a probabilistic system/],
  ],
);

const systemWith = (hidden) => `des (0,3,3)\n(0,${hidden},1)\n(0,"a",2)\n(1,"b",2)\n`;

test.each(['i', '"i"', 'tau', '"tau"'])('the hidden action is written back as %s', (hidden) => {
  const text = systemWith(hidden);
  expect(serialize(parse(text), 'aut')).toBe(text);
  expect(serialize(reduce(parse(text)), 'aut')).toContain(`,${hidden},`);
});

test('the hidden action is tau unless a file said otherwise, and no other format hears of it', () => {
  const system = parse(systemWith('i'));
  const plain = parse(serialize(system, 'json'));
  expect(serialize(plain, 'aut')).toBe(systemWith('"tau"'));
  for (const format of ['att', 'openfst'])
    expect(serialize(system, format)).toEqual(serialize(plain, format));
  expect(writeSymbolTable(system)).toBe(writeSymbolTable(plain));
});

test('a visible action named i is written only if it was read as one', () => {
  const text = 'des (0,2,3)\n(0,"i",1)\n(1,"tau",2)\n';
  const warnings = [];
  expect(serialize(parse(text, { epsilon: 'tau' }), 'aut', { onWarning: (one) => warnings.push(one) })).toBe(
    text,
  );
  expect(warnings).toEqual([expect.stringMatching(/"i" is a visible action/)]);
  expectError(() => serialize(Dfa.fromWords(['', 'i']), 'aut'), 'UNSUPPORTED', /"i".*hidden action; rename/);
});

test('a state that rejects is refused, with what to do', () => {
  const complete = minimize(parse(systemWith('i')), { complete: true });
  expectError(() => serialize(complete, 'aut'), 'UNSUPPORTED', /state that rejects.*trim/);
  const startless = Nfa.fromArcs({ ...complete.toArcs(), labels: [1, 1, 1], starts: [] });
  expectError(() => serialize(startless, 'aut'), 'UNSUPPORTED', /without a start/);
});

test('the command minimizes one packed system into another', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'x.aut.gz'), gzipSync(systemWith('i')));
  expect(nerode(['minimize', 'x.aut.gz', '-o', 'y.aut.gz'], { cwd }).status).toBe(0);
  const written = String(gunzipSync(readFileSync(join(cwd, 'y.aut.gz'))));
  expect(written).toBe('des (0,2,2)\n(0,"a",1)\n(0,"b",1)\n');
  expect(equivalent(parse(written), parse(systemWith('i')))).toBe(true);
});
