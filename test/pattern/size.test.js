import { LinearRegExp } from 'nerode/match';
import { compileRegex } from 'nerode/regex';
import { test } from 'vitest';
import { expectError } from '../helpers/expect.js';

test('the error for a long pattern advises raising maxPatternSize only if that can help', () => {
  expectError(() => new LinearRegExp('a{3000000}'), 'LIMIT', /; raise maxPatternSize to go on$/);
  for (const source of ['a{1,99999999999}', '(?:a{20000}){20000}']) {
    for (const maxPatternSize of [undefined, 1e12])
      expectError(() => new LinearRegExp(source, '', { maxPatternSize }), 'LIMIT', /which no limit allows$/);
    expectError(() => compileRegex(source), 'LIMIT', /which no limit allows$/);
  }
});
