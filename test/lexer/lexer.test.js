import { Readable } from 'node:stream';
import { runInNewContext } from 'node:vm';
import nearley from 'nearley';
import { compileLexer, findOverlaps } from 'nerode/lexer';
import { describe, expect, test } from 'vitest';
import jsonRules from '../../examples/json-rules.js';
import kotlinRules from '../../examples/kotlin-rules.js';
import { expectError } from '../helpers/expect.js';
import {
  collect,
  cut,
  expectEveryWayAgrees,
  naiveTokens,
  quiet,
  randomModes,
  rulesOf,
  streamed,
  texts,
} from '../helpers/lexers.js';
import { forSeeds, pick, range } from '../helpers/random.js';

test('every way of running agrees with a naive lexer', () => {
  forSeeds(100, (random) => {
    const [modes, errorType] = [randomModes(random), random(3) ? 'error' : undefined];
    expectEveryWayAgrees(random, compileLexer(modes, { errorType, ...quiet }), modes, { errorType });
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
      const expected = naiveTokens({ main }, text, { errorType: 'error' });
      for (const way of [lexer.tokens(text), streamed(lexer, cut(random, text))])
        expect(collect(way)).toEqual(expected);
    });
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

  test('findOverlaps keeps to its limits where it compares two rules', () => {
    const rules = rulesOf(/(?:a{11})+/, /(?:a{13})+/);
    expectError(() => findOverlaps(rules, { maxStates: 100 }), 'LIMIT', /raise maxStates/);
    expect(findOverlaps(rules, { maxStates: 200 })[0].example).toHaveLength(143);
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
  [rulesOf(/\b(?=a)/), 'INVALID_ARGUMENT', /it matches the empty string/],
  [rulesOf(/(a+)\1/), 'UNSUPPORTED', /rule "r0": .*backreference/],
  [
    { a: [{ type: 'x', match: 'x', push: 'c' }], b: rulesOf('y') },
    'INVALID_ARGUMENT',
    /rule "x" of mode "a": there is no mode "c"/,
  ],
  [[{ type: 'x', match: 'x', skipped: true }], 'INVALID_ARGUMENT', /unknown option "skipped"/],
  [{ word: /\w+/ }, 'INVALID_ARGUMENT', /mode "word" must be a list of rules/],
])('refuses rules %#', (rules, code, message) => void expectError(() => compileLexer(rules), code, message));

test('takes a RegExp of another realm', () => {
  expect(texts(compileLexer(rulesOf(runInNewContext('/a+/i'))).tokenize('aA'))).toEqual(['aA']);
});

test.each(['longest', 'first'])('onProgress can give up a compilation under the priority %s', (priority) => {
  const onProgress = ({ phase }) => {
    if (phase === 'determinizing') throw new Error('given up');
  };
  expect(() => compileLexer(rulesOf(/[ab]*a[ab]{14}/), { priority, onProgress })).toThrow('given up');
});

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

test('a stream gives the tokens before its own error, and passes on the error of its source', async () => {
  const read = async (chunks) => {
    const tokens = [];
    try {
      for await (const token of compileLexer(jsonRules).tokenizeStream(chunks)) tokens.push(token);
    } catch (error) {
      return [texts(tokens), error];
    }
  };
  const failure = Object.assign(new Error('over the quota'), { tokens: 4096 });
  function* failing() {
    yield '[';
    throw failure;
  }
  expect(await read(['[', '1,?'])).toMatchObject([['[', '1', ','], { code: 'PARSE' }]);
  expect(await read(failing())).toEqual([['['], failure]);
});

test('reset refuses a state in a mode that the lexer lacks', () => {
  const other = compileLexer(kotlinRules).reset('"');
  other.next();
  expectError(() => compileLexer(jsonRules).reset('1', other.save()), 'INVALID_ARGUMENT', /come from save/);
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

test('errors name a character that cannot be seen, and bytes in place of a text', () => {
  const lexer = compileLexer([{ type: 'a', match: 'é' }]);
  expect(() => lexer.tokenize('\ufeffé')).toThrow('no rule matches U+FEFF (a byte-order mark) at line 1');
  expect(() => lexer.tokenize('é\xa0')).toThrow('no rule matches U+00A0 at line 1 col 2');
  expect(() => lexer.tokenize(Buffer.from('é'))).toThrow('not bytes; decode them');
});

test('an empty text may come between the bytes of a character', () => {
  const stream = compileLexer([{ type: 'a', match: 'é' }]).stream();
  const tokens = [Uint8Array.of(0xc3), '', Uint8Array.of(0xa9)].flatMap((chunk) => stream.write(chunk));
  expect([...tokens, ...stream.end()].map(({ text }) => text)).toEqual(['é']);
});
