import { NerodeError } from 'nerode';
import { expect } from 'vitest';

/** An automaton's arrays as one string, which is much quicker to compare than objects are. */
export function arrays(automaton) {
  const { start, starts, labels, sources, symbols, targets } = automaton.toArcs();
  return [start ?? starts, labels, sources, symbols, targets].join(' | ');
}

/** Expects `action` to throw a NerodeError with this code and a matching message, and returns it. */
export function expectError(action, code, message) {
  let error;
  try {
    action();
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(NerodeError);
  expect({ code: error.code, message: error.message }).toEqual({
    code,
    message: expect.stringMatching(message),
  });
  return error;
}
