import { minimize } from 'nerode';
import { derivative, morphism, nerodeClasses, wordsEquivalent } from 'nerode/theory';
import { expect, test } from 'vitest';
import { forSeeds, pick, range, smallDfa } from '../helpers/random.js';

test('there is a class for each state of the minimal complete DFA, onto which the DFA maps', () => {
  forSeeds(150, (random) => {
    const dfa = smallDfa(random);
    const minimal = minimize(dfa, { complete: true });
    const classes = nerodeClasses(dfa);
    expect(classes.map(({ word }) => minimal.run(word))).toEqual(range(minimal.stateCount));
    const word = range(random(6)).map(() => pick(random, ['a', 'b']));
    expect(classes.map((one) => one.dfa.accepts(word))).toEqual(
      classes.map((one) => wordsEquivalent(dfa, one.word, word)),
    );
    expect(derivative(dfa, word).classify('ab')).toBe(dfa.classify([...word, 'a', 'b']));
    expect(morphism(dfa, minimal)).toMatchObject({ exists: true, onto: true, fMap: true, bMap: true });
  });
});
