import { equivalent, minimize } from 'nerode';
import { parse } from 'nerode/formats';
import { compileRegex } from 'nerode/regex';
import { expect, test } from 'vitest';
import { nerode } from '../helpers/environment.js';
import { quickOrFull } from '../helpers/random.js';

/** On standard input: an NFA of the words over a and b that end in a. */
const input = '0 0 a\n0 0 b\n0 1 a\n1\n';

const CASES = [
  ['intersect - re:/b.*/ re:/.{3}/', /b[ab]a/, 2],
  ['complement -', /([ab]*b)?/, 1],
  ['union - re:/c/ re:/[ab]*b/', /[ab]+|c/, 2],
  ['difference - re:/a+/', /[ab]*b[ab]*a/, 1],
  ['union -', /[ab]*a/, 1],
  // The first operand's DFA is over the limit.
  ['intersect re:/[ab]*a[ab]{12}/ re:/a{13}/ --max-states 500', /a{13}/, 1],
];

test.each(CASES.slice(0, quickOrFull(2, Infinity)))(
  '%s writes the minimal DFA',
  (line, language, stepCount) => {
    const { stdout, stderr } = nerode([...line.split(' '), '--to', 'json'], { input });
    const [result, expected] = [parse(stdout), minimize(compileRegex(language), { complete: false })];
    expect([equivalent(result, expected), result.stateCount]).toEqual([true, expected.stateCount]);
    expect(stderr.match(/ → /g)).toHaveLength(stepCount);
  },
);
