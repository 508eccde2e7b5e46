import { expect, test } from 'vitest';
import { canFindHits, findHits, LARGEST_WINDOW } from '../../../src/engine/literals/teddy.js';
import { fingerprintOf } from '../../../src/match/prefilter/fingerprint.js';
import { single } from '../../../src/pattern/character-set.js';
import { forSeeds, pick, range } from '../../helpers/random.js';

const needleOf = (word) =>
  word.split('').reduce((rest, letter) => ({ last: single(letter.charCodeAt(0)), rest }), null);

test('finds every place at which a word begins; and with few words, no other', () => {
  expect(canFindHits()).toBe(true);
  forSeeds(60, (random) => {
    const spell = (length) =>
      range(length)
        .map(() => pick(random, 'aqé\0я'))
        .join('');
    const words = range(1 + random(20)).map(() => spell(1 + random(pick(random, [4, 16]))));
    const text = range(pick(random, [3, 50, 9000]))
      .map(() => (random(2) ? pick(random, words) : spell(3)))
      .join('');
    const first = random(20) % text.length;
    const past = Math.min(first + LARGEST_WINDOW, text.length);
    const hits = [...findHits(fingerprintOf(words.map(needleOf)), text, first, past)];
    const begins = (at) => words.some((word) => text.startsWith(word, at));
    expect(hits.filter(begins)).toEqual(range(past).slice(first).filter(begins));
    if (words.length <= 8) expect(hits.filter((at) => at + 16 <= text.length && !begins(at))).toEqual([]);
  });
});
