import { Dfa, minimize } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { expect, test } from 'vitest';
import { expectError } from '../helpers/expect.js';

test('a word list keeps its words, sorted, or refuses', () => {
  expect(serialize(minimize(parse('tops\nété\ntap\n😀 x\ntap', { format: 'words' })), 'words')).toBe(
    'tap\ntops\nété\n😀 x\n',
  );
  for (const word of ['', 'a ', 'a\nb', ['SYN']])
    expectError(() => serialize(Dfa.fromWords([word]), 'words'), 'UNSUPPORTED', /words cannot hold/);
});
