import { expect, test } from 'vitest';
import { nerode } from '../helpers/environment.js';

test('prints the growth, the parts to blame and the text, and points to LinearRegExp', () => {
  const { status, stdout } = nerode(['slow', '/#\\d+px|\\s+$/i', 're:/\\b\\d+px/', '^\n😀(a+)+$']);
  expect(status).toBe(1);
  expect(stdout.split('\n')).toEqual([
    'polynomial: /#\\d+px|\\s+$/i',
    '                    ^^^',
    expect.stringMatching(/^ {2}slow on .*" +"\.repeat\(n\) \+ "\S"$/),
    '  a search takes polynomial time of degree 2',
    'linear: /\\b\\d+px/',
    'exponential: /^\\u000a😀(a+)+$/',
    '                      ^^^^^',
    expect.stringMatching(/^ {2}slow on "\\n😀a+" \+ "a+"\.repeat\(n\) \+ ".+"$/),
    '  a search takes exponential time',
    expect.stringContaining('LinearRegExp'),
    '',
  ]);
});

test('with the flag g, the answer is about all matches', () => {
  const separator = String.raw`/\B(?=(\d{3})+(?!\d))/`;
  const { stdout } = nerode(['slow', separator, `${separator}g`]);
  expect(stdout).toMatch(
    /^linear: .*\npolynomial: [^]*finding all matches takes polynomial time of degree 2\n/,
  );
});

test('exits 0 if all are linear', () => {
  expect(nerode(['slow', '/\\d+px/y'])).toEqual({ status: 0, stdout: 'linear: /\\d+px/y\n', stderr: '' });
});

test('answers for the other patterns if one fails, also as JSON', () => {
  const { status, stdout, stderr } = nerode(['slow', '(', 'a+b', 'a', 're:a', '--json']);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^nerode: \(: .*unterminated group\nnerode: re:a: .*re:\/PATTERN\/FLAGS\n$/);
  expect(JSON.parse(stdout)).toMatchObject([
    { pattern: '(', error: expect.stringContaining('unterminated') },
    {
      source: 'a+b',
      flags: '',
      matches: 'first',
      growth: 'polynomial',
      degree: 2,
      spans: [[0, 2]],
      text: expect.stringMatching(/^a{30000}/),
    },
    { growth: 'linear' },
    { pattern: 're:a' },
  ]);
  expect(nerode(['slow', 'abcde\\d+x', '--max-states', '2']).stderr).toContain('raise --max-states');
});
