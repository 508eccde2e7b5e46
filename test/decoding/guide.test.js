import { runInNewContext } from 'node:vm';
import { Dfa, Nfa } from 'nerode';
import { applyMask, compileGuide, compileJsonSchema, Vocabulary } from 'nerode/decoding';
import { compileRegexNfa } from 'nerode/regex';
import { expect, test } from 'vitest';
import { endTokensOf, guideProcessor } from '../../examples/transformers-guide.js';
import { ROOT, run } from '../helpers/environment.js';
import { expectError } from '../helpers/expect.js';
import { randomSource, range } from '../helpers/random.js';

const vocabulary = Vocabulary.from(['a', null, 'b', 'ab']);
const guide = compileGuide(/(?=.b)\p{L}+/u, vocabulary);

test('applyMask bars the other tokens, and logits past the vocabulary', () => {
  const logits = applyMask(new Float32Array(70).fill(1), guide.mask(guide.step(guide.start, 0)));
  expect([...logits].flatMap((logit, id) => (logit === -Infinity ? [] : [[id, logit]]))).toEqual([[2, 1]]);
  expect(applyMask([1, 2, 3], guide.mask(guide.start))).toEqual([1, -Infinity, 3]);
});

test('takes a RegExp of another realm', () => {
  expect([...compileGuide(runInNewContext('/b/'), vocabulary).mask(0)]).toEqual([0b100]);
});

const allowedBy = (mask) => range(32 * mask.length).filter((id) => (mask[id >> 5] >>> id) & 1);
const BYTES = range(256).map((byte) => Uint8Array.of(byte));
const bytes = Vocabulary.from(BYTES);
const after = (one, text) =>
  Buffer.from(text).reduce((state, byte) => (state < 0 ? state : one.step(state, byte)), one.start);

test('end tokens are allowed exactly where the text can end, and then alone', () => {
  // One is special, one has bytes of its own, and one lies past the vocabulary.
  const ending = compileGuide(/[ab]+/, vocabulary, { endTokens: [1, 2n, 95] });
  expect(allowedBy(ending.mask(ending.start))).toEqual([0, 3]);
  expect([1, 2, 95].map((id) => ending.step(ending.start, id))).toEqual([-1, -1, -1]);
  const state = ending.step(ending.start, 0n);
  expect(allowedBy(ending.mask(state))).toEqual([0, 1, 2, 3, 95]);
  const ended = ending.step(state, 95n);
  expect([allowedBy(ending.mask(ended)), ending.canEnd(ended), ending.forcedText(ended)]).toEqual([
    [1, 2, 95],
    true,
    '',
  ]);
  expect([0, 1, 2].map((id) => ending.step(ended, id))).toEqual([-1, ended, ended]);
});

test.each([
  [/hello (world|wide)/, '', 'hello w'],
  [/hello (world|wide)/, 'hello wo', 'rld'],
  [/ab(cd)?/, '', 'ab'],
  [/a[éè]/, '', 'a'],
  [/😀é\d/u, '', '😀é'],
  [/éa/, [0xc3], ''],
  [/a{5000}/, 'a', 'a'.repeat(4999)],
  [/(?!)/, '', ''],
  [compileRegexNfa(/abc|abd|x(?!)/), '', 'ab'],
])('forcedText %#', (language, text, forced) => {
  const one = compileGuide(language, bytes);
  expect(one.forcedText(after(one, text))).toBe(forced);
});

test('leadingSpace drops one space, and only the first', () => {
  const ends = (language, texts) => {
    const one = compileGuide(language, bytes, { leadingSpace: true });
    return texts.filter((text) => after(one, text) >= 0 && one.canEnd(after(one, text)));
  };
  expect(ends(/(yes)*/, ['', ' ', 'yes', ' yes', '  yes', 'yes yes'])).toEqual(['', ' ', 'yes', ' yes']);
  expect(ends(/.a/, [' a', '  a', 'ba', ' ba'])).toEqual(['  a', 'ba', ' ba']);
  expect(ends(Dfa.fromWords(['no']), [' no', 'no', 'n o'])).toEqual([' no', 'no']);
  expect(allowedBy(compileGuide(/(?!)/, bytes, { leadingSpace: true }).mask(0))).toEqual([]);
});

test('a guide needs about the memory of its DFA of characters', () => {
  const letters = compileGuide(/\p{L}{1,2000}/u, bytes, { maxMemory: 2 ** 25, endTokens: [256] });
  expect(allowedBy(letters.mask(after(letters, '字'.repeat(1999))))).toContain(0xf0);
  expect(allowedBy(letters.mask(after(letters, '字'.repeat(2000))))).toEqual([256]);
  const quoted = compileGuide(/"[^"]{0,100000}"/u, bytes);
  expect(quoted.forcedText(after(quoted, `"${'é'.repeat(100_000)}`))).toBe('"');
});

test('an NFA is determinized only as far as the texts go', () => {
  const language = compileRegexNfa(/[ab]*a[ab]{60}/);
  const one = compileGuide(language, bytes);
  expect(['a', 'b'].map((first) => one.canEnd(after(one, `ab${first}${'ab'.repeat(30)}`)))).toEqual([
    true,
    false,
  ]);
  const small = compileGuide(language, bytes, { maxStates: 10 });
  expectError(() => after(small, 'a'.repeat(60)), 'LIMIT', /the guide needs more than 10 states/);
  expect(allowedBy(small.mask(small.start))).toEqual([97, 98]);
});

