import { isFinite, Nfa } from 'nerode';
import { expect, test } from 'vitest';

test('a cycle of epsilon arcs leaves a language finite', () => {
  expect(
    isFinite(Nfa.from({ start: 0, accepting: [2], transitions: { 0: { '': 1 }, 1: { '': 0, a: 2 } } })),
  ).toBe(true);
});
