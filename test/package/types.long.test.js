// The types of the packed package, in TypeScript 5 and the project's own, without skipLibCheck or the types of any platform.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROOT, run } from '../helpers/environment.js';
import { installPacked, tool } from '../helpers/packed.js';

// As a dependency of the project's own, TypeScript 5 could take the name `tsc`. This is the one that arethetypeswrong brings.
const COMPILERS = {
  5: createRequire(join(ROOT, 'node_modules/@arethetypeswrong/core/')).resolve('typescript/bin/tsc'),
  7: join(ROOT, 'node_modules/typescript/bin/tsc'),
};
let cwd, tarball;

const compile = (version, module, ...rest) =>
  run(
    process.execPath,
    [COMPILERS[version], '--strict', '--target', 'es2020', '--lib', 'es2020', '--module', module, ...rest],
    { cwd },
  );
const PASSES = { status: 0, stdout: '' };

beforeAll(() => {
  ({ cwd, tarball } = installPacked());
  for (const name of ['moo', 'nearley'])
    cpSync(join(ROOT, 'node_modules/@types', name), join(cwd, 'node_modules/@types', name), {
      recursive: true,
    });
  // CommonJS has no await at the top, and Blob and AbortController belong to a platform.
  const consumer = readFileSync(join(ROOT, 'test/package/fixtures/consumer.mts'), 'utf8')
    .replaceAll(/^await /gm, '')
    .replaceAll(/^.*new (Blob|AbortController).*$/gm, '');
  for (const ending of ['ts', 'mts']) writeFileSync(join(cwd, `consumer.${ending}`), consumer);
}, 60_000);
afterAll(() => rmSync(cwd, { recursive: true, force: true }));

test('publint and arethetypeswrong have no complaint', () => {
  expect(run(tool('publint'), ['run', tarball, '--strict', '--level', 'warning']).status).toBe(0);
  const { status, stdout } = run(tool('attw'), [tarball]);
  expect(status, stdout).toBe(0);
});

test('the older compiler is TypeScript 5', () => {
  expect(run(process.execPath, [COMPILERS[5], '--version']).stdout).toMatch(/^Version 5\./);
});

test.each([
  [5, 'commonjs', 'consumer.ts'],
  [5, 'node16', 'consumer.ts consumer.mts'],
  [5, 'preserve', 'consumer.ts'],
  [7, 'nodenext', 'consumer.ts consumer.mts'],
])('TypeScript %i with module %s checks %s', (version, module, files) => {
  expect(compile(version, module, '--noEmit', ...files.split(' '))).toMatchObject(PASSES);
});

test('an automaton passes from CommonJS to an ES module, in the types and when it runs', () => {
  writeFileSync(
    join(cwd, 'made.cts'),
    `import moo from 'nerode/moo';
    import { compileRegex } from 'nerode/regex';
    export const dfa = compileRegex(/a+b/);
    export const token = moo.compile({ word: /\\w+/ }).reset('aab').next();`,
  );
  writeFileSync(
    join(cwd, 'used.mts'),
    `import { minimize } from 'nerode';
    import { dfa, token } from './made.cjs';
    declare const console: { log(value: unknown): void };
    console.log(String(minimize(dfa).accepts(token?.text ?? '')));`,
  );
  expect(compile(5, 'node16', '--declaration', 'used.mts')).toMatchObject(PASSES);
  expect(run(process.execPath, ['used.mjs'], { cwd }).stdout).toBe('true\n');
});
