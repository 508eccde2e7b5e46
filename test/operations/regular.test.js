import { complement, concat, Dfa, minimize, reverse, star } from 'nerode';
import { expect, test } from 'vitest';
import { accepted, matching, smallAutomaton } from '../helpers/languages.js';
import { forSeeds } from '../helpers/random.js';

const cuts = (text) =>
  Array.from({ length: text.length + 1 }, (_, at) => [text.slice(0, at), text.slice(at)]);

test('concat, star, reverse and complement', () => {
  forSeeds(100, (random) => {
    const [a, b] = [smallAutomaton(random), smallAutomaton(random)];
    const [inA, inB] = [new Set(accepted(a)), new Set(accepted(b))];
    const inStar = (text) => text === '' || cuts(text).some(([u, v]) => u !== '' && inA.has(u) && inStar(v));
    expect(accepted(concat(a, b))).toEqual(
      matching((text) => cuts(text).some(([u, v]) => inA.has(u) && inB.has(v))),
    );
    expect(accepted(star(a))).toEqual(matching(inStar));
    expect(accepted(reverse(a))).toEqual(matching((text) => inA.has(text.split('').reverse().join(''))));
    expect(accepted(complement(a))).toEqual(matching((text) => !inA.has(text)));
  });
});

const [a, b] = ['a', 'b'].map((word) => Dfa.fromWords([word]));

test('a star around a loop does not enter it', () => {
  const dfa = minimize(star(minimize(concat(a, star(b)))));
  expect([dfa.stateCount, dfa.accepts('bb')]).toEqual([2, false]);
});
