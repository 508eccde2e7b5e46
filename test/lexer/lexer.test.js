import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import nearley from 'nearley';
import { compileLexer, findOverlaps } from 'nerode/lexer';
import { describe, expect, test } from 'vitest';
import jsonRules from '../../examples/json-rules.js';
import kotlinRules from '../../examples/kotlin-rules.js';
import { Machine } from '../../src/lexer/runtime/machine.js';
import { nerode, ROOT, run, scratch } from '../helpers/environment.js';
import { expectError } from '../helpers/expect.js';
import { naiveTokens, randomModes } from '../helpers/lexers.js';
import { LETTERS } from '../helpers/patterns.js';
import { forSeeds, pick, randomSource, range } from '../helpers/random.js';

const quiet = { onWarning() {} };
const rulesOf = (...patterns) => patterns.map((match, index) => ({ type: `r${index}`, match }));
const texts = (tokens) => tokens.map((token) => token.text);

function cut(random, whole) {
  const chunks = [];
  for (let at = 0; at < whole.length; at += chunks.at(-1).length)
    chunks.push(whole.slice(at, at + random(5)));
  return chunks;
}

function* streamed(lexer, chunks) {
  const stream = lexer.stream();
  try {
    for (const chunk of chunks) yield* stream.write(chunk);
    yield* stream.end();
  } catch (error) {
    yield* error.tokens;
    throw error;
  }
}

function collect(iterable) {
  const tokens = [];
  try {
    for (const token of iterable) tokens.push(token);
  } catch (error) {
    if (error.code !== 'PARSE') throw error;
    return { tokens, failsAt: error.offset };
  }
  return { tokens, failsAt: undefined };
}

function expectEveryWayAgrees(random, lexer, modes, errorType) {
  for (let round = 0; round < 4; round++) {
    const text = range(random(14))
      .map(() => pick(random, random(3) ? ['a', 'b'] : LETTERS))
      .join('');
    const expected = naiveTokens(modes, text, errorType);
    const ways = [
      lexer.tokens(text),
      lexer.reset(text),
      streamed(lexer, cut(random, text)),
      streamed(lexer, cut(random, new TextEncoder().encode(text))),
    ];
    for (const way of ways) expect(collect(way)).toEqual(expected);
    if (expected.failsAt !== undefined) {
      for (const method of ['tokenize', 'scan'])
        expect(() => lexer[method](text)).toThrow(/ at line \d+ col \d+/);
      continue;
    }
    expect(lexer.tokenize(text)).toEqual(expected.tokens);
    const { count, types, starts, ends } = lexer.scan(text);
    expect(range(count).map((i) => [lexer.types[types[i]], starts[i], ends[i]])).toEqual(
      expected.tokens.map(({ type, offset, text: found }) => [type, offset, offset + found.length]),
    );
  }
}

test('every way of running agrees with a naive lexer', () => {
  forSeeds(300, (random) => {
    const [modes, errorType] = [randomModes(random), random(3) ? 'error' : undefined];
    expectEveryWayAgrees(random, compileLexer(modes, { errorType, ...quiet }), modes, errorType);
  });
});

describe('backing up', () => {
  test('over long stretches agrees with a naive lexer', () => {
    const main = ['(?:a|😀)+b', '(?:aa)+c', '(?:aaa|😀)+d', 'a'].map((regex) => ({
      type: regex,
      match: { regex, flags: 'u' },
    }));
    const lexer = compileLexer(main, { errorType: 'error' });
    forSeeds(12, (random) => {
      const text = range(3)
        .map(() => 'a'.repeat(random(70)) + pick(random, ['b', 'c', 'd', 'x', '😀', '']))
        .join('');
      const expected = naiveTokens({ main }, text, 'error');
      for (const way of [lexer.tokens(text), streamed(lexer, cut(random, text))])
        expect(collect(way)).toEqual(expected);
    });
  });

  test('takes a number of steps that is linear in the text, in one piece or in many', () => {
    const lexer = compileLexer(rulesOf(/a+b/, /a/));
    const { step } = Machine.prototype;
    let steps = 0;
    Machine.prototype.step = function (state, codePoint) {
      steps++;
      return step.call(this, state, codePoint);
    };
    try {
      expect(lexer.scan('a'.repeat(1_000_000)).count).toBe(1_000_000);
      expect([...streamed(lexer, 'a'.repeat(50_000))]).toHaveLength(50_000);
    } finally {
      Machine.prototype.step = step;
    }
    expect(steps).toBeGreaterThan(1_000_000);
    expect(steps).toBeLessThan(40 * 1_050_000);
  });
});

