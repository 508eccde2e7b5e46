// A schema that is too much for a small heap ends in a LIMIT error, and the next call works.
import { expect, test } from 'vitest';
import { ROOT, run } from '../helpers/environment.js';

test.each([
  ['shapes', '{ allOf: list(40, (n) => ({ anyOf: [{ minimum: n }, { maximum: 1000 + n }] })) }'],
  ['counts', "{ pattern: 'a', maxLength: 1e9 }"],
  ['patterns', '{ properties: Object.fromEntries(list(300, (n) => [n, { pattern: `a[ab]{15}$|x${n}` }])) }'],
  ['constants', '{ enum: list(3e5, String) }'],
])('too many %s', (_, schema) => {
  const input = `import { compileJsonSchema } from 'nerode/decoding';
    const list = (length, item) => Array.from({ length }, (_, n) => item(n));
    try { compileJsonSchema(${schema}, { maxStates: 2 ** 25 }); } catch (error) { console.log(error.code, error.message); }
    console.log(compileJsonSchema({ const: 1 }).accepts('1'));`;
  const { stdout } = run(process.execPath, ['--max-old-space-size=128', '--input-type=module'], {
    cwd: ROOT,
    input,
  });
  expect(stdout).toMatch(/^LIMIT at #.* JavaScript heap .*\ntrue\n$/);
});
