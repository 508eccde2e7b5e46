import { complete, counterexample, isEmpty, reverse, trim } from 'nerode';
import { expect, test } from 'vitest';
import { smallAutomaton } from '../helpers/languages.js';
import { forSeeds } from '../helpers/random.js';

test('trim and complete keep labels and kind', () => {
  forSeeds(150, (random) => {
    const a = smallAutomaton(random);
    for (const result of [trim(a), complete(a)]) {
      expect([result.constructor, counterexample(result, a)]).toEqual([a.constructor, null]);
    }
    const { sources, symbols, labels } = complete(a).toArcs();
    const cells = new Set(
      [...sources].flatMap((source, arc) => (symbols[arc] < 0 ? [] : [2 * source + symbols[arc]])),
    );
    expect(cells.size).toBe(2 * labels.length);
    if (!isEmpty(a)) expect(trim(reverse(trim(a))).stateCount).toBe(trim(a).stateCount);
  });
});