describe('traps', () => {
  test('falls back to the last match, and keeps no text read past it', () => {
    expect(texts(compileLexer(rulesOf(/a+b/, /a/)).tokenize('aa'))).toEqual(['a', 'a']);
    expect(collect(compileLexer(rulesOf(/a(xb)?/, /axyz/)).tokens('ax'))).toMatchObject({
      tokens: [{ text: 'a' }],
      failsAt: 1,
    });
  });

  test('takes the longest match, not the first', () => {
    expect(texts(compileLexer(rulesOf(/[a-z]+/, /[a-z]+\*/)).tokenize('go*'))).toEqual(['go*']);
  });

  test('reports a rule that can never win, and lists overlaps on request', () => {
    const warnings = [];
    compileLexer(rulesOf(/ab?c/, /abc/), { onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual(['rule "r1" can never win: on "abc", for one, the earlier rule "r0" beats it']);
    expect(findOverlaps(rulesOf('if', /[a-z]+/, /\d/))).toEqual([
      { mode: 'main', winner: 'r0', loser: 'r1', example: 'if' },
    ]);
  });

  test('ends a shortest rule at its first match', () => {
    const lexer = compileLexer([
      { type: 'comment', match: /\/\*[^]*?\*\//, shortest: true },
      { type: 'number', match: /\d+/, value: Number },
    ]);
    expect(lexer.tokenize('/*a*/12/*b*/').map((token) => token.value)).toEqual(['/*a*/', 12, '/*b*/']);
  });
});

test.each([
  [rulesOf(/a*/), 'INVALID_ARGUMENT', /rule "r0": it matches the empty string/],
  [rulesOf(/\/\*.*?\*\//), 'UNSUPPORTED', /lazy quantifier in \.\*\? .*shortest: true/],
  [rulesOf(/if\b/), 'UNSUPPORTED', /position 2 .*the word boundary \\b/],
  [rulesOf(/a(?=b)/), 'UNSUPPORTED', /the lookahead \(\?=b\)/],
  [
    { a: [{ type: 'x', match: 'x', push: 'c' }], b: rulesOf('y') },
    'INVALID_ARGUMENT',
    /rule "x" of mode "a": there is no mode "c"/,
  ],
  [[{ type: 'x', match: 'x', skipped: true }], 'INVALID_ARGUMENT', /unknown option "skipped"/],
  [{ word: /\w+/ }, 'INVALID_ARGUMENT', /mode "word" must be a list of rules/],
])('refuses rules %#', (rules, code, message) => void expectError(() => compileLexer(rules), code, message));

test('an error has its line, its column and an excerpt', () => {
  const error = expectError(
    () => compileLexer(jsonRules).tokenize('[1,\n  2, ?]\n'),
    'PARSE',
    /no rule matches "\?" at line 2 col 6:\n\n {4}2, \?\]\n {7}\^$/,
  );
  expect([error.line, error.column, error.offset]).toEqual([2, 6, 9]);
  expectError(() => compileLexer(jsonRules).stream().write(Uint8Array.of(34, 0xff)), 'PARSE', /not UTF-8/);
});

test('reads a Node stream, and gives a token as soon as nothing can extend it', async () => {
  const lexer = compileLexer(jsonRules);
  const tokens = [];
  for await (const token of lexer.tokenizeStream(Readable.from([Buffer.from('[1'), Buffer.from('2]')])))
    tokens.push(token);
  expect([texts(tokens), texts(lexer.stream().write('12,'))]).toEqual([
    ['[', '12', ']'],
    ['12', ','],
  ]);
});

test('nearley takes it as its lexer', () => {
  const ParserRules = [
    { name: 'sum', symbols: [{ type: 'number' }], postprocess: ([{ text }]) => Number(text) },
    {
      name: 'sum',
      symbols: ['sum', { literal: ',' }, { type: 'number' }],
      postprocess: ([sum, , { text }]) => sum + Number(text),
    },
  ];
  const parser = () =>
    new nearley.Parser(
      nearley.Grammar.fromCompiled({ Lexer: compileLexer(jsonRules), ParserRules, ParserStart: 'sum' }),
    );
  expect(parser().feed('1, 2,').feed('\n39').results).toEqual([42]);
  expect(() => parser().feed('1,\n').feed('2 3')).toThrow(/Syntax error at line 2 col 3:\n\n {2}2 3\n {4}\^/);
  expect(() => parser().feed('1 ?')).toThrow(/no rule matches "\?"/);
});

test('the Kotlin example has nested comments and templates', () => {
  const tokens = compileLexer(kotlinRules, { onWarning: expect.fail }).tokenize(
    'val größe = /* a /* b */ */ "x${if (iffy) { 1..2.5f }}$y"',
  );
  expect(tokens.map(({ type, text }) => `${type} ${text}`).join(', ')).toBe(
    'keyword val, identifier größe, operator =, quote ", text x, templateStart ${, keyword if, operator (, identifier iffy, ' +
      'operator ), open {, number 1, operator .., number 2.5f, close }, close }, templateName $y, quote "',
  );
});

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
    for (const random of range(5).map((seed) => randomSource(seed + 1))) {
      const modes = randomModes(random);
      const { lexer } = await emit('rules.json', JSON.stringify(modes), '--error-type', 'error');
      for (let round = 0; round < 10; round++) expectEveryWayAgrees(random, lexer, modes, 'error');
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

  test('can be just the tables, which are as they were in version 1', () => {
    const { stdout } = nerode(['lexer', '-', '--tables'], {
      input: JSON.stringify(rulesOf('if', { regex: '[a-z]+' })),
    });
    expect(JSON.parse(stdout)).toEqual(
      JSON.parse(readFileSync(new URL('samples/v1-tables.json', import.meta.url), 'utf8')),
    );
  });
});
