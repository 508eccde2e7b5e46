import * as nerode from 'nerode';
import { determinize, equivalent, minimize } from 'nerode/async';
import { compileRegex } from 'nerode/regex';
import { expect, test } from 'vitest';
import { ROOT, run } from '../helpers/environment.js';
import {
  kthFromEnd,
  mutate,
  randomDfa,
  randomNfa,
  randomSource,
  range,
  tabulate,
} from '../helpers/random.js';
import { endsInAbb } from '../helpers/textbook.js';

/** Moore's algorithm takes a round for each state of a cycle, so this would run for hours. */
const endless = [
  tabulate(
    1_500_000,
    1,
    (state) => (state + 1) % 1_500_000,
    (state) => +(state === 0),
  ),
  { algorithm: 'moore' },
];

test('gives the results of the synchronous functions, for more jobs than there are workers', async () => {
  const jobs = range(40).map(async (seed) => {
    const random = randomSource(seed + 1);
    const [dfa, nfa] = [[endsInAbb, compileRegex(/\p{L}+\d/u)][seed] ?? randomDfa(random), randomNfa(random)];
    const changed = mutate(random, dfa);
    const results = await Promise.all([
      minimize(dfa, { complete: true }),
      determinize(nfa),
      equivalent(dfa, changed),
    ]);
    expect(results).toEqual([
      nerode.minimize(dfa, { complete: true }),
      nerode.determinize(nfa),
      nerode.equivalent(dfa, changed),
    ]);
  });
  await Promise.all(jobs);
});

test('sends a large automaton in pieces, and leaves the caller its own', async () => {
  expect([(await minimize(endless[0])).stateCount, endless[0].step(7, 0)]).toEqual([1_500_000, 8]);
});

test('rejects with a NerodeError, and works afterwards', async () => {
  const failure = await determinize(kthFromEnd(20), { maxStates: 100 }).catch((error) => error);
  expect([failure instanceof nerode.NerodeError, failure.code]).toEqual([true, 'LIMIT']);
  await expect(minimize(endsInAbb, { fast: true })).rejects.toThrow(/unknown option "fast"/);
  await expect(minimize('abb')).rejects.toThrow(/must be a Dfa or an Nfa/);
  expect((await minimize(endsInAbb)).stateCount).toBe(4);
});

test('an abort ends a job before it starts, while it waits, while it is sent and while it runs', async () => {
  const [dfa, options] = endless;
  await expect(minimize(dfa, { signal: AbortSignal.abort('early') })).rejects.toBe('early');
  const controller = new AbortController();
  const jobs = range(200).map(() =>
    minimize(dfa, { ...options, signal: AbortSignal.any([controller.signal]) }).catch((reason) => reason),
  );
  controller.abort('at once');
  expect(new Set(await Promise.all(jobs))).toEqual(new Set(['at once']));
  const running = new AbortController();
  const onProgress = ({ phase }) => phase === 'moore' && running.abort('enough');
  await expect(minimize(dfa, { ...options, signal: running.signal, onProgress })).rejects.toBe('enough');
  expect((await minimize(endsInAbb)).stateCount).toBe(4);
});

test('a callback that throws ends its job', async () => {
  const onProgress = () => expect.fail('from the callback');
  await expect(minimize(endless[0], { ...endless[1], onProgress })).rejects.toThrow('from the callback');
});

test('a busy worker keeps the process alive, and an idle one does not', () => {
  const script = `import { Dfa } from 'nerode'; import { minimize } from 'nerode/async';
    minimize(Dfa.fromWords(['ab', 'b'])).then((dfa) => setImmediate(() => console.log(dfa.stateCount, process.getActiveResourcesInfo())));`;
  expect(run(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT }).stdout).toMatch(
    /^3 \[(?!.*(MessagePort|Worker|Timeout))/,
  );
});
