// The package as users get it: packed, and unpacked into another project.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { findProgram, lacks, nerode, ROOT, run } from '../helpers/environment.js';

const tool = (name) => join(ROOT, 'node_modules/.bin', name);
let cwd, tarball;

beforeAll(() => {
  cwd = mkdtempSync(join(tmpdir(), 'nerode-'));
  const { stdout } = run('npm', ['pack', '--ignore-scripts', '--pack-destination', cwd], { cwd: ROOT });
  tarball = join(cwd, stdout.trim().split('\n').at(-1));
  mkdirSync(join(cwd, 'node_modules/nerode'), { recursive: true });
  run('tar', ['-xzf', tarball, '--strip-components=1', '-C', 'node_modules/nerode'], { cwd });
  // Only what the package declares is within its reach, and no registry is needed.
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
    mkdirSync(dirname(join(cwd, 'node_modules', name)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name), 'junction');
  }
}, 60_000);
afterAll(() => rmSync(cwd, { recursive: true, force: true }));

test('publint and arethetypeswrong have no complaint', () => {
  expect(run(tool('publint'), ['run', tarball, '--strict', '--level', 'warning']).status).toBe(0);
  const { status, stdout } = run(tool('attw'), [tarball, '--profile', 'esm-only']);
  expect(status, stdout).toBe(0);
});

test('its types check without those of Node, and its command runs', () => {
  const imports = ['async', 'formats', 'lexer', 'reference', 'regex', 'theory'].map(
    (entry) => `export * as ${entry}_ from 'nerode/${entry}';`,
  );
  const use = `import { Dfa, minimize, union } from 'nerode';
    const dfa: Dfa = union(minimize(Dfa.fromWords(['a'])), Dfa.fromWords([]));
    // @ts-expect-error
    minimize(dfa, { algorithm: 'fast' });`;
  writeFileSync(join(cwd, 'use.mts'), [...imports, use].join('\n'));
  expect(
    run(tool('tsc'), ['--noEmit', '--strict', '--module', 'nodenext', 'use.mts'], { cwd }),
  ).toMatchObject({ status: 0, stdout: '' });
  const input = '[{ "type": "a", "match": "a" }]';
  expect(run(join(cwd, 'node_modules/nerode/dist/cli/main.js'), ['lexer', '-'], { input }).stdout).toContain(
    'export default lexer',
  );
});

describe.skipIf(lacks('chromium'))('in Chromium', () => {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findProgram('chromium'), args: ['--disable-gpu'] });
  }, 60_000);
  afterAll(() => browser?.close());

  test('a Vite bundle runs the engine, a worker and the other entry points', async () => {
    writeFileSync(join(cwd, 'index.html'), '<!doctype html><script type="module" src="./main.js"></script>');
    writeFileSync(
      join(cwd, 'main.js'),
      `import { Dfa, equivalent, minimize } from 'nerode';
      import * as worker from 'nerode/async';
      import { draw, parse, serialize } from 'nerode/formats';
      import { compileLexer } from 'nerode/lexer';
      import { compileRegex } from 'nerode/regex';
      const trie = Dfa.fromWords(['tap', 'top']);
      const cycle = Dfa.explore({ alphabet: 1, start: 0, step: (n) => (n + 1) % 1e5, label: (n) => n === 0 });
      const controller = new AbortController();
      window.results = Promise.all([
        minimize(trie).stateCount,
        equivalent(parse(serialize(trie, 'dot')), compileRegex(/t[ao]p/)),
        compileLexer([{ type: 'letter', match: /\\p{L}/u }]).scan('é'.repeat(50000)).count,
        draw(trie).then((svg) => svg.includes('<svg')),
        worker.minimize(trie).then((dfa) => dfa.accepts('top') && dfa.stateCount),
        worker.minimize(cycle, { algorithm: 'moore', signal: controller.signal, onProgress: () => controller.abort('stopped') }).catch(String),
      ]);`,
    );
    const config = { root: cwd, configFile: false, logLevel: 'silent' };
    await build(config);
    const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
    try {
      const page = await browser.newPage();
      await page.goto(server.resolvedUrls.local[0]);
      expect(await page.evaluate('window.results')).toEqual([4, true, 50_000, true, 4, 'stopped']);
    } finally {
      await server.close();
    }
  });

  test('a report shows its pictures, and a state named <script> as text', async () => {
    const name = '<script>document.title="run"</script>';
    const input = JSON.stringify({
      start: name,
      accepting: ['B'],
      transitions: { [name]: { '<img>': 'B' } },
    });
    nerode(['explain', '-', '-o', 'report.html'], { cwd, input });
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(cwd, 'report.html')).href);
    expect([await page.locator('svg').count(), await page.locator('script, img, link').count()]).toEqual([
      2, 0,
    ]);
    expect(await page.locator('body').innerText()).toContain(`{${name}}`);
  });
});
