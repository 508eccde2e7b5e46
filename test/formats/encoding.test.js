import { readFileSync } from 'node:fs';
import { counterexample } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { describe, expect, test } from 'vitest';
import { fixture } from '../helpers/environment.js';
import { expectError } from '../helpers/expect.js';

describe('a file saved another way reads the same', () => {
  const table = parse(readFileSync(fixture('abb.table'), 'utf8').replaceAll('b', '€'));
  /** For the formats that cannot hold that table. */
  const TEXTS = {
    words: 'prix\n€uro\nsalt\n',
    aut: 'des (0,3,2)\n(0,"pay €",1)\n(1,i,0)\n(0,"pay €",0)\n',
    walnut: '# in €\nmsd_2 {0,1}\n0 0\n0 * -> 1\n1 1 -> 0\n1 1\n1 1 -> 1\n',
  };
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const SAVINGS = {
    'with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
    'as a string with a byte-order mark': (text) => `\ufeff${text}`,
    'in UTF-16LE': (text) => utf16(`\ufeff${text}`),
    'in UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
    'in UTF-16 without a mark': utf16,
    'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
    'with CR': (text) => text.replaceAll('\n', '\r'),
    'with blank lines and trailing spaces': (text) => `\n${text.replaceAll('\n', '  \n\n')}`,
    'without a last line end': (text) => text.trimEnd(),
  };

  describe.each([
    'json',
    'att',
    'words',
    'table',
    'arcs',
    'dot',
    'jflap',
    'mata',
    'timbuk',
    'aut',
    'ba',
    'walnut',
  ])('%s', (format) => {
    const automaton = format in TEXTS ? parse(TEXTS[format], { format }) : table;
    const text = TEXTS[format] ?? serialize(automaton, format);
    const options = format === 'words' ? { format } : {};

    test.each(Object.keys(SAVINGS))('%s', (saving) => {
      expect(counterexample(parse(SAVINGS[saving](text), options), automaton)).toBeNull();
    });

    test('in Windows-1252, once the error has named the option', () => {
      const bytes = Buffer.from(text.replaceAll('€', '\x80').replace('→', '>'), 'latin1');
      expectError(
        () => parse(bytes, { format }),
        'PARSE',
        /line \d+: the text is not UTF-8.*encoding: 'windows-1252'/,
      );
      expect(counterexample(parse(bytes, { format, encoding: 'windows-1252' }), automaton)).toBeNull();
    });
  });
});

test('UTF-16 without a mark is read in any script', () => {
  expect(parse(Buffer.from('привет\nсобака\n', 'utf16le'), { format: 'words' }).accepts('собака')).toBe(true);
});
