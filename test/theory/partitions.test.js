import { Dfa, equivalent, statesEquivalent } from 'nerode';
import { compileRegex } from 'nerode/regex';
import {
  distinguishingTable,
  forwardClosure,
  nerodeClasses,
  quotient,
  refinementRounds,
  stateClasses,
} from 'nerode/theory';
import { expect, test } from 'vitest';
import { expectError } from '../helpers/expect.js';
import { forSeeds, range, smallDfa } from '../helpers/random.js';
import { aOrBs, eightStates, endsInAbb, named } from '../helpers/textbook.js';

const labelFrom = (dfa, state, word) => (dfa.run(word, state) < 0 ? 0 : dfa.labelOf(dfa.run(word, state)));

test('rounds and classes', () => {
  expect(refinementRounds(endsInAbb).map((round) => named(endsInAbb, round))).toEqual([
    'ABCD E',
    'ABC D E',
    'AC B D E',
  ]);
  expect(named(eightStates, stateClasses(eightStates))).toBe('AE BH C DF G');
  expect(distinguishingTable(endsInAbb)[1]).toMatchObject([
    { round: 2, word: ['b', 'b'] },
    null,
    { round: 2 },
    { round: 1 },
    { round: 0 },
  ]);
  expect(nerodeClasses(aOrBs).map(({ word }) => word.join(''))).toEqual(['', 'a', 'b', 'aa']);
  expect(equivalent(nerodeClasses(aOrBs)[2].dfa, compileRegex(/b+/))).toBe(true);
});

test('a quotient names the pair and the symbol that break it', () => {
  expectError(
    () => quotient(endsInAbb, [[0, 1, 2], [3], [4]]),
    'INVALID_ARGUMENT',
    /"A" and "B" share a class, but on "b"/,
  );
  expectError(
    () =>
      quotient(endsInAbb, [
        [0, 4],
        [1, 2, 3],
      ]),
    'INVALID_ARGUMENT',
    /"A" and "E" .* labels differ/,
  );
  expectError(() => quotient(endsInAbb, [[0, 2], [1], [3]]), 'INVALID_ARGUMENT', /"E" is in no class/);
  expectError(
    () => quotient(Dfa.fromWords(['a', 'aa']), [[0], [1, 2]]),
    'INVALID_ARGUMENT',
    /"1" and "2" .* on "a"/,
  );
});

test('classes, rounds, table and closure agree, and every separating word separates', () => {
  forSeeds(150, (random) => {
    const dfa = smallDfa(random);
    const [classes, rounds, table] = [stateClasses(dfa), refinementRounds(dfa), distinguishingTable(dfa)];
    expect([rounds.at(-1), equivalent(quotient(dfa, classes), dfa)]).toEqual([classes, true]);
    for (const [p, q] of range(12).map(() => [random(dfa.stateCount), random(dfa.stateCount)])) {
      const parted = rounds.findIndex(
        (round) => !round.some((block) => block.includes(p) && block.includes(q)),
      );
      const same = statesEquivalent(dfa, p, q);
      expect([parted < 0, forwardClosure(dfa, p, q).equivalent, table[p][q]?.round ?? -1]).toEqual([
        same,
        same,
        parted,
      ]);
      if (!same) expect(labelFrom(dfa, p, table[p][q].word)).not.toBe(labelFrom(dfa, q, table[p][q].word));
    }
  });
});
