// How the command treats files: all outputs or none, never one over another, and gzip of any size.
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { serialize } from 'nerode/formats';
import { expect, test } from 'vitest';
import { replaceFiles } from '../../src/cli/files/replace.js';
import { COMMAND, lacks, nerode, run, scratch } from '../helpers/environment.js';
import { quickOrFull, randomSource, tabulate } from '../helpers/random.js';

const RULES = '[{ "type": "a", "match": "a" }]';
const ATT = '0 1 a\n1\n';

/** A folder with these files. A value `{ link }` is a symbolic link, and null is a folder. */
function folderWith(entries) {
  const cwd = scratch();
  for (const [name, value] of Object.entries(entries)) {
    if (value === null) mkdirSync(join(cwd, name));
    else if (typeof value === 'object') symlinkSync(value.link, join(cwd, name));
    else writeFileSync(join(cwd, name), value);
  }
  return cwd;
}

const contentsOf = (cwd) =>
  readdirSync(cwd, { withFileTypes: true }).map((entry) => [
    entry.name,
    entry.isFile() && readFileSync(join(cwd, entry.name), 'utf8'),
  ]);

const REFUSALS = [
  ['lexer r.json -o l.mjs', { 'l.mjs': 'old', 'l.d.mts': null }, /^nerode: l.d.mts: /],
  ['lexer r.json -o l.mjs', { 'l.mjs': { link: 'r.json' } }, /output would replace the rules/],
  ['lexer r.json -o l.mjs', { 'l.mjs': { link: 'l.d.mts' } }, /types would replace the output/],
  [
    'convert a.att -o new --write-symbols here/new',
    { here: { link: '.' } },
    /table would replace the output/,
  ],
  ['lexer r.json -o l.mjs', { 'l.d.mts': { link: 'r.json' } }, /types would replace the rules/],
  ['convert a.att --write-symbols s', { s: { link: 'a.att' } }, /table would replace the input/],
  [
    'convert a.att --symbols s -o o',
    { s: 'a 1\n', o: { link: 's' } },
    /output would replace the symbol table/,
  ],
  ['draw a.att -o p.svg', { 'p.svg': { link: 'a.att' } }, /output would replace the input/],
  ['bench a.att -o p.svg', { 'p.svg': { link: 'a.att' } }, /output would replace the input/],
  ['convert a.att -o new/', {}, /^nerode: new\/: no such file or directory/],
  ['explain a.att -o ./a.att', {}, /output would replace the input/],
];

test.each(REFUSALS.slice(0, quickOrFull(4, Infinity)))(
  '%s beside %j changes no file',
  (line, entries, message) => {
    const cwd = folderWith({ 'r.json': RULES, 'a.att': ATT, ...entries });
    const before = contentsOf(cwd);
    const { status, stderr } = nerode(line.split(' '), { cwd });
    expect([status, stderr, contentsOf(cwd)]).toEqual([2, expect.stringMatching(message), before]);
  },
);

test('an automaton and its symbol table may be rewritten in place', () => {
  const cwd = folderWith({ 'a.att': '0 1 1\n0 2 1\n1\n2\n', s: '<eps> 0\na 1\n' });
  nerode('minimize a.att --symbols s -o a.att --write-symbols s'.split(' '), { cwd });
  expect(contentsOf(cwd)).toEqual([
    ['a.att', expect.stringMatching(/^0\t1\t.*\n1\n$/)],
    ['s', '<eps>\t0\na\t1\n'],
  ]);
});

test('when a rename fails, the files before it are put back', async () => {
  const cwd = folderWith({ old: 'precious' });
  const files = ['old', 'new', 'last'].map((name) => ({
    path: join(cwd, name),
    chunks: [Uint8Array.of(120)],
  }));
  await expect(replaceFiles(files, async () => mkdirSync(join(cwd, 'last')))).rejects.toThrow(/last: /);
  expect(contentsOf(cwd)).toEqual([
    ['last', false],
    ['old', 'precious'],
  ]);
});

test.skipIf(lacks('/dev/full'))('no file is replaced if standard output fails', () => {
  const cwd = folderWith({ s: 'precious' });
  const script = '"$0" "$1" convert - --write-symbols s > /dev/full';
  const { status, stderr } = run('sh', ['-c', script, process.execPath, COMMAND], { cwd, input: ATT });
  expect([status, stderr, contentsOf(cwd)]).toEqual([
    2,
    'nerode: standard output: no space left on device\n',
    [['s', 'precious']],
  ]);
});

test.each(quickOrFull(['att'], ['att', 'binary', 'openfst', 'json', 'mata']))(
  'a large gzip file of %s is read as a stream, and checked to its end',
  (format) => {
    const random = randomSource(1);
    const dfa = tabulate(
      40_000,
      2,
      () => random(40_000),
      () => random(2),
    );
    // Empty members make the file large, though the automaton is not.
    const padding = Array.from({ length: 60_000 }).fill(gzipSync(''));
    const input = Buffer.concat([gzipSync(serialize(dfa, format), { level: 1 }), ...padding]);
    const { stdout } = nerode(['info', '-', '--json', '--max-memory', '10K'], { input });
    expect(JSON.parse(stdout)).toMatchObject({ states: 40_000, arcs: 80_000 });
    input[input.length - 5] ^= 1;
    expect(nerode(['info', '-'], { input }).stderr).toMatch(/gzip data is damaged/);
  },
);
