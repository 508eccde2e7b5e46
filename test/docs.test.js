// Runs the examples of the README and the manual. In `js`, a line `expression; // → value` is an assertion. In
// `console`, each `$` line must print what follows it.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { parse } from 'nerode/formats';
import { describe, expect, test } from 'vitest';
import { COMMAND, lacks, ROOT, run, scratch } from './helpers/environment.js';
import { range } from './helpers/random.js';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');
const blocksOf = (page, language) =>
  Array.from(read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms')), (match) => match[1]);
const anchorsOf = (page) =>
  Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, title]) => title.toLowerCase().replaceAll(' ', '-'));

/** A folder in which nerode is installed. */
function project() {
  const cwd = scratch();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/nerode'), 'junction');
  symlinkSync(join(ROOT, 'node_modules/ajv'), join(cwd, 'node_modules/ajv'), 'junction');
  // The real npx takes longer to start than most examples do to run.
  const npx = `#!/bin/sh\n[ "$1" = nerode ] && shift && exec "${process.execPath}" "${COMMAND}" "$@"\n`;
  writeFileSync(join(cwd, 'npx'), npx, { mode: 0o755 });
  return { cwd, env: { ...process.env, PATH: cwd + delimiter + process.env.PATH } };
}

describe.each(PAGES)('%s', (page) => {
  test.each(blocksOf(page, 'js'))('example %#', (code) => {
    const checked = code.replace(/^(.+);\s+\/\/ → (.+)$/gm, ';assert.deepEqual($1, $2);');
    expect(checked.match(/assert\.deepEqual/g)).toHaveLength(code.match(/\/\/ →/g).length);
    const input = `import assert from 'node:assert/strict';\n${checked}`;
    expect(run(process.execPath, ['--input-type=module'], { ...project(), input })).toMatchObject({
      status: 0,
      stderr: '',
    });
  });

  test.skipIf(lacks('sh')).each(blocksOf(page, 'console'))('shell example %#', (block) => {
    const options = project();
    for (const [, command, output] of block.matchAll(/^\$ (.*)\n((?:[^$].*\n)*)/gm)) {
      expect(run('sh', ['-c', `${command} 2>&1`], options).stdout, command).toBe(output);
    }
  });

  test.each(blocksOf(page, 'json'))('JSON example %#', (text) =>
    expect(parse(text).stateCount).toBeGreaterThan(0),
  );

  test('has no broken link', () => {
    const broken = Array.from(read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)).filter(
      ([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test('npm start minimizes a million states', () => {
  const { status, stdout } = run(process.execPath, ['examples/million-states.js'], { cwd: ROOT });
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/1,001,000 states.*1,004 states.* equivalent/s),
  ]);
});

test('the prover finds the lengths of the squares in the Tribonacci word', () => {
  let word = '0';
  while (word.length < 5000) word = word.replace(/./g, (letter) => ['01', '02', '0'][letter]);
  const isSquareAt = (i, n) => word.startsWith(word.slice(i, i + n), i + n);
  const lengths = range(230).flatMap((n) => (range(3000).some((i) => isSquareAt(i, n + 1)) ? [n + 1] : []));
  const { status, stdout } = run(process.execPath, ['examples/automatic-sequences.js'], { cwd: ROOT });
  expect([status, stdout]).toEqual([0, expect.stringContaining(`the length ${lengths.join(', ')}, …`)]);
});
