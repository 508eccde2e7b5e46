import { difference, intersect, union, xor } from 'nerode';
import * as reference from 'nerode/reference';
import { expect, test } from 'vitest';
import { allWords, forSeeds, randomAutomaton } from '../../helpers/random.js';

test.each([
  ['union', (x, y) => (x && y ? Math.min(x, y) : x + y)],
  ['intersect', (x, y) => (y ? x : 0)],
  ['difference', (x, y) => (y ? 0 : x)],
  ['xor', (x, y) => (x && y ? 0 : x + y)],
])('%s agrees with the reference and with its operands', (name, combine) => {
  const words = allWords(['a', 'b', 'c'], 3);
  forSeeds(200, (random) => {
    const [a, b] = [randomAutomaton(random), randomAutomaton(random)];
    const result = { union, intersect, difference, xor }[name](a, b);
    expect(reference.counterexample(result, reference.product(a, b, combine))).toBeNull();
    expect(words.map((word) => result.classify(word))).toEqual(
      words.map((word) => combine(a.classify(word), b.classify(word))),
    );
  });
});
