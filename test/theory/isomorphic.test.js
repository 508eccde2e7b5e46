import { equivalent, Nfa, reduce } from 'nerode';
import { isomorphic } from 'nerode/theory';
import { expect, test } from 'vitest';
import { forSeeds, inflate, mutate, randomNfa, range, smallDfa, unfold } from '../helpers/random.js';

test('renumbering keeps isomorphism, and changing the language loses it', () => {
  forSeeds(150, (random) => {
    const dfa = smallDfa(random);
    const changed = mutate(random, inflate(random, dfa, 1));
    expect(isomorphic(dfa, inflate(random, dfa, 1))).toBe(true);
    expect(isomorphic(dfa, changed) && !equivalent(dfa, changed)).toBe(false);
    const nfa = randomNfa(random);
    expect(isomorphic(reduce(nfa), reduce(unfold(random, nfa, 3)))).toBe(true);
  });
  const cycles = (targets) =>
    Nfa.fromArcs({
      alphabet: 1,
      sources: range(6),
      symbols: range(6).fill(0),
      targets,
      labels: range(6).fill(0),
      starts: [],
    });
  expect(isomorphic(cycles([1, 2, 0, 4, 5, 3]), cycles([1, 2, 3, 4, 5, 0]))).toBe(false);
});
