import { NerodeError } from 'nerode';
import { expect } from 'vitest';

/** A DFA's arrays as one string, which is much quicker to compare than objects are. */
export function arrays(dfa) {
  const { start, labels, sources, symbols, targets } = dfa.toArcs();
  return [start, labels, sources, symbols, targets].join(' | ');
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
