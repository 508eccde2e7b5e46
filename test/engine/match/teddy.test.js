import { expect, test } from 'vitest';
import { Haystack, matchKernel } from '../../../src/engine/match/kernel.js';
import { fingerprintOf } from '../../../src/match/prefilter/fingerprint.js';
import { single } from '../../../src/pattern/character-set.js';
import { forSeeds, pick, range } from '../../helpers/random.js';

const literalOf = (word) =>
  word.split('').reduce((rest, letter) => ({ last: single(letter.charCodeAt(0)), rest }), null);

test('finds every place at which a word begins; and with few words, no other', () => {
  forSeeds(60, (random) => {
    const spell = (length) =>
      range(length)
        .map(() => pick(random, 'aqé\0я'))
        .join('');
    const words = range(1 + random(20)).map(() => spell(1 + random(pick(random, [4, 16]))));
    const text = range(pick(random, [3, 50, 5000]))
      .map(() => (random(2) ? pick(random, words) : spell(3)))
      .join('');
    const first = random(20) % text.length;
    const [fingerprint, haystack, hits] = [fingerprintOf(words.map(literalOf)), new Haystack(text), []];
    for (let at = first; at < text.length;) {
      const found = matchKernel().findHits(fingerprint, haystack, at);
      hits.push(...found.hits);
      at = found.past;
    }
    const begins = (at) => words.some((word) => text.startsWith(word, at));
    expect(hits.filter(begins)).toEqual(range(text.length).slice(first).filter(begins));
    if (words.length <= 8) expect(hits.filter((at) => at + 16 <= text.length && !begins(at))).toEqual([]);
  });
});
