import { equivalent, isEmpty } from 'nerode';
import { compileRegex, compileRegexNfa } from 'nerode/regex';
import { expect, test } from 'vitest';
import { doubtAbout, textbookWord } from '../../src/pattern/textbook.js';
import { nerode } from '../helpers/environment.js';
import { expectError } from '../helpers/expect.js';

const textbook = (source, options) => compileRegex(source, { syntax: 'textbook', ...options });

test.each([
  ['(0+1)*01', /[01]*01/],
  ['a + b c | d ∪ e', /a|bc|d|e/],
  ['(a+ε)(b+λ)', /a?b?/],
  ['a∅ + ∅* + b', /|b/],
  ['a·b ∘ c∗', /abc*/],
  ['a** b⁺ c⁺* d*⁺ e⁺⁺', /a*b+c*d*e+/],
  ['😀* -/\n1', /😀*-\/1/u],
  ['\\+\\ \\ε\\\\\\.\\**', /\+ ε\\\.\**/],
])('%j is %s', (source, pattern) => {
  for (const compile of [compileRegex, compileRegexNfa])
    expect(equivalent(compile(source, { syntax: 'textbook' }), compileRegex(pattern))).toBe(true);
});

test('it takes flags, a search and a RegExp', () => {
  expect(textbook('a+b', { flags: 'i' }).accepts('B')).toBe(true);
  expect(textbook(/a+bc/, { match: 'search' }).accepts('xbcx')).toBe(true);
  expect(isEmpty(textbook('∅', { flags: 'v' }))).toBe(true);
  expect(textbook(`${'('.repeat(250)}a${')*'.repeat(250)}`).accepts('aa')).toBe(true);
  expectError(() => textbook(1), 'INVALID_ARGUMENT', /RegExp or a string/);
  expectError(() => textbook('('.repeat(1e5)), 'LIMIT', /nest more than 250/);
  expectError(() => compileRegex('a', { syntax: 'posix' }), 'INVALID_ARGUMENT', /syntax must be one of/);
});

test.each([
  ['ab+', 2, /JavaScript's a\+ is aa\*/],
  ['(a+)b', 2, /nothing follows this \+/],
  ['😀 (+a)', 4, /nothing comes before this \+/],
  ['*', 0, /nothing comes before/],
  ['a()', 2, /the empty word is ε/],
  [' ', 1, /the empty word is ε/],
  ['a(b', 1, /never closed/],
  ['a)', 1, /closes nothing/],
  ['ab?', 2, /is JavaScript's/],
  ['[ab]', 0, /is JavaScript's/],
  ['a.b', 1, /concatenation to some books/],
  ['Σ*', 0, /needs an alphabet/],
  ['a+φ', 2, /not the empty language/],
  ['a\\d', 1, /backslash/],
  ['a\\', 1, /backslash/],
])('%j is refused at offset %i', (source, offset, message) => {
  expect(expectError(() => textbook(source), 'PARSE', message).offset).toBe(offset);
});

test('a word that is just a sign for the empty word is empty', () => {
  expect(['ε', ' λ ', '', ' ', 'aε', 'εε'].map(textbookWord)).toEqual(['', '', '', ' ', 'aε', 'εε']);
});

test('a pattern is doubted only if it looks like the other syntax', () => {
  const doubted = (syntax, sources) => sources.filter((source) => doubtAbout(source, syntax) !== null);
  const books = ['(0+1)*01', 'a*+b', '(a|ε)b', 'a∪b', '∅'];
  expect(
    doubted('javascript', [...books, 'a+b+', '(a|b)*abb', 'a+b|c', '\\d+x', '[a-z]+x', 'a+\\.b']),
  ).toEqual(books);
  expect(doubted('textbook', [...books, 'a+b|c'])).toEqual(['a+b|c']);
});

test('the command reads either syntax, and says when it is in doubt', () => {
  const accepts = (...flags) => nerode(['accepts', 're:/(0+1)*01/', '101', ...flags]);
  expect(accepts('--syntax', 'textbook')).toMatchObject({ status: 0, stderr: '' });
  expect(accepts('--syntax', 'javascript')).toMatchObject({ status: 1, stderr: '' });
  expect(accepts()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/\+ means one or more; --syntax textbook/),
  });
});
