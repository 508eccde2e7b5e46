import { serialize } from 'nerode/formats';
import { expect, test } from 'vitest';
import { checkDialects } from '../helpers/dialects.js';
import { endsInAbb } from '../helpers/textbook.js';

const drawing = (label) =>
  `<structure><type>fa</type><state id="0"><initial/></state><state id="1"><final/></state>\n<transition><from>0</from><to>1</to><read>${label}</read></transition></structure>`;

checkDialects(
  'jflap',
  [
    [drawing(''), ['']],
    [drawing('&lt;b'), ['< b']],
    [drawing('[a-c]'), ['a', 'b', 'c']],
    [drawing('a,b'), ['a , b'], {}, /line 2: the label "a,b" .*lists: true/],
    [drawing('a, b'), ['a', 'b'], { lists: true }],
    [drawing('[a-bA-B]'), ['a', 'b'], {}, /"\[a-bA-B\]" is read as the range \[ab\].*classes: true/],
    [drawing('[a-bA-B]'), ['A', 'B', 'a', 'b'], { classes: true }],
    [drawing('other'), ['o t h e r'], {}, /"other" is read as one word/],
    [drawing('a').replace('<initial/>', ''), ['a'], { start: 'q0' }],
  ],
  [
    [drawing('a').replace('<initial/>', ''), 'PARSE', /no start state.*start: "q0"/],
    [drawing('a').replace('>fa<', '>pda<'), 'UNSUPPORTED', /line 1: .*pushdown/],
    [drawing('a').replace('<to>1', '<to>2'), 'PARSE', /line 2: no state has the id "2"/],
    [drawing('a').slice(0, -3), 'PARSE', /line 2: the XML is malformed/],
    ['<a>'.repeat(100_000), 'LIMIT', /nests too deeply/],
  ],
);

test('gives every state a place of its own', () => {
  const places = serialize(endsInAbb, 'jflap').match(/<x>.*<\/y>/g);
  expect(new Set(places).size).toBe(5);
});
