import { concat, reverse, star } from 'nerode';
import * as reference from 'nerode/reference';
import { expect, test } from 'vitest';
import { arrays } from '../../helpers/expect.js';
import {
  forSeeds,
  quickOrFull,
  randomAutomaton,
  randomDfa,
  randomNfa,
  tabulate,
} from '../../helpers/random.js';

function expectAgreement(a, b) {
  const same = (ours, theirs) => arrays(ours) === arrays(theirs);
  expect([
    same(concat(a, b), reference.concat(a, b)),
    same(star(a), reference.star(a)),
    same(reverse(a), reference.reverse(a)),
  ]).toEqual([true, true, true]);
}

test('concat, star and reverse give the arcs of the reference', () => {
  forSeeds(400, (random) => expectAgreement(randomAutomaton(random), randomAutomaton(random)));
});

test('so they do over many windows, and on a row that is wider than one', () => {
  forSeeds(quickOrFull(1, 2), (random) => {
    const hub = tabulate(
      25_000,
      3,
      (state) => (random(4) ? 0 : state),
      () => random(300),
    );
    expectAgreement(hub, randomNfa(random, { states: 30_000, alphabet: 3 }));
    expectAgreement(reverse(hub), randomDfa(random, { states: 5000, alphabet: 12 }));
  });
});
