// Runs scripts against the built package, each in a process of its own.
import { expect } from 'vitest';
import { ROOT, run } from './environment.js';

const PRELUDE = `
  import * as nerode from 'nerode';
  import * as formats from 'nerode/formats';
  import * as lexer from 'nerode/lexer';
  import * as match from 'nerode/match';
  import * as regex from 'nerode/regex';
  import * as theory from 'nerode/theory';
  Object.assign(globalThis, nerode, formats, lexer, match, regex, theory);
  const range = (count) => Array.from({ length: count }, (_, index) => index);
  const ints = (count, item) => new Int32Array(count).map((_, index) => item(index));
  /** Distinct words of seven letters, which look random. */
  const wordsOf = (count) => range(count).map((i) => ((i * 2654435761) % 26 ** 7).toString(26).padStart(7, '0').replace(/\\d/g, (digit) => 'qrstuvwxyz'[digit]));
  const cycle = (count, more) => Dfa.fromTable({ alphabet: ['a'], transitions: ints(count, (i) => (i + 1) % count), labels: ints(count, (i) => +(i === 0)), ...more });
`;

function evaluate(body, flags = []) {
  const { status, stdout, stderr } = run(process.execPath, [...flags, '--input-type=module'], {
    cwd: ROOT,
    input: PRELUDE + body,
  });
  expect([status, stderr.slice(0, 400)]).toEqual([0, '']);
  return JSON.parse(stdout);
}

/** What a function gives under a heap of `megabytes`, or the code and message of its error. The next call must work. */
export const underHeap = (megabytes, job) =>
  evaluate(
    `let outcome;
    try {
      outcome = (${job})();
    } catch (error) {
      if (!(error instanceof NerodeError)) throw error;
      outcome = error.code + ': ' + error.message;
    }
    if (minimize(cycle(3)).stateCount === 3) console.log(JSON.stringify(outcome));`,
    [`--max-old-space-size=${megabytes}`],
  );

/**
 * By what factor the work of a call grows from `size` to ten times that. `prepare` takes a size and returns the call.
 * Work is how often V8 counts a block of the package's JavaScript as run, which includes each batch of a kernel.
 */
export const growthOf = (size, prepare) =>
  evaluate(`
    const { Session } = await import('node:inspector/promises');
    const session = new Session();
    session.connect();
    await session.post('Profiler.enable');
    await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
    const counts = [];
    for (const size of [${size}, ${10 * size}]) {
      const call = (${prepare})(size);
      await session.post('Profiler.takePreciseCoverage');
      call();
      const { result } = await session.post('Profiler.takePreciseCoverage');
      const blocks = result.filter(({ url }) => url.includes('/dist/')).flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges));
      counts.push(blocks.reduce((sum, { count }) => sum + count, 0));
    }
    console.log(counts[1] / counts[0]);`);
