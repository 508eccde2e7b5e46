import { parse } from 'nerode/formats';
import { expect, test } from 'vitest';
import { expectError } from '../helpers/expect.js';

test('a format that cannot be told is said to be so', () => {
  for (const text of ['', 'a\n>b', 'apple\npear', '1\n2\n3'])
    expectError(() => parse(text), 'PARSE', /format cannot be told/);
  expectError(() => parse(Uint8Array.of(0xd6, 0xfd, 0xb2, 0x7e, 6)), 'UNSUPPORTED', /fstprint/);
  expect(parse('{"start": "A", "accepting": ["A"], "transitions": {"A": {"a": "A"}}}').accepts('aa')).toBe(
    true,
  );
});
