// The samples are what two releases saved before each token, with the tokens that they found.
import { readFileSync } from 'node:fs';
import { compileLexer } from 'nerode/lexer';
import { expect, test } from 'vitest';
import { expectError } from '../helpers/expect.js';
import { quiet } from '../helpers/lexers.js';

const samplesOf = (form) =>
  JSON.parse(readFileSync(new URL(`samples/v${form}-states.json`, import.meta.url), 'utf8'));

test.each([1, 2])('a lexer goes on from a saved state of form %i', (form) => {
  for (const { rules, options, text, tokens, states } of samplesOf(form)) {
    const lexer = compileLexer(rules, { ...options, ...quiet });
    states.forEach((state, index) => {
      const rest = Array.from(lexer.reset(text.slice(state.offset), state), (token) => [
        token.type,
        token.offset,
        token.line,
        token.col,
      ]);
      expect(rest, `${text} from ${state.offset}`).toEqual(tokens.slice(index));
    });
  }
});

test('a state of the first form is refused by a lexer of other rules', () => {
  const samples = samplesOf(1);
  const lexer = compileLexer(samples[2].rules, { ...samples[2].options, ...quiet });
  for (const { states } of samples.slice(3))
    expectError(() => lexer.reset('c', states[1]), 'INVALID_ARGUMENT', /its past does not/);
});
