// Builds the DFA that tests a decimal number for divisibility by 1,001,000, one state for each remainder;
// minimizes it; and proves that the result has the same language.
import { Dfa, equivalent, minimizeWithMap } from 'nerode';

const DIVISOR = 1_001_000;

/**
 * @template Result
 * @param {string} what
 * @param {() => Result} work
 * @param {(result: Result) => string} describe
 */
function timed(what, work, describe) {
  const start = performance.now();
  const result = work();
  console.log(
    `${what.padEnd(10)}${(performance.now() - start).toFixed(0).padStart(6)} ms   ${describe(result)}`,
  );
  return result;
}

/** @param {Dfa} dfa */
const size = (dfa) =>
  `${dfa.stateCount.toLocaleString('en')} states, ${dfa.arcCount.toLocaleString('en')} arcs`;

function remainders() {
  const transitions = new Int32Array(10 * DIVISOR).map((_, cell) => cell % DIVISOR);
  const labels = new Int32Array(DIVISOR).fill(1, 0, 1);
  return Dfa.fromTable({ alphabet: 10, transitions, labels });
}

console.log(`Which decimal numbers are multiples of ${DIVISOR.toLocaleString('en')}?\n`);
const dfa = timed('build', remainders, size);
const { dfa: minimal } = timed(
  'minimize',
  () => minimizeWithMap(dfa),
  ({ dfa: result, stats }) =>
    `${size(result)}, by ${stats.methods.map(({ method }) => method).join(' and ')}`,
);
const same = timed(
  'compare',
  () => equivalent(dfa, minimal),
  (answer) => (answer ? 'equivalent' : 'NOT equivalent'),
);
console.log();
for (const number of ['123123000', '123124000'])
  console.log(`${number}: ${minimal.accepts(number) ? 'yes' : 'no'}`);
process.exitCode = same ? 0 : 1;
