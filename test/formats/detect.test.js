import { Dfa } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { expect, test } from 'vitest';
import { expectError } from '../helpers/expect.js';

test('a format that cannot be told is said to be so', () => {
  for (const text of ['', 'a\n>b', 'apple\npear', '1\n2\n3'])
    expectError(() => parse(text), 'PARSE', /format cannot be told/);
  expectError(() => parse(Uint8Array.of(0xd6, 0xfd, 0xb2, 0x7e, 6)), 'PARSE', /cut short/);
  for (const [text, name] of [
    ['HOA: v1\n', /HOA/],
    ['##foma-net 1.0##', /foma/],
    ['HFST\0', /hfst/],
    ['BZh91AY&SY', /bz2/],
    [Buffer.from('\xfd7zXZ\0', 'latin1'), /xz/],
    [Buffer.from('5cf3b27e01000000', 'hex'), /FAR file.*farextract/],
  ])
    expectError(() => parse(text), 'UNSUPPORTED', name);
  expect(parse('{"start": "A", "accepting": ["A"], "transitions": {"A": {"a": "A"}}}').accepts('aa')).toBe(
    true,
  );
});

test('a path in place of the content is named as one', () => {
  expect(() => parse('words.nerode')).toThrow('"words.nerode" is the name of a file; pass its content');
});

test('any other binary file is named as one', () => {
  for (const hex of ['7f454c460201010000000000', '8004950102e9ff0305', '0000001c66747970'])
    expectError(() => parse(Buffer.from(hex, 'hex'), { format: 'att' }), 'PARSE', /^this is a binary file/);
});

test.each(['x.aut', 'x.ba'])('a file named %s may hold another format', (name) => {
  for (const format of ['att', 'timbuk', 'mata', 'table', 'arcs', 'binary'])
    expect(parse(serialize(Dfa.fromWords(['ab']), format), { name }).accepts('ab'), format).toBe(true);
  for (const typed of [
    '   a\n->p q\n *q -',
    'Q,a\n→p,q\n*q,',
    'p -a-> q\nstart: p\nfinal: q',
    'start: p\nfinal: q\np a q',
    'start: p\nfinal: q\np,a -> q',
  ])
    expect(parse(typed, { name }).accepts('a'), typed).toBe(true);
  expect(() => parse('(0,a,1)\n(1,b,2)', { name })).toThrow(/begin with des|a line is a state/);
});

test('a symbol of AT&T text may be a space, or look like a start mark', () => {
  const dfa = parse('0\t1\ta\ta\n0\t1\tq0 (start)\tq0 (start)\n1\n');
  expect([dfa.stateCount, dfa.accepts(['q0 (start)'])]).toEqual([2, true]);
  expect(parse('0\t0\t \t \n0\n').accepts('  ')).toBe(true);
});
