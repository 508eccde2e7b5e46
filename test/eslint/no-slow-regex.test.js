import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import nerode from 'nerode/eslint';
import { expect, test } from 'vitest';
import { ROOT, run, scratch } from '../helpers/environment.js';

const linter = new Linter();

function lint(code, options) {
  const rules = options ? { 'nerode/no-slow-regex': ['error', options] } : {};
  return linter.verify(code, [nerode.configs.recommended, { rules }]);
}

/** The parts of `code` that are reported. */
function blamed(code, options) {
  const lines = code.split('\n');
  const offsetOf = (line, column) => lines.slice(0, line - 1).join('').length + line - 1 + column - 1;
  return lint(code, options).map(({ ruleId, line, column, endLine, endColumn }) => {
    expect(ruleId).toBe('nerode/no-slow-regex');
    return code.slice(offsetOf(line, column), offsetOf(endLine, endColumn));
  });
}

const messagesOf = (code, options) => lint(code, options).map(({ message }) => message);

test('says the growth and a slow text', () => {
  expect(messagesOf(String.raw`[/^(a|a)*$/, /a*a*b/, /a*a*b|a/g]`)).toEqual([
    expect.stringMatching(/^A search takes exponential time on "a*" \+ "a"\.repeat\(n\) \+ "[^a]"\.$/),
    expect.stringMatching(/^A search takes polynomial time of degree 3 on .*"a"\.repeat\(n\)\.$/),
    expect.stringMatching(/^Finding all matches takes polynomial time of degree 3 on /),
  ]);
});

test('escapes the characters of a slow text that do not show', () => {
  expect(messagesOf(String.raw`/^(\s|\xa0)*$/`)[0]).toContain(String.raw`"\u00a0".repeat(n)`);
});

test('minDegree takes in the quadratic patterns, and the flag g all matches', () => {
  const code = String.raw`[/\s+$/, /a*b|a/, /x*y|x/g, /\b\d+px/g]`;
  expect(blamed(code)).toEqual([]);
  expect(blamed(code, { minDegree: 2 })).toEqual([String.raw`\s+`, 'x*']);
  expect(blamed('[/a*a*b/, /(a|a)*b/]', { minDegree: 4 })).toEqual(['(a|a)*']);
  expect(() => lint('', { minDegree: 1 })).toThrow('should be >= 2');
});

test.each([
  ['x = /😀x(a|a)*y/u', '(a|a)*'],
  ['x = /^a*-?a*-?a*b/', 'a*-?a*-?a*'],
  [String.raw`new RegExp('\\d\x41\u{1F600}\u0042(\\w|\\d)*!')`, String.raw`(\\w|\\d)*`],
  ['RegExp("x\\\n\\\r\n(a|a)*y")', '(a|a)*'],
  ['new globalThis.RegExp(`x\r\n(a|a)*y`)', '(a|a)*'],
  ['RegExp(String.raw`\\d${"-"}(\\w|\\d)*!`)', '(\\w|\\d)*'],
  ['RegExp("^(a|" + "A)*$", "i")', '(a|" + "A)*'],
  ['const slow = "(a|a)*", all = `${slow}b`; RegExp("^" + all)', 'all'],
  ['const flags = "i"; RegExp(/^(a|A)*$/, flags)', '(a|A)*'],
  ['RegExp(/(a|a)*b/)', '(a|a)*'],
  ['RegExp(/(a|a)*b/, flags)', '(a|a)*'],
  ['RegExp("^" + /(a|a)*b/.source)', '(a|a)*'],
  ['const part = /(a|a)*/; RegExp(part.source + "b")', 'part.source'],
  ['const most = 0x40; RegExp(`^(a|a){1,${most}}b`)', '(a|a){1,${most}}'],
  ['RegExp("^(a|a){1," + 64 + "}b")', '(a|a){1," + 64 + "}'],
])('in %j, reports %j', (code, part) => {
  expect(blamed(code)).toEqual([part]);
});

