import { compileGuide, Vocabulary } from 'nerode/decoding';
import { Dfa, reverse } from 'nerode';
import { compileRegex, compileRegexNfa } from 'nerode/regex';
import { expect, test } from 'vitest';
import { allowedTokens } from '../../../src/reference/mask.js';
import { randomWords } from '../../helpers/languages.js';
import { forSeeds, pick, quickOrFull, range } from '../../helpers/random.js';

const allowedBy = (mask) => range(32 * mask.length).filter((id) => (mask[id >> 5] >>> (id % 32)) & 1);

test('masks and steps agree with brute force, on tokens that end inside characters', () => {
  forSeeds(200, (random) => {
    const letters = ['a', 'é', 'b', 'è', '😀', '😁', '€'];
    const words = randomWords(random, pick(random, [0, 3, 30, 300]), letters);
    const texts = words.map((word) => Buffer.from(word));
    const pieces = [...texts, Buffer.from(letters.join('')), Buffer.of(0xff, 0xc0, 0x80)];
    const tokens = range(random(100)).map(() => {
      const [piece, first] = [pick(random, pieces), random(2) * random(6)];
      return random(12)
        ? piece.subarray(first, first + random(pick(random, [3, 8])))
        : pick(random, [null, '', 'é']);
    });
    const language = random(2)
      ? Dfa.fromWords(words)
      : reverse(Dfa.fromWords(words.map((word) => [...word].reverse())));
    const guide = compileGuide(language, Vocabulary.from(tokens), {
      maxCacheBytes: pick(random, [0, 600, undefined]),
    });
    for (let state = guide.start, text = Buffer.alloc(0), steps = 0; steps < 8; steps++) {
      const extended = (id) => Buffer.concat([text, Buffer.from(tokens[id])]);
      const begins = (prefix) => texts.some((whole) => whole.subarray(0, prefix.length).equals(prefix));
      const expected = range(tokens.length).filter((id) => tokens[id] !== null && begins(extended(id)));
      guide.mask(state).fill(0x55555555);
      expect([allowedBy(guide.mask(state)), guide.mask(state).length]).toEqual([
        expected,
        Math.ceil(tokens.length / 32),
      ]);
      expect(range(tokens.length + 1).filter((id) => guide.step(state, id) >= 0)).toEqual(expected);
      expect(guide.canEnd(state)).toBe(texts.some((whole) => whole.equals(text)));
      if (expected.length === 0) break;
      const id = pick(random, expected);
      [state, text] = [guide.step(state, id), extended(id)];
    }
  });
});

test('guides take turns on a vocabulary that takes many batches', () => {
  const tokens = range(70_000).map(String);
  const vocabulary = Vocabulary.from(tokens);
  for (const [whole, prefix] of [
    [/\d*/, /^/],
    [/[1-5]{1,4}/, /^[1-5]{1,4}$/],
    [/[^7]*x/, /^[^7]*$/],
    [/\d{2,}/, /^/],
  ]) {
    const guide = compileGuide(whole, vocabulary);
    expect(allowedBy(guide.mask(guide.start)).join()).toBe(
      tokens.filter((token) => prefix.test(token)).join(),
    );
  }
});

test('masks agree with the reference, for sets of characters that end anywhere in UTF-8', () => {
  const edges = [
    0x20, 0x7f, 0x80, 0xbf, 0xc0, 0x7ff, 0x800, 0xfff, 0x1000, 0xd7ff, 0xe000, 0xffff, 0x10000, 0x3ffff,
    0x10ffff,
  ];
  const malformed = [
    [0xc0, 0x80],
    [0xe0, 0x9f],
    [0xed, 0xa0],
    [0xf0, 0x8f],
    [0xf4, 0x90],
    [0xf5],
    [0xc2, 0x41],
    [0x80],
  ];
  forSeeds(quickOrFull(40, 600), (random) => {
    const points = range(6).map(() => pick(random, edges) - random(2) * random(30));
    const set = () => {
      const [first, last] = [pick(random, points), pick(random, points)].sort((a, b) => a - b);
      return `[${pick(random, ['', '', '^'])}\\u{${first.toString(16)}}-\\u{${last.toString(16)}}]`;
    };
    const branch = () =>
      range(1 + random(3))
        .map(() => set() + pick(random, ['', '', '*', '?', '{2,3}']))
        .join('');
    const language = pick(random, [compileRegex, compileRegexNfa])(`${branch()}|${branch()}`, { flags: 'u' });
    const character = () => String.fromCodePoint(Math.min(pick(random, points) + random(3) - 1, 0x10ffff));
    const tokens = range(50).map(() => {
      const first = random(2) * random(4);
      return Buffer.from(range(6).map(character).join('')).subarray(
        first,
        first + pick(random, [1, 2, 3, 4, 20]),
      );
    });
    tokens.push(...malformed.map((bytes) => Buffer.from(bytes)), null);
    const guide = compileGuide(language, Vocabulary.from(tokens));
    for (let state = guide.start, text = Buffer.alloc(0), steps = 0; steps < 5; steps++) {
      const expected = allowedTokens(language, tokens, text);
      expect(allowedBy(guide.mask(state))).toEqual(expected);
      expect(range(tokens.length).filter((id) => guide.step(state, id) >= 0)).toEqual(expected);
      if (expected.length === 0) break;
      const id = pick(random, expected);
      [state, text] = [guide.step(state, id), Buffer.concat([text, tokens[id]])];
    }
  });
});

test('masks stay right when the table of rows fills up and is emptied', () => {
  const word = range(2500).map((index) => String.fromCodePoint(0x4e00 + index));
  const pairs = word.slice(1).map((next, index) => word[index] + next);
  const guide = compileGuide(Dfa.fromWords([word]), Vocabulary.from(pairs), { maxCacheBytes: 0 });
  for (let state = guide.start, id = 0; id < pairs.length; state = guide.step(state, id), id += 2)
    expect(allowedBy(guide.mask(state))).toEqual([id]);
});
