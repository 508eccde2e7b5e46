import { equivalent, isSubset, minimize, subsetCounterexample } from 'nerode';
import { parse, serialize } from 'nerode/formats';
import { expect, test } from 'vitest';
import { checkDialects } from '../../helpers/dialects.js';

checkDialects(
  'mata',
  [
    ['# note\n@NFA\n%Alphabet b a\n%Initial 0\n%Initial 1\n%Final 2\n0 a 2\n1 b 2', ['b', 'a']],
    ['@NFA-explicit\n%Initial q0\n%Final q1\nq0 10 q1\nq0 000010 q1', ['000010', '10']],
    ['@NFA-explicit\n%Initial "q 0"\n%Final \\\n q2\n"q 0" e q1\nq1 "a\\"" q2\n%Epsilon e', ['a"']],
    ['@NFA-explicit\n%Initial q0\n%Final !q0 & !q2\nq0 a q1\nq0 b q2\nq0 c q3', ['a', 'c']],
    ['@NFA\n%Initial 0\n%Final 1 # not 0\n0 # 1 # to 2\n0 # 2 # to 1\n2 b 1', ['#', '# b']],
    ['@NFA-intervals\n%Initial q\n%Final r\nq [a-b] | [\\u{78}] r', ['a', 'b', 'x']],
    ['@NFA-explicit\n%Final\nq0 a q1', [], {}, /no state is %Initial/],
    ['@NFA-bits\n%Initial q0\n%Final \\true\nq0 a1&!(a2|false) q1\nq1 \\false \\true', ['', 'a1&!a2']],
  ],
  [
    ['@AFA-bits\n', 'UNSUPPORTED', /line 1: "@AFA-bits"/],
    ['@NFA\n@NFA\n', 'UNSUPPORTED', /line 2: .*several automata/],
    ['@NFA\n%Initial q0 & q1', 'UNSUPPORTED', /line 2: .*alternating/],
    ['@NFA\n%Alphabet a\n0 b 1', 'PARSE', /line 3: the symbol "b"/],
    ['@NFA-bits\nq0 (a1 & ) q1', 'PARSE', /line 2: .*not a Boolean formula/],
    ['@NFA-intervals\nq [10-55] r', 'UNSUPPORTED', /line 2: .*intervals of characters/],
    ['@NFA\n0 a', 'PARSE', /line 2: a transition is/],
  ],
);

const bits = (...formulas) =>
  parse(`@NFA-bits\n%Initial q0\n%Final q1\n${formulas.map((formula) => `q0 ${formula} q1`).join('\n')}`);

test('formulas compare by meaning, over any number of bits', () => {
  expect(equivalent(bits('\\true'), bits('a7', '!a7 & x', '!(x | a7)'))).toBe(true);
  const all = Array.from({ length: 64 }, (_, bit) => `a${bit}`);
  const [narrow, wide] = [bits(all.join(' & ')), bits(all.slice(1).reverse().join('&'))];
  expect(isSubset(narrow, wide)).toBe(true);
  const word = subsetCounterexample(wide, narrow);
  expect([wide.accepts(word), narrow.accepts(word)]).toEqual([true, false]);
  expect(equivalent(parse(serialize(minimize(wide), 'mata')), wide)).toBe(true);
});