test('the processor for transformers.js guides each text of a batch, and pads those that end first', () => {
  const [END, WIDTH, random] = [256, 300, randomSource(1)];
  const schema = { type: 'array', items: { enum: ['é', 10] }, maxItems: 4 };
  const process = guideProcessor(compileGuide(compileJsonSchema(schema), bytes, { endTokens: [END] }));
  const inputIds = range(8).map(() => [7n, 7n]);
  while (inputIds.some((ids) => ids.at(-1) !== BigInt(END))) {
    const { data } = process(inputIds, {
      data: Float32Array.from(range(8 * WIDTH), () => random(1e6)),
      dims: [8, WIDTH],
    });
    inputIds.forEach((ids, row) => {
      const logits = data.subarray(row * WIDTH, (row + 1) * WIDTH);
      ids.push(BigInt(logits.indexOf(Math.max(...logits))));
    });
  }
  const texts = inputIds.map((ids) =>
    Buffer.from(ids.slice(2, ids.indexOf(BigInt(END))).map(Number)).toString(),
  );
  expect(new Set(texts).size).toBeGreaterThan(2);
  for (const text of texts) expect(text).toMatch(/^\[(("é"|10)(, ?("é"|10)){0,3})?\]$/);
});

/** The logits that the processor for transformers.js leaves after some tokens, when others have barred all but `left`. */
function processedAfter(language, options, tokens, left = range(4)) {
  const process = guideProcessor(compileGuide(language, vocabulary, options));
  const logitsAt = (count) =>
    Float32Array.from(range(4), (id) => (count < tokens.length || left.includes(id) ? 1 : -Infinity));
  const calls = range(tokens.length + 1).map((count) =>
    process([[7, ...tokens.slice(0, count)].map(BigInt)], { data: logitsAt(count), dims: [1, 4] }),
  );
  return [...calls.at(-1).data];
}

test.each([
  [compileJsonSchema({ type: 'string', enum: [1] }), [1], [], undefined, /no text meets the schema/],
  [/aa/, [1], [0], [1, 2, 3], /no_repeat_ngram_size/],
  [/a/, [], [0], undefined, /endTokens/],
  [/ac/, [1], [0], undefined, /vocabulary cannot go on/],
  [/a/, [1], [2], undefined, /had barred the last token/],
])(
  'the processor for transformers.js says why no token is left (%#)',
  (language, endTokens, tokens, left, cause) => {
    expect(() => processedAfter(language, { endTokens }, tokens, left)).toThrow(cause);
  },
);

test('the processor for transformers.js pads a text that has ended, even if a setting bars that', () => {
  expect(processedAfter(/a/, { endTokens: [1] }, [0, 1, 1], [0, 2]).map(Number.isFinite)).toEqual([
    false,
    true,
    false,
    false,
  ]);
});

test("a model's end tokens are found in either of its configurations", () => {
  const models = [
    { generation_config: { eos_token_id: [1, 2] }, config: { eos_token_id: 3 } },
    { generation_config: null, config: { eos_token_id: 0 } },
    { generation_config: {}, config: { text_config: { eos_token_id: 4 } } },
  ];
  expect(models.map(endTokensOf)).toEqual([[1, 2], [0], [4]]);
  expect(() => endTokensOf({ config: {} })).toThrow(/no eos_token_id/);
});

test.each([
  [() => compileGuide(/a/, vocabulary, { endTokens: 2 }), /endTokens must be a list/],
  [() => compileGuide(/a/, vocabulary, { endTokens: [1, -1] }), /endTokens\[1\] must be an id/],
  [() => compileGuide(/a/, vocabulary, { endTokens: [2 ** 40] }), /endTokens\[0\] must be an id/],
  [() => compileGuide(/a/, vocabulary, { leadingSpace: 1 }), /leadingSpace must be/],
  [() => compileGuide({ type: 'string' }, vocabulary), /compileJsonSchema makes one/],
  [
    () =>
      compileGuide(Nfa.from({ start: 'p', accepting: ['q'], transitions: { p: { go: 'q' } } }), vocabulary),
    /"go" is not a character/,
  ],
  [() => guide.mask(-1), /-1 is no state of this guide; step gives -1/],
  [() => guide.canEnd(1e6), /no state/],
  [() => guide.step(0, 'a'), /given by its id/],
  [() => Vocabulary.from(['a', [98]]), /token 1 must be a Uint8Array/],
  [() => compileGuide('a', vocabulary), /must be a RegExp/],
  [() => compileGuide(/a/, ['a']), /Vocabulary.from/],
  [() => applyMask(guide.mask(0), new Float32Array(4)), /array of floats/],
])('refuses %#', (call, message) => void expectError(call, 'INVALID_ARGUMENT', message));

test('the example decodes texts that match its pattern', () => {
  const lines = run(process.execPath, ['examples/guided-decoding.js'], { cwd: ROOT })
    .stdout.trim()
    .split('\n');
  expect(lines).toHaveLength(5);
  for (const line of lines)
    expect(JSON.parse(line)).toEqual({
      name: expect.stringMatching(/^\p{Lu}\p{Ll}{2,9}$/u),
      age: expect.any(Number),
    });
});
