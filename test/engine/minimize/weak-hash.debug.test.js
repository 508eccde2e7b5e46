import { minimize, minimizeWithMap } from 'nerode';
import * as reference from 'nerode/reference';
import { afterEach, expect, test } from 'vitest';
import { runJob } from '../../../src/engine/runtime/job.js';
import { arrays } from '../../helpers/expect.js';
import { forSeeds, randomDfa, randomSource, tabulate } from '../../helpers/random.js';

const weakenHashes = (mask) => runJob(({ kernels }) => kernels.weakenHashes(mask));
afterEach(() => weakenHashes(-1));

test('a weak hash does collide, so that auto has to finish with hopcroft', () => {
  const random = randomSource(1);
  const dfa = tabulate(
    2000,
    2,
    () => random(2000),
    () => random(2),
  );
  const lastMethod = () => minimizeWithMap(dfa).stats.methods.at(-1).method;
  expect(lastMethod()).not.toBe('hopcroft');
  weakenHashes(1);
  expect(lastMethod()).toBe('hopcroft');
});

test.each([0, 1, 0xf, 0x3ff])('collisions under the mask %i change no result', (mask) => {
  weakenHashes(mask);
  forSeeds(40, (random) => {
    const dfa = randomDfa(random, { states: 200 });
    const expected = arrays(reference.minimize(dfa));
    for (const algorithm of ['auto', 'hopcroft', 'moore'])
      expect(arrays(minimize(dfa, { algorithm }))).toBe(expected);
  });
});
