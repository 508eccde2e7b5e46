import { expect, test } from 'vitest';
import { literalOf, otherRegexIn, regexOf } from '../../playground/worker/literal.ts';

const { raw } = String;

test.each([
  '/a[/]\\/b/gi',
  '  /a[/]\\/b/gi;\n',
  'const pattern: RegExp = /a[/]\\/b/gi; // a comment',
  'if (!/a[/]\\/b/gi.test(line)) {',
  "text.replace(/a[/]\\/b/gi, '/')",
  '  "name": /a[/]\\/b/gi,',
  'const isPath = (text) => /a[/]\\/b/gi.test(text);',
  'text && /a[/]\\/b/gi.test(text)',
  "rules['path'] = /a[/]\\/b/gi /* a comment */",
  'const pattern =\n  /a[/]\\/b/gi;',
  '/a[/]\\/b/gi.source',
  'return /a[/]\\/b/gi',
  raw`new RegExp("a[/]\\/b", 'gi');`,
])('finds the regex in %j', (text) => {
  expect(regexOf(text)).toMatchObject({ pattern: raw`a[/]\/b`, flags: 'gi' });
});

test.each(['a, ', ' ', 'a/b/c', 'https?://a/', raw`/users/(\d+)`, '^(/a/)', 'and/or', '/api/users'])(
  'takes %j as it stands',
  (text) => {
    expect(regexOf(text)).toEqual({ pattern: text, flags: '', form: 'bare' });
    expect(literalOf(regexOf(text))).toBe(String(new RegExp(text)));
  },
);

test.each([
  raw`[/(\w+)+$/, 'x']`,
  raw`/a/.test(x) || /(\w+)+$/.test(x)`,
  raw`isStrict ? /(\w+)+$/ : null`,
  raw`re.compile(r"(\w+)+$")`,
  raw`Pattern.compile("(\\w+)+$");`,
  raw`"(\\w+)+$"`,
  'new RegExp(String.raw`(\\w+)+$`)',
])('offers the regex that %j may hold', (text) => {
  expect(otherRegexIn(text, regexOf(text)).pattern).toBe(raw`(\w+)+$`);
});

test.each([
  '"[^"]*"',
  'href="(.*?)"',
  '[/-]a/b',
  '^/a/$',
  '(?:/a/)+',
  '/a "b"/',
  "text.replace(/a/g, 'b')",
  '/api/users',
])('sees no other regex in %j', (text) => expect(otherRegexIn(text, regexOf(text))).toBe(null));

test.each(['a b\np q', '{"start": 0}', 'digraph { a -> b }'])('leaves %j to the readers of files', (text) => {
  expect(regexOf(text)).toBe(null);
});