test.each([
  'RegExp()',
  'RegExp(source)',
  'RegExp("(a|a)*b", flags)',
  'RegExp("(")',
  'RegExp(`^(a|a){1,${2 + 2}}b`)',
  'RegExp("(a|a)*b", "x")',
  'RegExp(/^(a|A)*$/i, "")',
  'RegExp(tag`(a|a)*b`)',
  'other("(a|a)*b")',
  'let source = "(a|a)*b"; source = "a"; RegExp(source)',
  'const { length } = "(a|a)*b"; RegExp(length)',
  'const source = "(a|a)*b"; (source) => RegExp(source)',
  '(RegExp) => new RegExp("(a|a)*b")',
  'const a = b + "x", b = a; RegExp(a)',
])('in %j, reports nothing', (code) => {
  expect(lint(code, { reportUndecided: true })).toEqual([]);
});

test('constants that double again and again are given up', () => {
  const doublings = Array.from({ length: 40 }, (_, index) => `const a${index + 1} = a${index} + a${index};`);
  expect(lint(`const a0 = '(a|a)*b'; ${doublings.join('')} RegExp(a40)`)).toEqual([]);
  const long = `const a0 = '${'a'.repeat(600_000)}'; ${doublings.join('')} RegExp(a10)`;
  expect(lint(long)).toEqual([]);
});

test('each pattern has a budget, and an option reports the undecided ones', () => {
  const code = String.raw`[/(\w+)\1/, /x(a|a)*y/]`;
  expect(blamed(code)).toEqual(['(a|a)*']);
  expect(blamed(code, { maxMemory: 1000 })).toEqual([]);
  expect(messagesOf(code, { maxMemory: 1000, reportUndecided: true })).toEqual([
    expect.stringMatching(/^This pattern may be slow: .*backreference/),
    expect.stringMatching(/^This pattern may be slow: .*raise maxMemory/),
  ]);
  expect(messagesOf('/(?<=(?=a*c)a)b|\\s+$/', { reportUndecided: true })).toEqual([
    'This pattern may be slow: it takes polynomial time of degree 2 or more.',
  ]);
});

/** A folder in which nerode is installed. */
function project() {
  const cwd = scratch();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/nerode'), 'junction');
  return cwd;
}

test("the guide's config gives the guide's message", () => {
  const guide = readFileSync(join(ROOT, 'docs/slow-patterns.md'), 'utf8');
  const [, config, code, message] = /(\/\/ eslint\.config\.js.*?)```\s+For `(.*?)`.*?```text\n(.*?)\n/s.exec(
    guide,
  );
  const cwd = project();
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(cwd, 'eslint.config.js'), config);
  writeFileSync(join(cwd, 'a.js'), code);
  const eslint = join(ROOT, 'node_modules/eslint/bin/eslint.js');
  const { status, stdout } = run(process.execPath, [eslint, '-f', 'json', 'a.js'], { cwd });
  expect([status, JSON.parse(stdout)]).toMatchObject([1, [{ messages: [{ message }] }]]);
});

test('require gives the very plugin that the recommended config has', () => {
  const script = `const nerode = require('nerode/eslint');
    [nerode.configs.recommended.plugins.nerode === nerode, nerode.default === nerode].join()`;
  expect(run(process.execPath, ['-p', script], { cwd: ROOT }).stdout).toBe('true,true\n');
});

test('oxlint loads it, and it reads TypeScript there', () => {
  const cwd = project();
  const config = { jsPlugins: ['nerode/eslint'], rules: nerode.configs.recommended.rules };
  writeFileSync(join(cwd, '.oxlintrc.json'), JSON.stringify(config));
  const code = 'const x = "x" as const;\nexport default new RegExp(`${x}(a|a)*y`);';
  writeFileSync(join(cwd, 'a.ts'), code);
  const oxlint = join(ROOT, 'node_modules/oxlint/bin/oxlint');
  const { diagnostics } = JSON.parse(run(process.execPath, [oxlint, '-f', 'json', 'a.ts'], { cwd }).stdout);
  expect(diagnostics).toMatchObject([
    { code: 'nerode(no-slow-regex)', labels: [{ span: { offset: code.indexOf('(a|a)*'), length: 6 } }] },
  ]);
});
