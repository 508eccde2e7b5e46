import { Dfa, minimize } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { expect, test } from 'vitest';
import { checkDialects } from '../helpers/dialects.js';
import { expectError } from '../helpers/expect.js';

test('a word list keeps its words, sorted, or refuses', () => {
  expect(serialize(minimize(parse('tops\nété\ntap\n😀 x\ntap', { format: 'words' })), 'words')).toBe(
    'tap\ntops\nété\n😀 x\n',
  );
  for (const word of ['', 'a ', 'a\nb', ['SYN']])
    expectError(() => serialize(Dfa.fromWords([word]), 'words'), 'UNSUPPORTED', /words cannot hold/);
});

checkDialects(
  'words',
  [
    ['a 1\nb c\t2\nd,3.5', ['a', 'd', 'b   c'], { column: 1 }],
    ['  12 a\n   3 b', ['a', 'b'], { column: 2 }],
    ['a 1\nb 2', ['a   1', 'b   2'], {}, /column of counts.*column: 1/],
    ['2\na/DG\nb\\/c po:noun', ['a', 'b / c'], { column: 1 }],
    ['1\na/D', ['1', 'a / D'], {}, /hunspell.*column: 1/],
    ['a\nb\nc 1', ['a', 'b', 'c   1']],
  ],
  [],
);
