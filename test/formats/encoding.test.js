import { readFileSync } from 'node:fs';
import { counterexample } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { describe, expect, test } from 'vitest';
import { fixture } from '../helpers/environment.js';
import { expectError } from '../helpers/expect.js';

describe('a file saved another way reads the same', () => {
  const table = parse(readFileSync(fixture('abb.table'), 'utf8').replaceAll('b', '€'));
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

  describe.each(['json', 'att', 'words', 'table', 'arcs', 'dot', 'jflap', 'mata'])('%s', (format) => {
    const automaton = format === 'words' ? parse('prix\n€uro\nsalt', { format }) : table;
    const text = serialize(automaton, format);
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
