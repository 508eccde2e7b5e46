// The package as users get it: packed, and unpacked into another project.
import { once } from 'node:events';
import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { build, preview } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { findProgram, lacks, nerode, ROOT, run } from '../helpers/environment.js';
import { installPacked, tool } from '../helpers/packed.js';

let cwd;

beforeAll(() => void ({ cwd } = installPacked()), 60_000);
afterAll(() => rmSync(cwd, { recursive: true, force: true }));

test('its types need those of no platform', () => {
  const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const paths = Object.keys(exports).filter((path) => !path.endsWith('.json'));
  writeFileSync(join(cwd, 'all.cts'), paths.map((path) => `import 'nerode${path.slice(1)}';`).join('\n'));
  const flags = ['--noEmit', '--strict', '--lib', 'es2020', '--module', 'node16'];
  expect(run(tool('tsc'), [...flags, 'all.cts'], { cwd })).toMatchObject({ status: 0, stdout: '' });
});

test('its types check without those of Node, and its command runs', () => {
  copyFileSync(join(ROOT, 'test/package/fixtures/consumer.mts'), join(cwd, 'consumer.mts'));
  for (const name of ['moo', 'nearley'])
    cpSync(join(ROOT, 'node_modules/@types', name), join(cwd, 'node_modules/@types', name), {
      recursive: true,
    });
  const flags = ['--noEmit', '--strict', '--exactOptionalPropertyTypes', '--module', 'nodenext'];
  expect(run(tool('tsc'), [...flags, 'consumer.mts'], { cwd })).toMatchObject({ status: 0, stdout: '' });
  const input = '[{ "type": "a", "match": "a" }]';
  expect(run(join(cwd, 'node_modules/nerode/dist/cli/main.js'), ['lexer', '-'], { input }).stdout).toContain(
    'export default lexer',
  );
});

test("every entry point works in Jest, with Jest's defaults", () => {
  mkdirSync(join(cwd, 'jest/node_modules/moo'), { recursive: true });
  writeFileSync(join(cwd, 'jest/package.json'), '{}');
  writeFileSync(join(cwd, 'jest/node_modules/moo/index.js'), "module.exports = require('nerode/moo');");
  copyFileSync(join(ROOT, 'test/package/fixtures/in-jest.cjs'), join(cwd, 'jest/nerode.test.js'));
  const { status, stderr } = run(tool('jest'), ['--no-cache'], { cwd: join(cwd, 'jest') });
  expect([status, stderr]).toEqual([0, expect.stringContaining('4 passed')]);
});

test('a program that both imports and requires nerode gets one copy', () => {
  const script = `import { createRequire } from 'node:module';
    const require = createRequire(process.cwd() + '/');
    const paths = Object.keys(require('nerode/package.json').exports).filter((path) => !path.endsWith('.json'));
    for (const name of paths.map((path) => 'nerode' + path.slice(1)))
      for (const [key, value] of Object.entries(await import(name))) console.log(String((key === 'module.exports' ? require(name) : require(name)[key]) === value));`;
  expect(new Set(evaluate(script).split('\n'))).toEqual(new Set(['true']));
});

test('an error of nerode/moo is a NerodeError, and of no subclass', () => {
  const script = `import { NerodeError } from 'nerode'; import moo from 'nerode/moo';
    class Own extends NerodeError {}
    try { moo.compile({ a: 'a' }).reset('b').next(); } catch (error) {
      console.log([error, new Own(), new Error(), null].map((one) => [NerodeError, Own].map((kind) => +(one instanceof kind))).join(' '));
    }`;
  expect(evaluate(script)).toBe('1,0 1,1 0,0 0,0');
});

test('a bundle of nerode/moo takes at most 48 kB, minified and gzipped', () => {
  const stdin = { contents: "export { default } from 'nerode/moo';", resolveDir: cwd };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  expect(gzipSync(outputFiles[0].contents, { level: 9 }).length).toBeLessThanOrEqual(48_000);
});

const MINIMIZE = "minimize(Dfa.fromWords(['tap', 'top']))";
const REPORT = '(error) => `${error.name} ${error.code}: ${error.message}`';
const evaluate = (input, ...flags) =>
  run(process.execPath, [...flags, '--input-type=module'], { cwd, input }).stdout.trim();

