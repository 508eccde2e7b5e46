import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nerode, scratch } from '../helpers/environment.js';

test('bench times every variant, and draws a chart', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'a<b>.att'), '0 1 a\n1 2 a\n2 1 a\n1\n2\n');
  const { status, stdout } = nerode(['bench', 'a<b>.att', '--json', '-o', 'chart.svg'], { cwd });
  const { results } = JSON.parse(stdout);
  expect([status, results.length, results.filter(({ ms, states }) => ms > 0 && states === 2).length]).toEqual(
    [0, 9, 8],
  );
  expect(results).toContainEqual({ variant: 'revuz', note: 'does not apply' });
  expect(readFileSync(join(cwd, 'chart.svg'), 'utf8')).toMatch(
    /Minimizing a&#60;b&#62;\.att[^]*hopcroft\/queue/,
  );
});

test('it gives up on a quadratic variant, and refuses an unknown one', () => {
  expect(nerode(['bench', 're:/(a{100000})*/', '--algorithm', 'moore', '--limit', '0.05']).stdout).toMatch(
    /moore +gave up after 0.05 s/,
  );
  expect(nerode(['bench', 're:/a/', '--algorithm', 'fast'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('choose from auto'),
  });
});

test('on an NFA it compares the routes, and reports the work that it timed', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'n.att'), '0 0 a\n0 0 b\n0 1 a\n1 2 a\n1 2 b\n2\n');
  const { results } = JSON.parse(nerode(['bench', 'n.att', '--json'], { cwd }).stdout);
  expect(results.map(({ variant, states, note }) => [variant, states, note])).toEqual([
    ['auto', 4, 'forwards, hopcroft'],
    ['hopcroft', 4, 'forwards, hopcroft'],
    ['brzozowski', 4, 'by double reversal, hopcroft'],
    ['reduce/hopcroft', 4, 'forwards, hopcroft'],
    ['reduce/brzozowski', 4, 'by double reversal, hopcroft'],
  ]);
});

test('the work of auto is that of its shortcuts', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'trie.att'), '0 1 a\n0 2 b\n0 3 c\n1\n2\n');
  const { results } = JSON.parse(
    nerode(['bench', 'trie.att', '--json', '--algorithm', 'auto'], { cwd }).stdout,
  );
  // Trimming first would have left two arcs.
  expect(results).toMatchObject([{ states: 2, arcsVisited: 3, note: 'revuz' }]);
});
