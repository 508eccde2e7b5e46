import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lacks, nerode, scratch } from '../helpers/environment.js';

const input = 'tops\ntap\r\n top \ntaps\n\ntap\n';

test.each([
  [[], 0, 'tap\ntaps\ntop\ntops\n'],
  [['--limit', '2', '--json'], 0, '["tap","taps"]\n'],
  [['--has', 'top'], 0, 'yes\n'],
  [['--has', ''], 1, 'no\n'],
  [['--index-of', 'top'], 0, '2\n'],
  [['--at', '3'], 0, 'tops\n'],
  [['--at', '4', '--json'], 1, 'null\n'],
  [['--prefix', 'to'], 0, 'top\ntops\n'],
  [['--prefix', 'x'], 1, ''],
  [['--matching', 're:/.*s/'], 0, 'taps\ntops\n'],
  [['--near', 'tips', '--distance', '2', '--limit', '3'], 0, '1\ttaps\n1\ttops\n2\ttap\n'],
  [['--prefixes-of', 'topsy'], 0, 'top\ntops\n'],
  [['--near', 'tpo', '--swaps'], 0, '1\ttop\n'],
  [['--near', 'yo', '--as-prefix'], 0, '1\ttop\n1\ttops\n'],
  [['--swaps'], 2, ''],
  [['--near', 'a', '--has', 'b'], 2, ''],
])('words %j', (flags, status, stdout) => {
  expect(nerode(['words', '-', '--from', 'words', ...flags], { input })).toMatchObject({ status, stdout });
});

test('it lists any automaton, but asks only a finite one', () => {
  expect(nerode(['words', 're:/(a\\n|c)*/', '--limit', '4']).stdout).toBe('""\nc\n"a\\n"\ncc\n');
  expect(nerode(['words', '-'], { input: '0 1 SYN\n1 2 ACK\n2\n' }).stdout).toBe('SYN ACK\n');
  const endless = nerode(['words', 're:/a+/']);
  expect([endless.stdout.split('\n').length, endless.stderr]).toEqual([
    101,
    expect.stringContaining('infinite'),
  ]);
  expect(nerode(['words', 're:/a+/', '--has', 'a'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('infinitely many'),
  });
});

test.each([[input], [input, '--complete'], ['\n']])(
  'minimize gives for a word list what it gives by way of the trie %#',
  (text, ...flags) => {
    const [direct, byTrie] = ['auto', 'hopcroft'].map((algorithm) => {
      const { status, stdout, stderr } = nerode(
        ['minimize', '-', '--from', 'words', '--to', 'json', '--algorithm', algorithm, ...flags],
        { input: text },
      );
      return { status, stdout, stderr };
    });
    expect(direct).toEqual({ ...byTrie, status: 0 });
  },
);

const ENGLISH = '/usr/share/dict/american-english-insane';

test.skipIf(lacks(ENGLISH))('663,000 English words are stored in under 1,850,000 bytes', () => {
  const path = join(scratch(), 'english.nerode');
  nerode(['minimize', ENGLISH, '--from', 'words', '-o', path]);
  expect(statSync(path).size).toBeLessThan(1_850_000);
  const listed = nerode(['words', path], { maxBuffer: 2 ** 24 }).stdout;
  expect(listed.split('\n').sort().join() === readFileSync(ENGLISH, 'utf8').split('\n').sort().join()).toBe(
    true,
  );
});