test('without WebAssembly, it builds and runs automata, and names the cure for the rest', () => {
  const script = `import { Dfa, minimize } from 'nerode';
    console.log(Dfa.fromWords(['a']).accepts('a'), await Promise.resolve().then(() => ${MINIMIZE}).catch(${REPORT}));`;
  expect(evaluate(script, '--jitless')).toMatch(/^true NerodeError UNSUPPORTED: .* without --jitless/);
});

test('it works without a global TextDecoder, and with bytes from another realm, as under jsdom', () => {
  const script = (before) => `delete globalThis.TextDecoder; delete globalThis.TextEncoder; ${before}
    globalThis.Uint8Array = (await import('node:vm')).runInNewContext('Uint8Array');
    const { Dfa, minimize } = await import('nerode');
    const { parse, serialize } = await import('nerode/formats');
    const { compileRegex } = await import('nerode/regex');
    const rest = () => [parse(serialize(Dfa.fromWords(['é']), 'mata')), compileRegex(/\\p{L}/u)].map((a) => a.accepts(Buffer.from('é')));
    console.log(${MINIMIZE}.stateCount, String(await Promise.resolve().then(rest).catch(${REPORT})));`;
  expect(evaluate(script(''))).toBe('4 true,true');
  expect(evaluate(script('delete process.getBuiltinModule;'))).toMatch(
    /^4 NerodeError UNSUPPORTED: this needs TextDecoder/,
  );
});

const ON_A_WORKER = `import { Dfa } from 'nerode';
  import { minimize } from 'nerode/async';
  globalThis.result = ${MINIMIZE}.then((dfa) => dfa.stateCount, ${REPORT});`;

test.each(['esm', 'cjs'])('in an esbuild bundle as %s, nerode/async names a cure that works', (format) => {
  const outcomeOf = (external) => {
    const outfile = join(cwd, `bundle.${format === 'esm' ? 'mjs' : 'cjs'}`);
    const stdin = { contents: `${ON_A_WORKER} result.then(console.log);`, resolveDir: cwd };
    buildSync({ stdin, bundle: true, platform: 'node', format, external, outfile, logLevel: 'silent' });
    return run(process.execPath, [outfile], { env: { ...process.env, NO_COLOR: '1' } }).stdout;
  };
  expect(outcomeOf([])).toMatch(/^NerodeError UNSUPPORTED: .*--external:nerode/);
  expect(outcomeOf(['nerode'])).toBe('4\n');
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

  /** What a module script leaves in `result`, on a page that is served from the project as plain files. */
  async function resultOf(script, policy) {
    const server = createServer(({ url }, response) => {
      const path = join(cwd, new URL(url, 'http://localhost').pathname);
      if (url !== '/' && !existsSync(path)) return response.writeHead(404).end();
      response.writeHead(200, {
        'content-type': url === '/' ? 'text/html' : 'text/javascript',
        ...(policy && { 'content-security-policy': policy }),
      });
      response.end(
        url === '/' ? `<!doctype html><script type="module" src="${script}"></script>` : readFileSync(path),
      );
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const page = await browser.newPage();
    try {
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      return await page.evaluate(() => globalThis.result);
    } finally {
      await page.close();
      server.close();
    }
  }

  test('the core loads from a plain module script, and names what a policy must allow', async () => {
    writeFileSync(
      join(cwd, 'plain.js'),
      `import { Dfa, minimize } from './node_modules/nerode/dist/index.js';
      globalThis.result = Promise.resolve().then(() => ${MINIMIZE}.stateCount).catch(${REPORT});`,
    );
    expect(await resultOf('plain.js')).toBe(4);
    expect(await resultOf('plain.js', "script-src 'self'")).toMatch(
      /^NerodeError UNSUPPORTED: .*must have 'wasm-unsafe-eval'/,
    );
    expect(await resultOf('plain.js', "script-src 'self' 'wasm-unsafe-eval'")).toBe(4);
  });

  test('in an esbuild bundle, nerode/async names a cure that works', async () => {
    writeFileSync(join(cwd, 'app.js'), ON_A_WORKER);
    const bundle = (more) =>
      buildSync({
        entryPoints: { app: 'app.js', ...more },
        absWorkingDir: cwd,
        bundle: true,
        format: 'esm',
        outdir: 'out',
      });
    bundle({});
    expect(await resultOf('out/app.js')).toMatch(/^NerodeError UNSUPPORTED: .*web-worker=/);
    bundle({ 'web-worker': 'node_modules/nerode/dist/async/web-worker.js' });
    expect(await resultOf('out/app.js')).toBe(4);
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
