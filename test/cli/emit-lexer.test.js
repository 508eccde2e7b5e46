import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { lexerOf } from '../../src/lexer/runtime/index.js';
import { nerode, ROOT, run, scratch } from '../helpers/environment.js';
import { collect, expectEveryWayAgrees, randomModes, rulesOf } from '../helpers/lexers.js';
import { allWords, pick, randomSource, range } from '../helpers/random.js';

describe('the emitted module', () => {
  async function emit(name, source, ...flags) {
    const cwd = scratch();
    writeFileSync(join(cwd, name), source);
    const { status, stderr } = nerode(['lexer', name, '-o', 'lexer.mjs', ...flags], { cwd });
    return {
      cwd,
      stderr,
      ...(status === 0 && (await import(/* @vite-ignore */ pathToFileURL(join(cwd, 'lexer.mjs')).href))),
    };
  }

  test('agrees with a naive lexer', async () => {
    for (const random of range(3).map((seed) => randomSource(seed + 1))) {
      const modes = randomModes(random, { plain: random(3) === 0 });
      const priority = pick(random, ['longest', 'first']);
      const flags = ['--error-type', 'error', '--priority', priority, '--line-ends', 'unicode'];
      const { lexer } = await emit('rules.json', JSON.stringify(modes), ...flags);
      for (let round = 0; round < 10; round++)
        expectEveryWayAgrees(random, lexer, modes, { errorType: 'error', priority, lineEnds: 'unicode' });
    }
  });

  test('has no import, keeps names as data, and has types that check', async () => {
    const type = '"]};throw 1//</script>*/${x}\n';
    const rules = `export default [{ type: ${JSON.stringify(type)}, match: '\`' }, { type: 'n', match: /\\d/, value(text) { return -text } }, { type: 'w', match: 'w', value: String }]`;
    const { cwd, lexer } = await emit('rules.mjs', rules);
    expect(lexer.tokenize('`7').map((token) => [token.type, token.value])).toEqual([
      [type, '`'],
      ['n', -7],
    ]);
    expect(readFileSync(join(cwd, 'lexer.mjs'), 'utf8')).not.toMatch(/^import|<\/script/m);
    writeFileSync(
      join(cwd, 'use.mts'),
      `import lexer from './lexer.mjs';\nlexer.next()?.type === 'n';\n// @ts-expect-error\nlexer.next()?.type === 'm';`,
    );
    const checked = run(
      process.execPath,
      [
        join(ROOT, 'node_modules/typescript/bin/tsc'),
        '--noEmit',
        '--strict',
        '--module',
        'nodenext',
        'use.mts',
      ],
      { cwd },
    );
    expect([checked.status, checked.stdout]).toEqual([0, '']);
  });

  test('refuses a value function that needs its module', async () => {
    const { stderr } = await emit(
      'rules.mjs',
      `const base = 2; export default [{ type: 'n', match: '1', value: (text) => parseInt(text, base) }]`,
    );
    expect(stderr).toMatch(/rule "n": .* base is not defined/);
  });

  test('has more states than 16 bits can number', async () => {
    const { lexer, tables } = await emit(
      'rules.json',
      JSON.stringify(rulesOf({ regex: '[ab]*a[ab]{16}' })),
      '--error-type',
      'error',
    );
    expect([
      tables.accepts.length,
      lexer.tokenize(`ba${'b'.repeat(17)}`).map(({ text }) => text.length),
    ]).toEqual([131_072, [18, 1]]);
  });

  test.each([
    [1, rulesOf('if', { regex: '[a-z]+' })],
    [2, rulesOf({ regex: '\\bif\\b' }, { regex: '[a-z]+(?= *\\()' }, { regex: '(?<=a.)[^]' })],
  ])('can be just the tables, which say what those of version %i did', (version, rules) => {
    const { stdout } = nerode(['lexer', '-', '--tables'], { input: JSON.stringify(rules) });
    const frozen = JSON.parse(
      readFileSync(new URL(`../lexer/samples/v${version}-tables.json`, import.meta.url), 'utf8'),
    );
    const tables = JSON.parse(stdout);
    expect(Object.keys(tables)).toEqual(Object.keys(frozen));
    if (version === 1) return expect(tables).toEqual(frozen);
    // The states of lookarounds have no fixed numbers, so it is the tokens that are compared.
    const hooks = { error: (_, message) => Object.assign(new Error(message), { code: 'PARSE' }) };
    const [now, then] = [tables, frozen].map((own) => lexerOf(own, hooks));
    for (const text of allWords([...'ifa ('], 5).map((word) => word.join('')))
      expect(collect(now.tokens(text))).toEqual(collect(then.tokens(text)));
  });
});
