import { compileGuide, Vocabulary } from 'nerode/decoding';
import { Dfa, reverse } from 'nerode';
import { expect, test } from 'vitest';
import { randomWords } from '../../helpers/languages.js';
import { forSeeds, pick, range } from '../../helpers/random.js';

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
