import { morphism } from 'nerode/theory';
import { expect, test } from 'vitest';
import { allWords, forSeeds, mutate, randomDfa } from '../helpers/random.js';

test('a morphism is refuted by two words, or its kind shows in the languages', () => {
  const words = allWords(['a', 'b'], 6);
  forSeeds(200, (random) => {
    const b = randomDfa(random, { states: 2, alphabet: ['a', 'b'] });
    const a = mutate(random, b);
    const found = morphism(a, b);
    if (!found.exists) {
      const [u, v] = found.words;
      return expect([a.run(u) === a.run(v), b.run(u) === b.run(v)]).toEqual([true, false]);
    }
    if (a.stateCount > 6) return;
    expect([found.fMap, found.bMap]).toEqual([
      words.every((w) => !a.accepts(w) || b.accepts(w)),
      words.every((w) => a.accepts(w) || !b.accepts(w)),
    ]);
  });
});
