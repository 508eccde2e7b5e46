// The built package, in processes that Node or the system has restricted.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lacks, ROOT, run } from '../../helpers/environment.js';

const PRELUDE = `
  const { Dfa, minimize } = await import('nerode');
  const worker = await import('nerode/async');
  const small = Dfa.fromWords(['ab', 'b']);
  const onWorker = () => worker.minimize(small).then((dfa) => dfa.stateCount, (error) => error.code + ': ' + error.message);
`;

/** What a script prints, or else how it ended. */
function outputOf(body, { flags = [], env = {}, ulimit } = {}) {
  const node = [process.execPath, '--no-warnings', ...flags, '-e', `(async () => { ${PRELUDE} ${body} })()`];
  const [program, ...args] = ulimit
    ? ['sh', '-c', `ulimit -c 0; ulimit ${ulimit}; exec "$@"`, 'sh', ...node]
    : node;
  const { status, stdout, stderr } = run(program, args, { cwd: ROOT, env: { ...process.env, ...env } });
  return status === 0 ? stdout.trim() : `status ${status}: ${stderr}`;
}

test('every entry point loads and works with frozen intrinsics', () => {
  const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const names = Object.keys(exports)
    .filter((path) => existsSync(join(ROOT, 'src', path, 'index.ts')))
    .map((path) => `nerode${path.slice(1)}`);
  const body = `
    const all = Object.assign({}, ...(await Promise.all(${JSON.stringify(names)}.map((name) => import(name)))));
    const moo = require('./dist/cjs/moo/index.js');
    console.log(
      minimize(all.parse(all.serialize(all.compileRegex(/a+b/), 'dot'))).stateCount,
      new all.LinearRegExp('(a|aa)+b').exec('xaab').index,
      all.compileLexer([{ type: 'a', match: /a+/ }]).tokenize('aa')[0].text,
      String(moo.compile({ b: /b+/ }).reset('bb').next()),
      await onWorker(),
    );`;
  expect(outputOf(body, { flags: ['--frozen-intrinsics'] })).toBe('3 1 aa bb 3');
});

test('under the permission model, nerode/async names the flag that it needs', () => {
  const model = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission';
  const flags = [model, '--allow-fs-read=*'];
  const body = 'console.log(minimize(small).stateCount, await onWorker())';
  expect(outputOf(body, { flags })).toMatch(/^3 UNSUPPORTED: .*--allow-worker$/);
  expect(outputOf(body, { flags: [...flags, '--allow-worker'] })).toBe('3 3');
});

test('nerode/async works with --input-type in NODE_OPTIONS', () => {
  expect(outputOf('console.log(await onWorker())', { env: { NODE_OPTIONS: '--input-type=module' } })).toBe(
    '3',
  );
});

test.skipIf(lacks('/proc/self/limits'))(
  'under ulimit -v, no thread is started that would abort the process',
  () => {
    const body = `
    const transitions = new Int32Array(3e6).map((_, cell) => cell % 1.5e6);
    const large = Dfa.fromTable({ alphabet: 2, transitions, labels: new Uint8Array(1.5e6).fill(1, 0, 1) });
    console.log(minimize(small).stateCount, minimize(large, { threads: 2 }).stateCount, await onWorker());`;
    expect(outputOf(body, { ulimit: '-v 12000000' })).toMatch(/^3 46880 LIMIT: .*raise ulimit -v/);
  },
);
