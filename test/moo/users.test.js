import { expect, test } from 'vitest';
import { ROOT, run } from '../helpers/environment.js';

test('nearley, pgsql-ast-parser and @messageformat/parser give the same results with moo replaced', () => {
  const [actual, expected] = ['nerode/moo', 'moo'].map((library) =>
    JSON.parse(
      run(process.execPath, ['test/moo/fixtures/users.cjs', library], { cwd: ROOT, maxBuffer: 2 ** 26 })
        .stdout,
    ),
  );
  expect(actual).toEqual(expected);
  expect(actual.lexerCount).toBeGreaterThan(5);
  for (const results of Object.values(actual.results)) {
    const failures = results.filter(
      (result) => typeof result === 'string' && result.startsWith('error: '),
    ).length;
    expect([failures > 0, results.length - failures > 5]).toEqual([true, true]);
  }
});
