// A prover for the Tribonacci word 0102010010201…, in the manner of Walnut. It finds the lengths of the word's squares, as
// H. Mousavi and J. Shallit did in "Mechanical proofs of properties of the Tribonacci word" (2015).
//
// A number is written in the place values 1, 2, 4, 7, 13, …, highest first, and never with three ones in a row. A relation
// is a DFA that reads its variables side by side: the symbol '01' is a 0 of the first and a 1 of the second.
import {
  Dfa,
  difference,
  equivalent,
  intersect,
  isEmpty,
  leftQuotient,
  mapLabels,
  mapSymbols,
  minimize,
  product,
  star,
  words,
} from 'nerode';
import { compileRegex } from 'nerode/regex';

/** @typedef {{ variables: string[], automaton: import('nerode').Automaton }} Relation */

/** @param {number} count */
const tuples = (count) =>
  Array.from({ length: 2 ** count }, (_, bits) => bits.toString(2).padStart(count, '0'));

/** @param {string[]} variables @param {import('nerode').Automaton} automaton @returns {Relation} */
const relation = (variables, automaton) => ({
  variables,
  automaton: minimize(automaton, { complete: false }),
});

/**
 * The automaton of a relation, reading `wanted` instead. It ignores the variables that are new, and guesses those that are gone.
 * @param {string[]} wanted @param {Relation} given
 */
function reading(wanted, { variables, automaton }) {
  const alphabet = tuples(wanted.length);
  const agree = (/** @type {string} */ old, /** @type {string} */ tuple) =>
    variables.every((name, i) => !wanted.includes(name) || old[i] === tuple[wanted.indexOf(name)]);
  return mapSymbols(automaton, (old) => alphabet.filter((tuple) => agree(String(old), tuple)), { alphabet });
}

/** @param {Relation[]} all */
export const and = (...all) =>
  all.reduce((a, b) => {
    const variables = [...new Set([...a.variables, ...b.variables])];
    return relation(variables, intersect(reading(variables, a), reading(variables, b)));
  });

// The n-th letter of the word is the number of ones at the end of n. This DFA's label is one more.
const LETTER = Dfa.fromTable({ alphabet: tuples(1), transitions: [0, 1, 0, 2, 0, -1], labels: [1, 2, 3] });
const NUMBER = mapLabels(LETTER, (label) => label > 0);

/** @param {string[]} variables */
const numbers = (variables) => and(...variables.map((name) => relation([name], NUMBER)));

/** @param {Relation} given */
export const not = ({ variables, automaton }) =>
  relation(variables, difference(numbers(variables).automaton, automaton));

/**
 * The NFA of "there are such numbers". They may be longer than the others, so it starts after any leading zeros.
 * @param {string[]} gone @param {Relation} given @returns {Relation}
 */
export function guessing(gone, given) {
  const variables = given.variables.filter((name) => !gone.includes(name));
  const zeros = star(Dfa.fromWords([['0'.repeat(variables.length)]]));
  return { variables, automaton: leftQuotient(reading(variables, given), zeros) };
}

/** @param {string[]} gone @param {Relation} given */
export function exists(gone, given) {
  const { variables, automaton } = guessing(gone, given);
  return relation(variables, automaton);
}

/** @param {Dfa} dfa @returns {(...variables: string[]) => Relation} */
const predicate =
  (dfa) =>
  (...variables) =>
    and(relation(variables, dfa), numbers(variables));

export const less = predicate(
  Dfa.fromTable({ alphabet: tuples(2), transitions: [0, 1, -1, 0, 1, 1, 1, 1], labels: [0, 1] }),
);

// A state is x + y − z so far, in multiples of the next three place values. Those far from 0 are dropped.
export const sum = predicate(
  Dfa.explore({
    alphabet: tuples(3),
    start: [0, 0, 0],
    step: ([a, b, c], bits) => {
      const next = [a + b, a + c, a + (bits >> 2) + ((bits >> 1) & 1) - (bits & 1)];
      return next.every((multiple) => Math.abs(multiple) <= 4) ? next : null;
    },
    label: ([a, b, c]) => 4 * a + 2 * b + c === 0,
  }),
);

const [first, second] = ['x', 'y'].map((name) => reading(['x', 'y'], relation([name], LETTER)));
export const sameLetter = predicate(product(first, second, (left, right) => left > 0 && left === right));

/** The factors of length n at i and at i + n differ at offset t. */
export const halvesDiffer = () =>
  and(
    less('t', 'n'),
    exists(['x'], and(sum('i', 't', 'x'), exists(['y'], and(sum('x', 'n', 'y'), not(sameLetter('x', 'y')))))),
  );

function main() {
  const isTotal = isEmpty(not(exists(['z'], sum('x', 'y', 'z'))).automaton);
  console.log(`Any two numbers have a sum, so the adder dropped no state that it needs: ${isTotal}`);

  const isSquare = not(exists(['t'], halvesDiffer()));
  const { automaton } = and(exists(['i'], isSquare), exists(['m'], less('m', 'n')));
  const lengths = [];
  for (const word of words(intersect(automaton, compileRegex(/1[01]{0,8}/)))) {
    const [a, b, c] = word.reduce(([p, q, r], digit) => [p + q, p + r, p + Number(digit)], [0, 0, 0]);
    lengths.push(4 * a + 2 * b + c);
  }
  console.log(`The word has a square xx where x has the length ${lengths.join(', ')}, …`);

  const holds = equivalent(automaton, compileRegex(/0*11?0*/));
  console.log(`These are exactly the numbers T(n) and T(n) + T(n−1): ${holds}`);
  process.exitCode = isTotal && holds ? 0 : 1;
}

// The benchmark imports the rest.
if (process.argv[1]?.endsWith('automatic-sequences.js')) main();
