import { concat, Dfa, isEmpty, isFinite, Nfa, reverse, shortestWord } from 'nerode';
import * as reference from 'nerode/reference';
import { expect, test } from 'vitest';
import { distancesToAccept } from '../../../src/engine/paths/distances.js';
import { forSeeds, pick, randomDfa, randomNfa, range, tabulate } from '../../helpers/random.js';

const any = (random) =>
  random(2) ? randomDfa(random) : randomNfa(random, { states: 9, alphabet: pick(random, [1, 2, 4]) });

test('the searches agree with the reference', () => {
  forSeeds(1200, (random) => {
    const automaton = any(random);
    expect([shortestWord(automaton), isEmpty(automaton), isFinite(automaton)]).toEqual([
      reference.shortestWord(automaton),
      reference.isEmpty(automaton),
      reference.isFinite(automaton),
    ]);
  });
});

test('the distances are the lengths of the shortest words', () => {
  forSeeds(150, (random) => {
    const automaton = any(random);
    const from = (state) => Nfa.fromArcs({ ...automaton.toArcs(), starts: [state] });
    expect([...distancesToAccept(automaton)]).toEqual(
      range(automaton.stateCount).map((state) => reference.shortestWord(from(state))?.length ?? -1),
    );
  });
});

test('searches that take many batches', () => {
  const count = 60_000;
  const chain = (next, last) =>
    tabulate(
      count,
      2,
      (state, symbol) => (symbol === state % 2 ? next(state) : -1),
      (state) => +(state === last),
    );
  const open = chain((state) => (state + 1 < count ? state + 1 : -1), count - 1);
  const closed = chain((state) => (state + 1) % count, count - 1);
  expect([
    isFinite(open),
    isFinite(closed),
    isFinite(chain((state) => Math.min(state + 1, count - 1), 7)),
  ]).toEqual([true, false, true]);
  expect(shortestWord(concat(reverse(closed), open)).join('')).toBe(
    `${'01'.repeat(count / 2 - 1)}0`.repeat(2),
  );
  expect([isEmpty(chain((state) => (state + 1) % count, -1)), distancesToAccept(closed)[0]]).toEqual([
    true,
    count - 1,
  ]);
});

test('many starts share the empty word, so their arcs are sorted together', () => {
  const words = range(5000).map((number) =>
    [...String(number + 1000)].map((digit) => 'qwertyuiop'[digit]).join(''),
  );
  expect(shortestWord(reverse(Dfa.fromWords(words))).join('')).toBe('eeee');
});
