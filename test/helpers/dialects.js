import { words } from 'nerode';
import { parse } from 'nerode/formats';
import { expect, test } from 'vitest';
import { expectError } from './expect.js';

/** The words of a finite automaton, and the warnings that reading it gave. */
function read(text, options) {
  const warnings = [];
  const automaton = parse(text, { ...options, onWarning: (message) => warnings.push(message) });
  return { words: Array.from(words(automaton), (word) => word.join(' ')), warnings };
}

export function checkDialects(format, readings, refusals) {
  test.each(readings)('reads %j', (text, expected, options = {}, warning = null) => {
    expect(read(text, { format, ...options })).toEqual({
      words: expected,
      warnings: warning ? [expect.stringMatching(warning)] : [],
    });
  });
  test.each(refusals)(
    'refuses %j',
    (text, code, message) => void expectError(() => parse(text, { format }), code, message),
  );
}
